#include "tools/checker/claims.h"

#include "tools/checker/monoid_claims.h"

#include <string.h>

static const json_t *stated(const Place *place, const char *key) {
    const json_t *member = place_member(place, key);
    return json_is_null(member) ? NULL : member;
}

static bool is_true(const Place *place, const char *key) {
    return json_is_true(place_member(place, key));
}

static bool reject_member(const Place *place, const char *key, const char *why, GError **fault) {
    return reject(fault, "\"%s\" is %s, %s", key, quote(place_member(place, key)).text, why);
}

static bool read_outcome(const Place *run, Claim *claim, GError **fault) {
    bool cycle = stated(run, "cycle"), loop = stated(run, "loop");
    claim->figures = run;
    claim->end = place_member(run, "end");
    if (place_member_is(run, "outcome", "normal"))
        claim->ending = ENDING_NORMAL;
    else if (place_member_is(run, "outcome", "cycle"))
        claim->ending = ENDING_CYCLE;
    else if (place_member_is(run, "outcome", "limit") || place_member_is(run, "outcome", "stopped"))
        claim->ending = cycle ? ENDING_CYCLE : loop ? ENDING_LOOP : ENDING_NOT_NORMAL;
    else
        return reject_member(run, "outcome", "which no run has", fault);
    return (cycle == (claim->ending == ENDING_CYCLE) &&
            !(loop && claim->ending == ENDING_NORMAL)) ||
           reject_member(run, "outcome", "which does not agree with \"cycle\" and \"loop\"", fault);
}

static bool read_run(const Place *run, const Place *witness, Claim *claim, GError **fault) {
    (void)witness;
    const json_t *cycle = stated(run, "cycle");
    claim->is_trace = true;
    claim->entry = json_object_get(cycle ? cycle : stated(run, "loop"), "entry");
    claim->cycle_length = json_object_get(cycle, "length");
    claim->p = place_member(run, "p");
    claim->steps = place_member(run, "steps");
    return read_outcome(run, claim, fault);
}

// This witness goes once round the cycle, from the run's last word.
static bool read_round(const Place *run, const Place *witness, Claim *claim, GError **fault) {
    claim->cycle_length = place_member(witness->parent, "length");
    json_int_t entry = json_integer_value(place_member(witness->parent, "entry")),
               steps = json_integer_value(place_member(run, "steps"));
    if (entry < 0 || steps < entry || steps - entry != json_integer_value(claim->cycle_length))
        return reject_member(run, "steps", "which is not the cycle's entry plus its length", fault);
    return read_outcome(run, claim, fault);
}

static bool has_found(const Place *result) {
    return is_true(result, "found");
}

static bool read_cycles(const Place *result, const Place *witness, Claim *claim, GError **fault) {
    bool loop = place_has_key(witness, "loop");
    claim->ending = loop ? ENDING_LOOP : ENDING_CYCLE;
    claim->p = loop ? NULL : place_member(result, "p");
    if (is_true(result, "proved_none"))
        return reject_member(result, "proved_none", "yet there is a witness", fault);
    return loop || has_found(result) ||
           reject_member(result, "found", "yet there is a witness", fault);
}

static bool has_steps(const Place *row) {
    return is_true(row, "infinite") ||
           (json_number_value(place_member(row, "steps")) > 0 &&
            (!row->is_old || place_member(row, "infinite") || place_has_key(row, "best")));
}

static bool read_row(const Place *row, const Place *witness, Claim *claim, GError **fault) {
    const json_t *infinite = place_member(row, "infinite");
    bool endless = json_is_null(place_member(row, "steps"));
    claim->p = place_member(row, "p");
    if (!claim->p)
        claim->p = place_member(place_within(witness, "p", JSON_INTEGER), "p");
    claim->steps = stated(row, "steps");
    claim->ending = endless ? ENDING_ENDLESS : is_true(row, "exact") ? ENDING_NORMAL : ENDING_ANY;
    return !infinite || infinite == json_boolean(endless) ||
           reject_member(row, "infinite", "which does not agree with \"steps\"", fault);
}

// `explore` gives the figures "shortest" and "longest", and under "witnesses" a row for each.
static bool has_extreme(const Place *result, const char *key, bool is_endless) {
    Place row = {.value = json_object_get(place_member(result, "witnesses"), key)};
    return has_steps(&row) || (!result->is_old && !is_true(result, "partial") &&
                               (is_endless || json_number_value(place_member(result, key)) > 0));
}

