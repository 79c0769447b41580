// The kinds "sequence", "cycle" and "loop": the replay must bear out the kind and the claim.
#include "tools/checker/kinds.h"

#include <math.h>

static const double GREATEST_EXACT = 0x1p53; // JSON has null for a bound past this
static const double RATIO_TOLERANCE = 1e-9;

static bool check_count(const json_t *stated, const char *key, size_t count, GError **fault) {
    return !stated ||
           (json_is_integer(stated) && json_integer_value(stated) == (json_int_t)count) ||
           reject(fault, "\"%s\" is %s, but the witness gives %zu", key, quote(stated).text, count);
}

static bool check_end(const json_t *stated, Rulebook *book, const GPtrArray *end, GError **fault) {
    g_autoptr(GPtrArray) word = g_ptr_array_new();
    if (!rulebook_read_word(book, stated, "\"end\"", word, fault))
        return false;
    size_t agreed = 0;
    while (agreed < word->len && agreed < end->len && word->pdata[agreed] == end->pdata[agreed])
        agreed++;
    return agreed == MAX(word->len, end->len) ||
           reject(fault, "\"end\" differs from the last word at letter %zu", agreed + 1);
}

static bool check_return(const Claim *claim, const Replay *replay, GError **fault) {
    size_t entry = (size_t)json_integer_value(claim->entry);
    if (entry >= replay->steps)
        return reject(fault, "no step follows the entry, which is after %zu", entry);
    if (claim->ending == ENDING_CYCLE && replay->returns != RETURN_CYCLE)
        return reject(fault, "the cycle does not close: the last word is not that of step %zu",
                      entry);
    if (!replay->returns || (claim->ending == ENDING_LOOP && replay->returns != RETURN_LOOP))
        return reject(fault, "the last word does not %scontain that of step %zu",
                      claim->ending == ENDING_LOOP ? "properly " : "", entry);
    // The letters that a loop adds can draw a strategy away from it.
    if (replay->returns == RETURN_LOOP && claim->pick != PICK_ANY)
        return reject(fault, "a loop that grows does not show that a strategy is endless");
    return check_count(claim->cycle_length, "length", replay->steps - entry, fault);
}

static bool is_endless(const Claim *claim) {
    return claim->ending == ENDING_CYCLE || claim->ending == ENDING_LOOP ||
           claim->ending == ENDING_ENDLESS;
}

static bool check_ending(const Claim *claim, const Replay *replay, GError **fault) {
    if (claim->ending == ENDING_NORMAL && replay->redex)
        return reject(fault, "the last word is not normal: a rule applies at position %zu",
                      replay->redex);
    if (claim->ending == ENDING_NOT_NORMAL && !replay->redex)
        return reject(fault, "the last word is normal, and the outcome says otherwise");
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
        return reject(fault, "the %s bound is %.16g, not %s", name, bound, quote(stated).text);
    if (!g_strcmp0(json_string_value(json_object_get(bounds, "applies")), name) &&
        (steps > bound || isinf(steps)))
        return reject(fault, "the witness exceeds the %s bound, which is said to apply", name);
    if (!ratio)
        return true;
    bool right = isinf(steps) || bound < 1
                     ? json_is_null(ratio)
                     : json_is_number(ratio) && fabs(json_number_value(ratio) - steps / bound) <=
                                                    RATIO_TOLERANCE * steps / bound;
    return right || reject(fault, "%s is not the ratio to the %s bound", quote(ratio).text, name);
}

