#include "tools/checker/claim.h"

#include "tools/checker/quote.h"

#include <math.h>

static const double GREATEST_EXACT = 0x1p53; // JSON has null for a bound past this
static const double RATIO_TOLERANCE = 1e-9;

static bool check_count(const json_t *stated, const char *key, size_t count, GError **fault) {
    return !stated ||
           (json_is_integer(stated) && json_integer_value(stated) == (json_int_t)count) ||
           fail(fault, ERROR_INPUT, "\"%s\" is %s, but the witness gives %zu", key,
                quote(stated).text, count);
}

static bool check_end(const json_t *stated, Rulebook *book, const GPtrArray *end, GError **fault) {
    g_autoptr(GPtrArray) word = g_ptr_array_new();
    if (!rulebook_read_word(book, stated, "\"end\"", word, fault))
        return false;
    size_t agreed = 0;
    while (agreed < word->len && agreed < end->len && word->pdata[agreed] == end->pdata[agreed])
        agreed++;
    return agreed == MAX(word->len, end->len) ||
           fail(fault, ERROR_INPUT, "\"end\" differs from the last word at letter %zu", agreed + 1);
}

static bool check_return(const Claim *claim, const Replay *replay, GError **fault) {
    size_t entry = claim_entry(claim);
    if (entry >= replay->steps)
        return fail(fault, ERROR_INPUT, "no step follows the entry, which is after %zu", entry);
    if (claim->ending == ENDING_CYCLE && replay->returns != RETURN_CYCLE)
        return fail(fault, ERROR_INPUT,
                    "the cycle does not close: the last word is not that of step %zu", entry);
    if (!replay->returns || (claim->ending == ENDING_LOOP && replay->returns != RETURN_LOOP))
        return fail(fault, ERROR_INPUT, "the last word does not %scontain that of step %zu",
                    claim->ending == ENDING_LOOP ? "properly " : "", entry);
    // The letters that a loop adds can draw a strategy away from it.
    if (replay->returns == RETURN_LOOP && claim->pick != PICK_ANY)
        return fail(fault, ERROR_INPUT,
                    "a loop that grows does not show that a strategy is endless");
    return check_count(claim->cycle_length, "length", replay->steps - entry, fault);
}

static bool is_endless(const Claim *claim) {
    return claim->ending == ENDING_CYCLE || claim->ending == ENDING_LOOP ||
           claim->ending == ENDING_ENDLESS;
}

static bool check_ending(const Claim *claim, const Replay *replay, GError **fault) {
    if (claim->ending == ENDING_NORMAL && replay->redex)
        return fail(fault, ERROR_INPUT,
                    "the last word is not normal: a rule applies at position %zu", replay->redex);
    if (claim->ending == ENDING_NOT_NORMAL && !replay->redex)
        return fail(fault, ERROR_INPUT, "the last word is normal, and the outcome says otherwise");
    return !is_endless(claim) || check_return(claim, replay, fault);
}

// `steps` is infinite for a cycle or a loop.
static bool check_bound(const Place *figures, const char *name, double bound, double steps,
                        GError **fault) {
    const json_t *bounds = place_member(figures, "bounds"), *stated = json_object_get(bounds, name),
                 *ratio = json_object_get(place_member(figures, "ratios"), name);
    if (stated && !(bound > GREATEST_EXACT ? json_is_null(stated)
                                           : json_is_integer(stated) &&
                                                 json_integer_value(stated) == (json_int_t)bound))
        return fail(fault, ERROR_INPUT, "the %s bound is %.16g, not %s", name, bound,
                    quote(stated).text);
    if (!g_strcmp0(json_string_value(json_object_get(bounds, "applies")), name) &&
        (steps > bound || isinf(steps)))
        return fail(fault, ERROR_INPUT, "the witness exceeds the %s bound, which is said to apply",
                    name);
    if (!ratio)
        return true;
    bool right = isinf(steps) || bound < 1
                     ? json_is_null(ratio)
                     : json_is_number(ratio) && fabs(json_number_value(ratio) - steps / bound) <=
                                                    RATIO_TOLERANCE * steps / bound;
    return right ||
           fail(fault, ERROR_INPUT, "%s is not the ratio to the %s bound", quote(ratio).text, name);
}

static bool check_bounds(const Claim *claim, const Replay *replay, GError **fault) {
    // The cycle of a run may be entered at another length than the run's own.
    const json_t *stated_p = place_member(claim->figures, "p");
    double p = stated_p ? json_number_value(stated_p) : (double)replay->start_length;
    double steps = is_endless(claim) ? INFINITY : (double)replay->steps;
    return check_bound(claim->figures, "quadratic", fabs(p * (p - 1) / 2), steps, fault) &&
           check_bound(claim->figures, "exponential", exp2(p) - p - 1, steps, fault);
}

bool claim_check(const Claim *claim, Rulebook *book, const Replay *replay, GError **fault) {
    return check_count(claim->p, "p", replay->start_length, fault) &&
           check_count(claim->steps, "steps", replay->steps, fault) &&
           check_ending(claim, replay, fault) &&
           (!claim->end || check_end(claim->end, book, replay->end, fault)) &&
           check_bounds(claim, replay, fault);
}