static bool has_shortest(const Place *result) {
    return has_extreme(result, "shortest", false);
}

static bool has_longest(const Place *result) {
    return has_extreme(result, "longest", json_is_null(place_member(result, "longest")));
}

static bool read_extreme(const Place *result, const Place *witness, Claim *claim, GError **fault) {
    const Place *row = witness->parent;
    const json_t *figure = place_member(result, row->key);
    if (!read_row(row, witness, claim, fault))
        return false;
    if (!figure || is_true(result, "partial"))
        return true;
    if (claim->ending == ENDING_ANY)
        claim->ending = ENDING_NORMAL;
    return json_equal(figure, place_member(row, "steps")) ||
           reject_member(row, "steps", "which is not the figure that it stands for", fault);
}

static bool answers_no(const Place *result) {
    return place_member_is(result, "answer", "NO");
}

static bool read_answer(const Place *result, const Place *witness, Claim *claim, GError **fault) {
    (void)witness;
    claim->ending = ENDING_ENDLESS;
    return answers_no(result) || reject_member(result, "answer", "yet there is a witness", fault);
}

static bool denies_termination(const Place *result) {
    return !result->is_old && json_is_false(place_member(result, "terminates"));
}

static bool read_check(const Place *result, const Place *witness, Claim *claim, GError **fault) {
    (void)witness;
    claim->ending = ENDING_ENDLESS;
    return json_is_false(place_member(result, "terminates")) ||
           reject_member(result, "terminates", "yet there is a witness", fault);
}

static bool read_growth(const Place *holder, const Place *witness, Claim *claim, GError **fault) {
    (void)witness;
    claim->ending = ENDING_ENDLESS;
    return is_true(holder, "infinite") ||
           reject_member(holder, "infinite", "yet there is a witness", fault);
}

// In these, results of release 0.1.0 had no certificates.
static bool says_proved(const Place *holder) {
    return !holder->is_old &&
           (place_member_is(holder, "normalisation", "proved") ||
            place_member_is(holder, "garside", "yes") || stated(holder, "delta"));
}

static bool says_garside(const Place *result) {
    return stated(result, "garside");
}

// Only a symmetric normal form rests on more than confluence.
static char *follows_normal_form(const Place *holder, const Theorem *theorem, const Audit *audit) {
    return (says_garside(holder) ? follows_normalisation : follows_confluence)(holder, theorem,
                                                                               audit);
}

static bool says_terminates(const Place *result) {
    return !result->is_old && (is_true(result, "terminates") || is_true(result, "proved_none") ||
                               place_member_is(result, "answer", "YES"));
}

static bool says_bounded(const Place *result) {
    return says_terminates(result) || (!result->is_old && stated(result, "bound"));
}

static bool says_class_bound(const Place *result) {
    return stated(result, "class_bound") || (json_is_false(place_member(result, "infinite")) &&
                                             !json_is_object(place_member(result, "upper")));
}

static bool says_confluent(const Place *result) {
    return !result->is_old && is_true(result, "confluent") && !says_proved(result);
}

static bool decides_cancellation(const Place *result) {
    return stated(result, "left_cancellative");
}

static bool has_words(const Place *result) {
    return stated(result, "words");
}

static bool says_complete(const Place *result) {
    return is_true(result, "complete") || is_true(result, "quadratic") || stated(result, "size");
}

static bool is_infinite(const Place *holder) {
    return is_true(holder, "infinite");
}

static bool is_stated(const Place *holder) {
    return json_is_object(holder->value);
}

