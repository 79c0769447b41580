#include "engine/growth/induction.h"

#include "engine/core/certificate.h"

enum {
    LONGEST_LEFT = 12, // longer rules go unused
    MOST_PLAIN_STEPS = 48,
    FACTORS_PER_WORK = 8 // copying is cheaper than looking for a rule
};

// The bottom of the stack rewrites the start word. Each derivation above it serves the one below,
// whose word begins with a normal word S and a power v^x. It first rewrites S v, to guess S(i), and
// then S(i) v, to prove the guess.
typedef struct Derivation {
    PowerWord word;
    size_t normal;                 // no redex ends among this many factors
    unsigned degree;               // that of a lemma with these moves; 0 while there is no move
    json_t *moves;                 // only while lemmas are recorded
    size_t power_start, power_end; // v^x in the word below
    bool is_proof;
    PowerWord state;
    PowerWord waiting; // the rest of v, which joins a letter at a time, whenever the word is normal
} Derivation;

typedef struct {
    RuleId rule;
    size_t last;        // the factor in which it ends
    size_t plain_count; // single letters that end there, as far back as a rule can reach
} Redex;

// The lemma left^i S(0) right^i ->* S(i), where S is `state` and i is `variable`.
typedef struct {
    const PowerWord *left, *state, *right; // a side may be NULL
    unsigned variable;
} Lemma;

Induction *induction_new(const System *system, unsigned wanted) {
    Induction *induction = g_new0(Induction, 1);
    induction->system = system;
    induction->wanted = wanted;
    induction->matches = system_match_buffer(system);
    induction->stack = g_new(Derivation, wanted + 2);
    for (size_t i = 0; i < wanted + 2; i++)
        induction->stack[i].moves = NULL;
    return induction;
}

void induction_free(Induction *induction) {
    for (size_t i = 0; i < induction->wanted + 2; i++)
        json_decref(induction->stack[i].moves);
    json_decref(induction->lemmas);
    g_free(induction->stack);
    g_free(induction->matches);
    g_free(induction);
}

// Records

static json_t *word_json(const System *system, const PowerWord *word, size_t start, size_t end,
                         bool mirrored) {
    PowerWord part;
    power_word_reset(&part);
    power_word_append(&part, word, start, end);
    if (mirrored)
        power_word_mirror(&part);
    json_t *list = json_array();
    for (const Factor *factor = part.factors; factor < part.factors + part.count; factor++) {
        json_auto_t *root = certificate_word(system, (Span){factor->root, factor->length});
        if (factor->variable)
            json_array_append_new(list,
                                  json_pack("{sOsi}", "power", root, "variable", factor->variable));
        else
            json_array_extend(list, root);
    }
    return list;
}

static json_t *whole_json(const Induction *induction, const PowerWord *word) {
    return word ? word_json(induction->system, word, 0, word->count, induction->mirrored)
                : json_array();
}

static bool is_turned(const Induction *induction, const Derivation *derivation) {
    return induction->turns >> (derivation - induction->stack) & 1;
}

// Takes over `move`, which says what is applied, and adds where.
static void record_move(const Induction *induction, Derivation *derivation, size_t start,
                        size_t end, json_t *move) {
    bool mirrored = induction->mirrored;
    PowerWord word, waiting;
    power_word_copy(&word, &derivation->word);
    power_word_copy(&waiting, &derivation->waiting);
    size_t shift = is_turned(induction, derivation) ? waiting.count : 0;
    size_t place = shift ? 0 : word.count;
    if (shift)
        power_word_mirror(&waiting);
    power_word_splice(&word, place, place, &waiting);
    json_t *sides[] = {word_json(induction->system, &word, 0, shift + start, mirrored),
                       word_json(induction->system, &word, shift + end, word.count, mirrored)};
    json_object_set_new(move, "before", sides[mirrored]);
    json_object_set_new(move, "after", sides[!mirrored]);
    json_array_append_new(derivation->moves, move);
}

static void begin(Induction *induction, Derivation *derivation) {
    induction->work += 1 + derivation->word.count / 2;
    derivation->normal = 0;
    derivation->degree = 0;
    power_word_reset(&derivation->waiting);
    json_decref(derivation->moves);
    derivation->moves = induction->lemmas ? json_array() : NULL;
}

static void append_power_of(PowerWord *word, const PowerWord *base, unsigned variable) {
    Letter letters[MOST_FACTORS];
    for (size_t i = 0; base && i < base->count; i++)
        letters[i] = base->factors[i].root[0];
    if (base && base->count)
        power_word_append_power(word, (Span){letters, base->count}, variable);
}