// A row that is exact by the method "bound" has as many steps as a bound that it states. The
// certificate of that bound is checked in its own place, and held to the rows of `worst`.
static bool check_attained(const Place *row, size_t steps, GError **fault) {
    if (!place_member_is(row, "method", "bound"))
        return true;
    const json_t *bounds = place_member(row, "bounds");
    const char *applies = json_string_value(json_object_get(bounds, "applies"));
    const Place *result = g_strcmp0(row->question, "worst") ? NULL : row->result;
    json_auto_t *count = json_integer((json_int_t)steps);
    bool meets_class = (!g_strcmp0(applies, "quadratic") || !g_strcmp0(applies, "exponential")) &&
                       json_equal(json_object_get(bounds, applies), count);
    return (meets_class && (row->is_old || json_is_object(place_member(result, "certificate")))) ||
           (json_is_object(place_member(result, "upper")) &&
            json_equal(place_member(row, "upper"), count)) ||
           reject(fault, "the witness meets no proved bound, yet the method is \"bound\"");
}

static bool check_bounds(const Claim *claim, const Replay *replay, GError **fault) {
    // The cycle of a run may be entered at another length than the run's own.
    const json_t *stated_p = place_member(claim->figures, "p");
    double p = stated_p ? json_number_value(stated_p) : (double)replay->start_length;
    double steps = is_endless(claim) ? INFINITY : (double)replay->steps;
    return check_bound(claim->figures, "quadratic", fabs(p * (p - 1) / 2), steps, fault) &&
           check_bound(claim->figures, "exponential", exp2(p) - p - 1, steps, fault) &&
           check_attained(claim->figures, replay->steps, fault);
}

// A result that leaves open whether it is a cycle or a loop is then held to the kind.
static bool check_kind(const Place *witness, Claim *claim, GError **fault) {
    if (!place_member(witness, "kind"))
        return true; // of release 0.1.0
    bool is_finite = place_member_is(witness, "kind", "sequence");
    Ending ending = place_member_is(witness, "kind", "cycle") ? ENDING_CYCLE : ENDING_LOOP;
    if (!is_finite && claim->ending == ENDING_ENDLESS)
        claim->ending = ending;
    bool fits =
        claim->is_trace || !is_endless(claim) ? is_finite : !is_finite && claim->ending == ending;
    return fits || reject(fault, "a witness of the kind %s does not show what is claimed",
                          quote(place_member(witness, "kind")).text);
}

static void describe(const Claim *claim, const Replay *replay, Verdict *verdict) {
    const char *order = claim->pick == PICK_LEFTMOST    ? "leftmost"
                        : claim->pick == PICK_RIGHTMOST ? "rightmost"
                                                        : NULL;
    // A strategy need not go round a loop again, so under one a loop is only so many steps.
    verdict->shows = replay->returns == RETURN_CYCLE ? "cycle"
                     : replay->returns && !order     ? "loop"
                                                     : "lower bound";
    verdict->summary = g_strdup_printf(
        "%zu %s%sstep%s from %zu letter%s%s", replay->steps, order ? order : "", order ? " " : "",
        replay->steps == 1 ? "" : "s", replay->start_length, replay->start_length == 1 ? "" : "s",
        replay->redex ? "" : " to a normal word");
    verdict->figures =
        json_pack("{sI sI sb ss?}", "p", (json_int_t)replay->start_length, "steps",
                  (json_int_t)replay->steps, "normal", !replay->redex, "order", order);
}

bool witness_check(Evidence witness, Rulebook *book, Allowance *allowance, Verdict *verdict) {
    GError **fault = &verdict->fault;
    Claim claim;
    if (!claim_read(witness, &claim, fault) || !check_kind(witness.place, &claim, fault))
        return false;
    ReplayRequest request = {book, witness.place->value, claim.pick,
                             (size_t)json_integer_value(claim.entry), allowance};
    g_auto(Replay) replay = {0};
    bool holds = replay_run(&request, &replay, fault) &&
                 check_count(claim.p, "p", replay.start_length, fault) &&
                 check_count(claim.steps, "steps", replay.steps, fault) &&
                 check_ending(&claim, &replay, fault) &&
                 (!claim.end || check_end(claim.end, book, replay.end, fault)) &&
                 check_bounds(&claim, &replay, fault);
    verdict->failed_step = replay.failed_step;
    if (holds)
        describe(&claim, &replay, verdict);
    return holds;
}