static const Slot SLOTS[] = {
    {"check", "", ".certificate", says_proved, NULL, OF_UNERASED, follows_normalisation},
    {"check", "", ".certificates.terminates", says_bounded, NULL, OF_UNERASED, follows_termination},
    {"check", "", ".certificates.confluent", says_confluent, NULL, OF_UNERASED, follows_confluence},
    {"check", "", ".certificates.left_cancellative", decides_cancellation, NULL, OF_UNERASED,
     follows_cancellation},
    {"termination", "", ".certificate", says_terminates, NULL, OF_GIVEN, follows_termination},
    {"cycles", "", ".certificate", says_terminates, NULL, OF_GIVEN, follows_termination},
    {"normalize", "", ".certificate", says_garside, NULL, OF_UNERASED, follows_normal_form},
    {"divides|gcd|lcm|lattice", "", ".certificate", says_proved, NULL, OF_UNERASED,
     follows_normalisation},
    {"normalize|divides|gcd|lcm", "", ".certificates.left_cancellative", decides_cancellation, NULL,
     OF_UNERASED, follows_cancellation},
    {"equal", "", ".certificate", has_words, NULL, OF_UNERASED, follows_equality},
    {"complete", "", ".certificate", says_complete, NULL, OF_GIVEN, follows_completion},
    {"growth", "", ".witness", is_infinite, read_growth, OF_GIVEN, NULL},
    {"growth", "", ".certificate", says_class_bound, NULL, OF_GIVEN, follows_class_bound},
    {"worst", "", ".certificate", NULL, NULL, OF_GIVEN, follows_class_bound},
    {"growth", ".upper", ".certificate", is_stated, NULL, OF_GIVEN, follows_upper_bound},
    {"growth", ".lower", ".certificate", is_stated, NULL, OF_GIVEN, follows_lower_bound},
    {"worst", ".upper", ".certificate", is_stated, NULL, OF_GIVEN, follows_upper_bound},
    {"compare", ".upper", ".certificate", is_stated, NULL, OF_GIVEN, follows_upper_bound},
    {"hunt", ".best", ".certificate", says_proved, NULL, OF_ITS_OWN, follows_normalisation},
    {"hunt", ".extremal.*", ".certificate", says_proved, NULL, OF_ITS_OWN, follows_normalisation},
    {"hunt", ".best.upper", ".certificate", is_stated, NULL, OF_ITS_OWN, follows_upper_bound},
    {"hunt", ".best.lower", ".certificate", is_stated, NULL, OF_ITS_OWN, follows_lower_bound},
    {"hunt", ".extremal.*.upper", ".certificate", is_stated, NULL, OF_ITS_OWN, follows_upper_bound},
    {"hunt", ".extremal.*.lower", ".certificate", is_stated, NULL, OF_ITS_OWN, follows_lower_bound},

    {"run", "", ".witness", NULL, read_run, OF_GIVEN, NULL},
    {"run", "", ".cycle.witness", NULL, read_round, OF_GIVEN, NULL},
    // A run of very many steps comes without its witness.
    {"compare", ".results.*.longest", ".witness", NULL, read_run, OF_GIVEN, NULL},
    {"cycles", "", ".witness", has_found, read_cycles, OF_GIVEN, NULL},
    {"cycles", "", ".cycles.*", NULL, read_cycles, OF_GIVEN, NULL},
    {"cycles", "", ".loop", NULL, read_cycles, OF_GIVEN, NULL},
    {"worst", ".results.*", ".witness", has_steps, read_row, OF_GIVEN, NULL},
    {"hunt", ".best", ".witness", has_steps, read_row, OF_ITS_OWN, NULL},
    {"hunt", ".extremal.*", ".witness", has_steps, read_row, OF_ITS_OWN, NULL},
    {"explore", "", ".witnesses.shortest.witness", has_shortest, read_extreme, OF_GIVEN, NULL},
    {"explore", "", ".witnesses.longest.witness", has_longest, read_extreme, OF_GIVEN, NULL},
    {"termination", "", ".witness", answers_no, read_answer, OF_GIVEN, NULL},
    {"check", "", ".counterexamples.terminates.witness", denies_termination, read_check,
     OF_UNERASED, NULL},
    {"rows of 0.1.0", NULL, ".witness", has_steps, read_row, OF_ITS_OWN, NULL}};

static bool is_among(const char *name, const char *names) {
    for (const char *at = names; name && *at; at += *at == '|') {
        size_t length = strcspn(at, "|");
        if (!strncmp(at, name, length) && !name[length])
            return true;
        at += length;
    }
    return false;
}

static bool holds_slot(const Place *holder, const Slot *slot) {
    return holder && is_among(holder->question, slot->questions) &&
           (slot->holder ? place_before(holder, slot->holder) == holder->result : holder->is_old);
}

