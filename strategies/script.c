#include "strategies/script.h"

typedef struct {
    Walk walk;
    Witness *witness;
    Word word;
    size_t done;
} ScriptWalk;

static bool step(Walk *walk, Step *taken) {
    ScriptWalk *self = (ScriptWalk *)walk;
    if (self->done == witness_length(self->witness)) {
        walk->ended = true;
        return false;
    }
    *taken = witness_step(self->witness, self->done);
    if (!walk_allows(walk, self->word.length, taken->rule))
        return false;
    system_apply(walk->system, &self->word, *taken);
    walk->ended = ++self->done == witness_length(self->witness);
    return true;
}

static void read_word(const Walk *walk, Word *word) {
    word_assign(word, word_span(&((const ScriptWalk *)walk)->word));
}

static void free_walk(Walk *walk) {
    ScriptWalk *self = (ScriptWalk *)walk;
    witness_free(self->witness);
    word_clear(&self->word);
    g_free(self);
}

Walk *script_walk_new(const RunRequest *request, Witness *witness) {
    static const WalkOps ops = {.step = step, .read = read_word, .free = free_walk};
    ScriptWalk *self = g_new(ScriptWalk, 1);
    *self = (ScriptWalk){.walk = walk_for_request(&ops, request), .witness = witness};
    self->walk.script = witness;
    word_assign(&self->word, word_span(&witness->start));
    return &self->walk;
}

Witness *script_resolve(const System *system, Span word, const Step *wishes, size_t count,
                        GError **error) {
    g_autoptr(Witness) witness = witness_new(word);
    g_autofree RuleId *matches = system_match_buffer(system);
    g_auto(Word) current = {0};
    word_assign(&current, word);
    size_t shortest_left = system->shape.lefts_are_pairs ? 2 : 1;
    for (size_t i = 0; i < count; i++) {
        Step wish = wishes[i];
        if (wish.position + shortest_left > current.length) {
            fail(error, ERROR_INPUT,
                 "entry %zu: no rule can start at position %u of a word of %zu letters", i + 1,
                 wish.position + 1, current.length);
            return NULL;
        }
        size_t found =
                   system_rules_at(system, span_from(word_span(&current), wish.position), matches),
               k = 0;
        while (k < found && wish.rule != NO_RULE && matches[k] != wish.rule)
            k++;
        if (k < found) {
            wish.rule = matches[k];
            witness_add(witness, wish);
            system_apply(system, &current, wish);
        } else if (wish.rule != NO_RULE) {
            fail(error, ERROR_INPUT, "entry %zu: rule %u does not apply at position %u", i + 1,
                 wish.rule + 1, wish.position + 1);
            return NULL;
        }
    }
    return g_steal_pointer(&witness);
}

size_t script_last_return(const System *system, const Witness *witness) {
    g_auto(Word) end = {0};
    g_auto(Word) word = {0};
    witness_word_at(witness, system, witness_length(witness), &end);
    word_assign(&word, word_span(&witness->start));
    size_t last = SIZE_MAX;
    for (size_t i = 0; i < witness_length(witness); i++) {
        if (span_equal(word_span(&word), word_span(&end)))
            last = i;
        system_apply(system, &word, witness_step(witness, i));
    }
    return last;
}
