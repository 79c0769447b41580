// Each command words its claims in its own keys, which also tell the commands apart.
#include "tools/checker/claim.h"

#include "tools/checker/quote.h"

static const json_t *stated(const Place *place, const char *key) {
    const json_t *member = place_member(place, key);
    return json_is_null(member) ? NULL : member;
}

static bool fail_member(const Place *place, const char *key, const char *because, GError **fault) {
    return fail(fault, ERROR_INPUT, "\"%s\" is %s, %s", key, quote(place_member(place, key)).text,
                because);
}

static bool read_outcome(const Place *run, Claim *claim, GError **fault) {
    bool cycle = stated(run, "cycle"), loop = stated(run, "loop");
    if (place_member_is(run, "outcome", "normal"))
        claim->ending = ENDING_NORMAL;
    else if (place_member_is(run, "outcome", "cycle"))
        claim->ending = ENDING_CYCLE;
    else if (place_member_is(run, "outcome", "limit") || place_member_is(run, "outcome", "stopped"))
        claim->ending = cycle ? ENDING_CYCLE : loop ? ENDING_LOOP : ENDING_NOT_NORMAL;
    else
        return fail_member(run, "outcome", "which no run has", fault);
    if (cycle != (claim->ending == ENDING_CYCLE) || (loop && claim->ending == ENDING_NORMAL))
        return fail_member(run, "outcome", "which does not agree with \"cycle\" and \"loop\"",
                           fault);
    return true;
}

static bool read_run(const Place *run, Claim *claim, GError **fault) {
    const json_t *cycle = stated(run, "cycle");
    claim->entry = json_object_get(cycle ? cycle : stated(run, "loop"), "entry");
    claim->cycle_length = json_object_get(cycle, "length");
    claim->p = place_member(run, "p");
    claim->steps = place_member(run, "steps");
    claim->end = place_member(run, "end");
    return read_outcome(run, claim, fault);
}

// This witness goes once round the cycle, from the run's last word.
static bool read_cycle_of_run(const Place *cycle, Claim *claim, GError **fault) {
    const Place *run = place_holder(cycle);
    claim->figures = run;
    claim->cycle_length = place_member(cycle, "length");
    claim->end = place_member(run, "end");
    json_int_t entry = json_integer_value(place_member(cycle, "entry")),
               steps = json_integer_value(place_member(run, "steps"));
    if (entry < 0 || steps < entry || steps - entry != json_integer_value(claim->cycle_length))
        return fail_member(run, "steps", "which is not the cycle's entry plus its length", fault);
    return read_outcome(run, claim, fault);
}

static bool read_cycles(const Place *witness, const Place *result, Claim *claim, GError **fault) {
    bool loop = place_has_key(witness, "loop");
    claim->ending = loop ? ENDING_LOOP : ENDING_CYCLE;
    claim->p = loop ? NULL : place_member(result, "p");
    if (json_is_true(place_member(result, "proved_none")))
        return fail_member(result, "proved_none", "yet there is a witness", fault);
    return loop || json_is_true(place_member(result, "found")) ||
           fail_member(result, "found", "yet there is a witness", fault);
}

// A row of `worst`, or an entry of `hunt`.
static bool read_longest(const Place *witness, const Place *row, Claim *claim, GError **fault) {
    const json_t *infinite = place_member(row, "infinite");
    bool endless = json_is_null(place_member(row, "steps"));
    claim->p = place_member(row, "p");
    if (!claim->p)
        claim->p = place_member(place_within(witness, "p", JSON_INTEGER), "p");
    claim->steps = stated(row, "steps");
    if (endless)
        claim->ending = ENDING_ENDLESS;
    else if (json_is_true(place_member(row, "exact")))
        claim->ending = ENDING_NORMAL;
    return !infinite || infinite == json_boolean(endless) ||
           fail_member(row, "infinite", "which does not agree with \"steps\"", fault);
}

// `explore` gives the figures "shortest" and "longest", and under "witnesses" a row for each.
static bool read_extreme(const Place *row, Claim *claim, GError **fault) {
    const Place *result = place_holder(row->parent);
    const json_t *figure = place_member(result, row->key);
    if (!figure || json_is_true(place_member(result, "partial")))
        return true;
    if (claim->ending == ENDING_ANY)
        claim->ending = ENDING_NORMAL;
    return json_equal(figure, place_member(row, "steps")) ||
           fail_member(row, "steps", "which is not the figure that it stands for", fault);
}

static bool read_holder(const Place *witness, Claim *claim, GError **fault) {
    const Place *holder = place_holder(witness);
    if (place_member(holder, "found"))
        return read_cycles(witness, holder, claim, fault);
    if (!place_has_key(witness, "witness"))
        return true;
    if (place_member(holder, "outcome"))
        return read_run(holder, claim, fault);
    if (place_has_key(holder, "cycle") && place_member(place_holder(holder), "outcome"))
        return read_cycle_of_run(holder, claim, fault);
    if (place_member(holder, "answer")) {
        claim->ending = ENDING_ENDLESS;
        return place_member_is(holder, "answer", "NO") ||
               fail_member(holder, "answer", "yet there is a witness", fault);
    }
    bool explored = holder && holder->key && place_has_key(holder->parent, "witnesses");
    return read_longest(witness, holder, claim, fault) &&
           (!explored || read_extreme(holder, claim, fault));
}

bool claim_read(const Place *witness, Claim *claim, GError **fault) {
    const Place *ordered = place_within(witness, "strategy", JSON_STRING);
    *claim = (Claim){.pick = place_member_is(ordered, "strategy", "leftmost")    ? PICK_LEFTMOST
                             : place_member_is(ordered, "strategy", "rightmost") ? PICK_RIGHTMOST
                                                                                 : PICK_ANY,
                     .entry = place_member(witness, "entry"),
                     .figures = place_holder(witness)};
    if (!json_is_object(witness->value))
        return fail(fault, ERROR_INPUT, "the result needs a witness here, and it is %s",
                    quote(witness->value).text);
    if (!read_holder(witness, claim, fault))
        return false;
    if (claim->entry && (!json_is_integer(claim->entry) || json_integer_value(claim->entry) < 0))
        return fail(fault, ERROR_INPUT, "\"entry\" is %s, which is no number of steps",
                    quote(claim->entry).text);
    if (claim->entry && claim->ending == ENDING_ANY)
        claim->ending = ENDING_ENDLESS;
    return true;
}

size_t claim_entry(const Claim *claim) {
    return (size_t)json_integer_value(claim->entry);
}