// Whether `proof` has come to S(i + 1). If so, the lemma is recorded.
static bool conclude(Induction *induction, Derivation *proof, Lemma lemma) {
    PowerWord next;
    power_word_copy(&next, lemma.state);
    power_word_increment(&next, lemma.variable);
    induction->work += next.count;
    if (!proof->degree || !power_word_equal(&proof->word, &next))
        return false;
    if (induction->lemmas) {
        json_t *sides[] = {whole_json(induction, lemma.left), whole_json(induction, lemma.right)};
        json_array_append_new(induction->lemmas,
                              json_pack("{sisosososO}", "variable", (int)lemma.variable, "left",
                                        sides[induction->mirrored], "state",
                                        whole_json(induction, lemma.state), "right",
                                        sides[!induction->mirrored], "moves", proof->moves));
    }
    if (proof->degree >= induction->wanted) {
        power_word_reset(&induction->family);
        append_power_of(&induction->family, lemma.left, 1);
        power_word_append_at(&induction->family, lemma.state, lemma.variable, 0);
        append_power_of(&induction->family, lemma.right, 1);
        if (induction->mirrored)
            power_word_mirror(&induction->family);
    }
    return true;
}

// Applies the lemma last concluded to the factors from `start` to `end`, with `value` for i.
static void use_lemma(Induction *induction, Derivation *derivation, size_t start, size_t end,
                      Lemma lemma, unsigned value) {
    if (induction->lemmas)
        record_move(induction, derivation, start, end,
                    json_pack("{sisi}", "lemma", (int)json_array_size(induction->lemmas), "at",
                              (int)value));
    PowerWord result;
    power_word_reset(&result);
    power_word_append_at(&result, lemma.state, lemma.variable, value);
    power_word_splice(&derivation->word, start, end, &result);
    derivation->normal = start;
    // The lemma's proof stands next on the stack.
    derivation->degree = MAX(derivation->degree, derivation[1].degree + 1);
}

// Single steps

// A rule whose left side is the end of `text`.
static RuleId rule_ending(Induction *induction, Span text) {
    const System *system = induction->system;
    size_t most = MIN(text.length, MIN(system->shape.longest_left, LONGEST_LEFT));
    for (size_t length = system->shape.lefts_are_pairs ? 2 : 1; length <= most; length++) {
        Letter side[LONGEST_LEFT];
        for (size_t i = 0; i < length; i++)
            side[i] = text.letters[text.length - (induction->mirrored ? i + 1 : length - i)];
        size_t count = system_rules_at(system, (Span){side, length}, induction->matches);
        induction->work += 1 + count;
        for (size_t i = 0; i < count; i++)
            if (rules_left(system->rules, induction->matches[i]).length == length)
                return induction->matches[i];
    }
    return NO_RULE;
}

// A redex that ends in the factor `last`, if every exponent is large.
static Redex redex_ending(Induction *induction, const PowerWord *word, size_t last) {
    Letter text[2 * LONGEST_LEFT + LONGEST_ROOT];
    size_t reach = MIN(induction->system->shape.longest_left, LONGEST_LEFT) - 1, start = reach;
    size_t before = last;
    for (; start && before && !word->factors[before - 1].variable; before--)
        text[--start] = word->factors[before - 1].root[0];
    for (size_t i = 0; start && before; i++) {
        const Factor *power = &word->factors[before - 1];
        text[--start] = power->root[power->length - 1 - i % power->length];
    }
    const Factor *factor = &word->factors[last];
    Redex redex = {NO_RULE, last, factor->variable ? 0 : last + 1 - before};
    size_t ends = factor->variable ? factor->length + reach : 1;
    for (size_t i = 0; i < ends && redex.rule == NO_RULE; i++) {
        text[reach + i] = factor->root[i % factor->length];
        redex.rule = rule_ending(induction, (Span){text + start, reach + i + 1 - start});
    }
    return redex;
}

static Redex first_redex(Induction *induction, Derivation *derivation) {
    for (; derivation->normal < derivation->word.count; derivation->normal++) {
        Redex redex = redex_ending(induction, &derivation->word, derivation->normal);
        if (redex.rule != NO_RULE)
            return redex;
    }
    return (Redex){.rule = NO_RULE};
}

// Fails unless there is a redex, and it is made of single letters.
static bool use_rule(Induction *induction, Derivation *derivation, Redex redex) {
    const Rules *rules = induction->system->rules;
    if (redex.rule == NO_RULE || rules_left(rules, redex.rule).length > redex.plain_count)
        return false;
    size_t end = redex.last + 1, start = end - rules_left(rules, redex.rule).length;
    if (induction->lemmas)
        record_move(induction, derivation, start, end,
                    json_pack("{sI}", "rule", (json_int_t)redex.rule + 1));
    PowerWord right;
    power_word_reset(&right);
    power_word_append_power(&right, rules_right(rules, redex.rule), 0);
    if (induction->mirrored)
        power_word_mirror(&right);
    power_word_splice(&derivation->word, start, end, &right);
    induction->work += 1 + derivation->word.count / FACTORS_PER_WORK;
    derivation->normal = start;
    derivation->degree = MAX(derivation->degree, 1);
    return true;
}

