#include "tests/support/proofs.h"

#include "engine/termination/loops.h"
#include "tests/support/certified.h"
#include "tests/support/testing.h"

enum {
    MOST_STEPS = 200,
    CLOSURES = 300
};

static ProofStep *apply_move(const ProofMove *move, const Problem *problem, int64_t work) {
    Budget budget = test_budget(1);
    return move->technique->apply(&(Attempt){problem, move->size, work, &budget});
}

Proof *proof_by(const System *system, const ProofMove *moves, int64_t work) {
    g_autoptr(Proof) proof = proof_new(system);
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    g_ptr_array_add(open, proof->problem);
    for (const ProofMove *once = moves; open->len;) {
        const Problem *problem = g_ptr_array_steal_index(open, open->len - 1);
        if (problem_is_solved(problem))
            continue;
        ProofStep *step = NULL;
        for (; !step && once->technique; once++)
            step = once->is_once ? apply_move(once, problem, work) : NULL;
        for (const ProofMove *move = moves; !step && move->technique; move++)
            step = move->is_once ? NULL : apply_move(move, problem, work);
        if (step)
            g_ptr_array_add(proof->steps, step);
        if (!step || proof->steps->len > MOST_STEPS)
            return NULL;
        for (unsigned i = step->results->len; i-- > 0;)
            g_ptr_array_add(open, step->results->pdata[i]);
    }
    return g_steal_pointer(&proof);
}

json_t *proof_result(json_t *certificate) {
    return json_pack("{ss ss so}", "question", "termination", "answer", "YES", "certificate",
                     certificate);
}

static System *system_of(const Rules *rules, size_t letter_count) {
    Alphabet *alphabet = alphabet_new();
    for (size_t i = 0; i < letter_count; i++)
        alphabet_intern(alphabet, &"abc"[i], 1);
    Rules *copy = rules_new();
    for (RuleId id = 0; id < rules->count; id++)
        rules_add(copy, rules_left(rules, id), rules_right(rules, id));
    return system_new("random", alphabet, copy);
}

static System *draw(Rng *rng) {
    uint32_t letter_count = 2 + rng_below(rng, 2);
    g_autoptr(Rules) rules = rules_new();
    for (unsigned count = 1 + rng_below(rng, 3); count > 0; count--) {
        Letter letters[8];
        for (size_t i = 0; i < G_N_ELEMENTS(letters); i++)
            letters[i] = rng_below(rng, letter_count);
        Span left = {letters, 2 + rng_below(rng, 2) - !rng_below(rng, 8)};
        rules_add(rules, left, (Span){letters + 4, rng_below(rng, 5)});
    }
    return system_of(rules, letter_count);
}

// The same shape with a letter or two changed, which a sloppy check would let through.
static System *mutate(Rng *rng, const System *system) {
    g_autoptr(System) copy = system_of(system->rules, system_letter_count(system));
    Word *sides = &copy->rules->sides;
    for (unsigned count = 1 + rng_below(rng, 2); count > 0; count--) {
        Letter letter = rng_below(rng, (uint32_t)system_letter_count(system));
        sides->letters[rng_below(rng, (uint32_t)sides->length)] = letter;
    }
    return system_of(copy->rules, system_letter_count(system));
}

static bool loops(const System *system) {
    Budget budget = test_budget(1);
    g_autoptr(Witness) witness = loops_find(system, CLOSURES, &budget).witness;
    return witness;
}

bool proof_is_found(const System *system, const ProofMove *moves, int64_t work) {
    g_autoptr(Proof) proof = proof_by(system, moves, work);
    if (!proof)
        return false;
    json_auto_t *result = proof_result(proof_certificate(proof));
    assert_true(certified_accepts(system, result));
    return true;
}

unsigned proofs_check_random(const ProofMove *moves, int64_t work, unsigned rounds) {
    unsigned proved = 0;
    for (unsigned round = 0; round < test_rounds(rounds); round++) {
        Rng rng = rng_new(41, round);
        g_autoptr(System) system = draw(&rng);
        g_autoptr(Proof) proof = proof_by(system, moves, work);
        if (!proof)
            continue;
        proved++;
        json_auto_t *result = proof_result(proof_certificate(proof));
        assert_true(certified_accepts(system, result));
        assert_false(loops(system));
        for (unsigned attempt = 0; attempt < 6; attempt++) {
            g_autoptr(System) other = mutate(&rng, system);
            json_auto_t *damaged = certified_damage(&rng, result, "certificate");
            if (certified_accepts(other, result) || certified_accepts(other, damaged))
                assert_false(loops(other));
        }
    }
    return proved;
}
