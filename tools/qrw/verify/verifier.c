#include "tools/qrw/verify/verifier.h"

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

Verdict verifier_judge(Verifier *verifier, const Place *witness) {
    Verdict verdict = {.replay.stop = budget_check(verifier->budget)};
    if (verdict.replay.stop || !claim_read(witness, &verdict.claim, &verdict.fault))
        return verdict;
    ReplayRequest request = {.book = choose_book(verifier, witness, &verdict.fault),
                             .witness = witness->value,
                             .pick = verdict.claim.pick,
                             .entry = claim_entry(&verdict.claim),
                             .budget = verifier->budget};
    if (request.book && replay_run(&request, &verdict.replay, &verdict.fault))
        claim_check(&verdict.claim, request.book, &verdict.replay, &verdict.fault);
    return verdict;
}

void verdict_clear(Verdict *verdict) {
    replay_clear(&verdict->replay);
    g_clear_error(&verdict->fault);
}