static const Slot *slot_at(const Place *place) {
    for (const Slot *slot = SLOTS; slot < SLOTS + G_N_ELEMENTS(SLOTS); slot++)
        if (holds_slot(place_before(place, slot->path), slot))
            return slot;
    return NULL;
}

static bool is_evidence(const Place *place) {
    return place_has_key(place, "witness") || place_has_key(place, "certificate") ||
           (place_member(place, "positions") && place_member(place, "start")) || slot_at(place);
}

static bool lacks_evidence(const Place *holder, const Slot *slot) {
    if (!slot->is_needed || !holds_slot(holder, slot) || !slot->is_needed(holder))
        return false;
    g_auto(GStrv) keys = g_strsplit(slot->path + 1, ".", 0);
    const json_t *value = holder->value;
    for (char **key = keys; *key; key++)
        value = json_object_get(value, *key);
    return !value || json_is_null(value);
}

// Keeps a place unless there can be nothing to check in it. The outermost "question" rules.
static void push(GArray *pending, GPtrArray *places, Place found, const Slot *lacking) {
    if (!lacking &&
        (json_is_null(found.value) ||
         !(json_is_object(found.value) || json_is_array(found.value) || is_evidence(&found))))
        return;
    Place *place = g_memdup2(&found, sizeof found);
    bool is_named = place->parent && !place->parent->is_old;
    if (place->parent) {
        place->result = place->parent->result;
        place->question = place->parent->question;
    }
    if (!is_named && place_member(place, "question")) {
        place->result = place;
        place->question = json_string_value(place_member(place, "question"));
    } else if (!is_named) {
        old_result_upgrade(place);
    }
    g_ptr_array_add(places, place);
    g_array_append_val(pending, ((Evidence){place, lacking}));
}

GArray *evidence_find(json_t *result, GPtrArray *places) {
    GArray *found = g_array_new(FALSE, FALSE, sizeof(Evidence));
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(Evidence));
    push(pending, places, (Place){.value = result}, NULL);
    while (pending->len) {
        Evidence next = g_array_index(pending, Evidence, pending->len - 1);
        g_array_set_size(pending, pending->len - 1);
        const Place *place = next.place;
        json_t *value = place->value;
        if (next.slot || is_evidence(place)) {
            next.slot = next.slot ? next.slot : slot_at(place);
            g_array_append_val(found, next);
            continue;
        }
        for (size_t i = 0; i < json_array_size(value); i++)
            push(pending, places, (Place){json_array_get(value, i), place, .index = i}, NULL);
        for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
            push(pending, places,
                 (Place){json_object_iter_value(at), place, .key = json_object_iter_key(at)}, NULL);
        for (const Slot *slot = SLOTS; slot < SLOTS + G_N_ELEMENTS(SLOTS); slot++)
            if (lacks_evidence(place, slot))
                push(pending, places, (Place){.parent = place, .key = slot->path + 1}, slot);
    }
    // The stack has given them last first.
    Evidence *all = (Evidence *)(void *)found->data;
    for (size_t i = 0; i < found->len / 2; i++) {
        Evidence first = all[i];
        all[i] = all[found->len - 1 - i];
        all[found->len - 1 - i] = first;
    }
    return found;
}

bool claim_read(Evidence witness, Claim *claim, GError **fault) {
    const Place *place = witness.place, *ordered = place_within(place, "strategy", JSON_STRING);
    const Slot *slot = witness.slot;
    *claim = (Claim){.pick = place_member_is(ordered, "strategy", "leftmost")    ? PICK_LEFTMOST
                             : place_member_is(ordered, "strategy", "rightmost") ? PICK_RIGHTMOST
                                                                                 : PICK_ANY,
                     .entry = place_member(place, "entry"),
                     .figures = place->parent};
    if (!slot && !place->is_old) // what is claimed around it would go unread
        return reject_member(place->result, "question", "which has no witness here", fault);
    if (slot && !slot->read(place_before(place, slot->path), place, claim, fault))
        return false;
    if (claim->entry && (!json_is_integer(claim->entry) || json_integer_value(claim->entry) < 0))
        return reject(fault, "\"entry\" is %s, which is no number of steps",
                      quote(claim->entry).text);
    if (claim->entry && claim->ending == ENDING_ANY && place->is_old)
        claim->ending = ENDING_ENDLESS;
    return true;
}