static bool plain_step(Induction *induction, Derivation *derivation) {
    return use_rule(induction, derivation, first_redex(induction, derivation));
}

// Sweeps: u c ->+ c t gives u^i c ->* c t^i.

typedef struct {
    PowerWord block, carrier, state; // u, c and c t^i
    unsigned variable;
} Sweep;

static Lemma sweep_lemma(const Sweep *sweep) {
    return (Lemma){.left = &sweep->block, .state = &sweep->state, .variable = sweep->variable};
}

static void begin_pair(Induction *induction, Derivation *derivation, const PowerWord *first,
                       const PowerWord *second) {
    power_word_copy(&derivation->word, first);
    power_word_append(&derivation->word, second, 0, second->count);
    begin(induction, derivation);
}

// `proof` has taken u c to c t in `steps` steps. They are made again, with t^i behind them.
static bool conclude_sweep(Induction *induction, Derivation *proof, Sweep *sweep, size_t steps) {
    PowerWord trail;
    power_word_reset(&trail);
    power_word_append(&trail, &proof->word, sweep->carrier.count, proof->word.count);
    power_word_copy(&sweep->state, &sweep->carrier);
    append_power_of(&sweep->state, &trail, sweep->variable);
    begin_pair(induction, proof, &sweep->block, &sweep->state);
    while (steps && plain_step(induction, proof))
        steps--;
    return conclude(induction, proof, sweep_lemma(sweep));
}

static bool starts_with(const PowerWord *word, const PowerWord *prefix) {
    size_t i = 0;
    while (i < MIN(word->count, prefix->count) &&
           factor_equal(&word->factors[i], &prefix->factors[i]))
        i++;
    return i == prefix->count;
}

static bool prove_sweep(Induction *induction, Derivation *proof, Sweep *sweep) {
    begin_pair(induction, proof, &sweep->block, &sweep->carrier);
    for (size_t steps = 1; steps <= MOST_PLAIN_STEPS + sweep->block.count; steps++) {
        if (!plain_step(induction, proof))
            return false;
        // Until the steps reach the front, the word may start like c by chance.
        if (starts_with(&proof->word, &sweep->carrier) && proof->normal < sweep->carrier.count)
            return conclude_sweep(induction, proof, sweep, steps);
    }
    return false;
}

// Takes the letters from `end` on across the power before them, as few of them as will do.
static bool sweep_across(Induction *induction, Derivation *derivation, size_t end) {
    const PowerWord *word = &derivation->word;
    size_t start = end - 1;
    while (start && factor_equal(&word->factors[start - 1], &word->factors[start]))
        start--;
    Sweep sweep;
    sweep.variable = 1;
    power_word_reset(&sweep.block);
    power_word_reset(&sweep.carrier);
    power_word_append_roots(&sweep.block, word, start, end);
    size_t most = MIN(word->count, end + MIN(induction->system->shape.longest_left, LONGEST_LEFT));
    for (size_t next = end; next < most && !word->factors[next].variable; next++) {
        power_word_append(&sweep.carrier, word, next, next + 1);
        if (prove_sweep(induction, derivation + 1, &sweep)) {
            use_lemma(induction, derivation, start, next + 1, sweep_lemma(&sweep),
                      word->factors[start].variable);
            return true;
        }
    }
    return false;
}

// Powers that are taken in by the normal word before them

// Called on entering a derivation and on leaving it.
static void turn(Induction *induction, Derivation *derivation) {
    if (!is_turned(induction, derivation))
        return;
    induction->mirrored = !induction->mirrored;
    power_word_mirror(&derivation->word);
    derivation->normal = 0;
}

// The word is held as the derivation below holds its own, and is then turned.
static void admit_letter(Induction *induction, Derivation *derivation) {
    PowerWord nothing;
    power_word_reset(&nothing);
    power_word_append(&derivation->word, &derivation->waiting, 0, 1);
    power_word_splice(&derivation->waiting, 0, 1, &nothing);
    derivation->word.overflowed |= derivation->waiting.overflowed;
    turn(induction, derivation);
}

static void begin_guess(Induction *induction, Derivation *below, size_t start) {
    const PowerWord *word = &below->word;
    Derivation *guess = below + 1;
    guess->power_start = start;
    guess->power_end = start + 1;
    while (guess->power_end < word->count &&
           factor_equal(&word->factors[guess->power_end], &word->factors[start]))
        guess->power_end++;
    guess->is_proof = false;
    power_word_reset(&guess->word);
    power_word_append(&guess->word, word, 0, start);
    begin(induction, guess);
    power_word_append_roots(&guess->waiting, word, start, guess->power_end);
    guess->normal = start;
    admit_letter(induction, guess);
    induction->deepest = MAX(induction->deepest, (unsigned)(guess - induction->stack));
}

