#include "tools/checker/structure_claims.h"

#include "tools/checker/certificates/transducer.h"

static bool expect(bool holds, const Place *holder, const char *key, GError **fault) {
    return holds || reject(fault, "\"%s\" is %s, which does not follow", key,
                           quote(place_member(holder, key)).text);
}

static bool check_truth(const Place *holder, const char *key, bool is_true, bool is_false,
                        GError **fault) {
    const json_t *stated = place_member(holder, key);
    return expect(!stated || json_is_null(stated) || (is_true && json_is_true(stated)) ||
                      (is_false && json_is_false(stated)),
                  holder, key, fault);
}

bool check_identity_claims(const Place *holder, unsigned identities, bool is_exact,
                           GError **fault) {
    const bool left = identities & IDENTITY_4_3, right = identities & IDENTITY_3_4;
    const char *key = "fellow_traveller";
    return check_truth(holder, "left_domino", left, !left || !is_exact, fault) &&
           check_truth(holder, "right_domino", right, !right || !is_exact, fault) &&
           expect(!json_is_string(place_member(holder, key)) ||
                      (left && place_member_is(holder, key, "left")) ||
                      (right && place_member_is(holder, key, "right")) ||
                      (left && right && place_member_is(holder, key, "both")),
                  holder, key, fault);
}

static const uint32_t *image_of(const Machine *machine, uint32_t s, uint32_t t) {
    return machine->image[(size_t)s * machine->size + t];
}

// Whether each F(s t) starts with s, or with an x such that some F(s y) is x times a letter with a
// right inverse. Then s left-divides x; in class (4,3) it does so in no other way.
static bool is_left_weighted(const Machine *machine, uint32_t e, bool *has_unit) {
    const uint32_t n = machine->size;
    g_autofree bool *invertible = g_new0(bool, n + 1);
    for (uint32_t s = 0; s < n; s++) {
        for (uint32_t t = 0; t < n; t++)
            invertible[s] |= image_of(machine, s, t)[0] == e;
        *has_unit |= invertible[s] && s != e;
    }
    for (uint32_t s = 0; s < n; s++) {
        g_autofree bool *is_multiple = g_new0(bool, n);
        is_multiple[s] = true;
        for (uint32_t y = 0; y < n; y++)
            is_multiple[image_of(machine, s, y)[0]] |= invertible[image_of(machine, s, y)[1]];
        for (uint32_t t = 0; t < n; t++)
            if (!is_multiple[image_of(machine, s, t)[0]])
                return false;
    }
    return true;
}

// It stays in front of every letter, and each letter has its own complement to it.
static bool is_delta(const Machine *machine, uint32_t e, uint32_t delta) {
    const uint32_t n = machine->size;
    g_autofree bool *taken = g_new0(bool, n + 1);
    for (uint32_t s = 0; delta != NOT_A_LETTER && s < n; s++) {
        uint32_t t = 0;
        while (t < n && (image_of(machine, s, t)[0] != delta || image_of(machine, s, t)[1] != e))
            t++;
        if (t == n || taken[t] || !machine_is_normal(machine, delta, s))
            return false;
        taken[t] = true;
    }
    return delta != NOT_A_LETTER;
}

bool check_garside_claims(const Place *holder, unsigned identities, const Audit *audit) {
    const uint32_t e = audit->system->neutral;
    g_auto(Machine) machine = {0};
    if (!machine_read_map(&machine, audit, false))
        return false;
    bool has_unit = false;
    const bool is_weighted = is_left_weighted(&machine, e, &has_unit);
    const bool may_be_greedy = is_weighted && (identities & IDENTITY_4_3);
    const json_t *cancels = place_member(holder, "left_cancellative");
    const char *delta = json_string_value(place_member(holder, "delta"));
    const bool has_delta = identities == (IDENTITY_4_3 | IDENTITY_3_4) &&
                           is_delta(&machine, e, plain_letter(audit->system, delta));
    bool follows = !json_is_string(place_member(holder, "garside"));
    if (place_member_is(holder, "garside", "no"))
        follows = json_is_false(cancels) || (!may_be_greedy && !has_unit);
    else if (may_be_greedy && !has_unit)
        follows |=
            place_member_is(holder, "garside", "if left-cancellative") ||
            (place_member_is(holder, "garside", "yes") && (has_delta || json_is_true(cancels)));
    return check_truth(holder, "left_weighted", is_weighted, !is_weighted, audit->fault) &&
           expect(!delta || has_delta, holder, "delta", audit->fault) &&
           expect(follows, holder, "garside", audit->fault);
}
