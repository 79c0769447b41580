#include "tools/checker/verifier.h"

static const Place *find_bearer(const Place *witness) {
    return place_within(witness, "system", JSON_OBJECT);
}

bool verifier_needs_list(const Places *places) {
    for (unsigned i = 0; i < places->witnesses->len; i++) {
        const Place *witness = places->witnesses->pdata[i], *bearer = find_bearer(witness);
        if (bearer ? place_has_key(bearer, "best") : place_member(witness, "rules") != NULL)
            return true;
    }
    return false;
}

void verifier_clear(Verifier *verifier) {
    rulebook_free(verifier->given);
    rulebook_free(verifier->embedded);
}

// A hunt lists many systems, each beside its witness. Its best must be the one that was given.
static Rulebook *choose_book(Verifier *verifier, const Place *witness, GError **fault) {
    const Place *bearer = find_bearer(witness);
    if (!bearer)
        return verifier->given;
    if (bearer == verifier->bearer)
        return verifier->embedded;
    g_autoptr(Rulebook) book = rulebook_of_json(place_member(bearer, "system"), fault);
    if (!book)
        return NULL;
    if (place_has_key(bearer, "best") && !rulebook_same_rules(book, verifier->given)) {
        fail(fault, ERROR_INPUT, "the best system does not have the rules of the one given");
        return NULL;
    }
    rulebook_free(verifier->embedded);
    verifier->bearer = bearer;
    verifier->embedded = g_steal_pointer(&book);
    return verifier->embedded;
}

Audit verifier_judge(Verifier *verifier, const Place *witness) {
    Audit audit = {.replay.stop = budget_check(verifier->budget)};
    if (audit.replay.stop || !claim_read(witness, &audit.claim, &audit.fault))
        return audit;
    ReplayRequest request = {.book = choose_book(verifier, witness, &audit.fault),
                             .witness = witness->value,
                             .pick = audit.claim.pick,
                             .entry = claim_entry(&audit.claim),
                             .budget = verifier->budget};
    if (request.book && replay_run(&request, &audit.replay, &audit.fault))
        claim_check(&audit.claim, request.book, &audit.replay, &audit.fault);
    return audit;
}

void audit_clear(Audit *audit) {
    replay_clear(&audit->replay);
    g_clear_error(&audit->fault);
}