// The word of a derivation above the bottom has become normal. Returns the new top, or NULL.
static Derivation *finish(Induction *induction, Derivation *top) {
    turn(induction, top);
    if (top->waiting.count) {
        admit_letter(induction, top);
        return top;
    }
    Derivation *below = top - 1;
    PowerWord first, block;
    power_word_reset(&first);
    power_word_reset(&block);
    power_word_append(&first, &below->word, 0, top->power_start);
    power_word_append_roots(&block, &below->word, top->power_start, top->power_end);
    Lemma lemma = {
        .state = &top->state, .right = &block, .variable = (unsigned)(top - induction->stack) + 1};
    if (top->is_proof) {
        if (!conclude(induction, top, lemma))
            return NULL;
        use_lemma(induction, below, 0, top->power_end, lemma,
                  below->word.factors[top->power_start].variable);
        return below;
    }
    power_word_standardise(&first);
    power_word_standardise(&top->word);
    if (!power_word_interpolate(&top->state, &first, &top->word, lemma.variable))
        return NULL;
    top->is_proof = true;
    power_word_copy(&top->word, &top->state);
    begin(induction, top);
    power_word_copy(&top->waiting, &block);
    admit_letter(induction, top);
    return top;
}

// Makes a move, or brings a letter towards the redex. Returns the new top of the stack, or NULL.
static Derivation *approach(Induction *induction, Derivation *top, Redex redex) {
    if (use_rule(induction, top, redex))
        return top;
    if (redex.plain_count) {
        size_t end = redex.last + 1 - redex.plain_count;
        return power_word_pull_from_left(&top->word, end - 1) || sweep_across(induction, top, end)
                   ? top
                   : NULL;
    }
    if (power_word_pull_from_right(&top->word, redex.last))
        return top;
    if (top == induction->stack + induction->wanted)
        return NULL;
    begin_guess(induction, top, redex.last);
    return top + 1;
}

InductionOutcome induction_normalise(Induction *induction, const PowerWord *start) {
    Derivation *top = induction->stack;
    induction->mirrored = induction->turns & 1;
    power_word_copy(&top->word, start);
    begin(induction, top);
    // A move is recorded with the waiting letters in place, so there must be room for them.
    while (top && !top->word.overflowed && top->word.count + top->waiting.count <= MOST_FACTORS &&
           induction->work <= induction->limit) {
        if (top->degree > induction->wanted)
            return INDUCTION_FOUND;
        Redex redex = first_redex(induction, top);
        if (redex.rule != NO_RULE)
            top = approach(induction, top, redex);
        else if (top == induction->stack)
            return INDUCTION_NORMAL;
        else
            top = finish(induction, top);
    }
    return INDUCTION_STUCK;
}

// Commuting blocks

static bool is_rotation(const PowerWord *rotated, Span word, size_t cut) {
    for (size_t i = 0; i < word.length; i++)
        if (rotated->factors[i].root[0] != word.letters[(i + cut) % word.length])
            return false;
    return true;
}

// The second derivation of the stack has taken u v to v u.
static bool conclude_commuting(Induction *induction, Span u, Span v, size_t steps) {
    Derivation *outer = induction->stack;
    Sweep sweep = {.variable = 1};
    power_word_append_power(&sweep.block, u, 0);
    power_word_append_power(&sweep.carrier, v, 0);
    if (!conclude_sweep(induction, outer + 1, &sweep, steps))
        return false;
    PowerWord state = {0};
    power_word_append_power(&state, v, 2);
    size_t start = state.count;
    power_word_append_power(&state, u, 1);
    begin_pair(induction, outer, &state, &sweep.carrier);
    use_lemma(induction, outer, start, outer->word.count, sweep_lemma(&sweep), 1);
    return conclude(induction, outer,
                    (Lemma){.state = &state, .right = &sweep.carrier, .variable = 2});
}

bool induction_commute(Induction *induction, Span word) {
    Derivation *run = induction->stack + 1;
    induction->mirrored = induction->turns & 1;
    power_word_reset(&run->word);
    power_word_append_power(&run->word, word, 0);
    begin(induction, run);
    for (size_t steps = 1;
         steps <= MOST_PLAIN_STEPS && plain_step(induction, run) && run->word.count == word.length;
         steps++)
        for (size_t cut = 1; cut < word.length; cut++)
            if (is_rotation(&run->word, word, cut))
                return conclude_commuting(induction, (Span){word.letters, cut},
                                          span_from(word, cut), steps);
    return false;
}
