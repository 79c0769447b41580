#include "tools/library/questions/verdict_sentences.h"

enum {
    SHOWN_RULES = 40,
    SHOWN_OF_A_PROBLEM = 12,
    SHOWN_BYTES_A_RULE = 200
};

// "weights and match-bounds"
static const char *techniques_text(Answer *answer, const Proof *proof) {
    g_autoptr(GPtrArray) used = g_ptr_array_new();
    for (unsigned i = 0; i < proof->steps->len; i++) {
        const ProofStep *step = proof->steps->pdata[i];
        if (!g_ptr_array_find(used, step->technique->name, NULL))
            g_ptr_array_add(used, (void *)step->technique->name);
    }
    g_autoptr(GString) text = g_string_new(used->len ? NULL : "having no rules");
    for (unsigned i = 0; i < used->len; i++)
        g_string_append_printf(text, "%s%s",
                               !i                  ? ""
                               : i + 1 < used->len ? ", "
                                                   : " and ",
                               (const char *)used->pdata[i]);
    return answer_text(answer, "%s", text->str);
}

const char *verdict_summary(Answer *answer, const Verdict *verdict) {
    static const char *const classes[] = {
        [CLASS_3_3] = "class (3,3)", [CLASS_4_3] = "class (4,3)", [CLASS_3_4] = "class (3,4)"};
    const Witness *witness = verdict->witness;
    if (verdict->identity)
        return classes[verdict->identity];
    if (verdict->ordering)
        return "an order that every rule decreases";
    if (verdict->proof)
        return techniques_text(answer, verdict->proof);
    if (!witness)
        return verdict->stop == STOP_INTERRUPT ? "interrupted" : "no proof and no loop found";
    return answer_text(answer, "a %s of %zu step%s", witness_kind_name(witness->kind),
                       witness_length(witness), plural(witness_length(witness)));
}

static const char *weights_text(Answer *answer, const Alphabet *alphabet, const uint32_t *weights) {
    g_autoptr(GString) text = g_string_new(NULL);
    bool has_zeros = false;
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++) {
        if (weights[letter])
            g_string_append_printf(text, "%s%s = %u", text->len ? ", " : "",
                                   alphabet_name(alphabet, letter), weights[letter]);
        has_zeros |= !weights[letter];
    }
    return answer_text(answer, "%s%s", text->str, has_zeros ? ", the rest 0" : "");
}

static void say_ordering(Answer *answer, const char *label, const System *system,
                         const Ordering *ordering) {
    unsigned weightings = ordering->weightings->len;
    for (unsigned i = 0; i < weightings; i++)
        answer_say(answer, label, "%s by weight, with %s", i ? "then" : "words are compared",
                   weights_text(answer, system->alphabet, ordering->weightings->pdata[i]));
    if (ordering->precedence) {
        size_t count = system_letter_count(system);
        g_autofree Letter *rising = g_new0(Letter, count + 1);
        for (Letter letter = 0; letter < count; letter++)
            rising[ordering->precedence[letter]] = letter;
        g_autoptr(GString) chain = g_string_new(NULL);
        alphabet_append_word(system->alphabet, (Span){rising, count}, " < ", chain);
        answer_say(answer, label, "%s by length, then letter by letter from the %s, with %s",
                   weightings ? "then" : "words are compared",
                   ordering->from_right ? "right" : "left", chain->str);
    }
    const Rules *rules = system->rules;
    for (RuleId rule = 0; weightings && rules->count <= SHOWN_RULES && rule < rules->count;
         rule++) {
        g_autofree char *spelled = system_spell_rule(system, rule);
        answer_say(answer, label, "comparison %d decides %s",
                   ordering_decreases(ordering, rules_left(rules, rule), rules_right(rules, rule)) +
                       1,
                   spelled);
    }
}

void verdict_say_proof(Answer *answer, const char *label, const System *system,
                       const Verdict *verdict) {
    if (verdict->padded)
        answer_say(answer, label, "that is the class of the rules once a neutral letter pads them");
    if (verdict->ordering)
        say_ordering(answer, label, system, verdict->ordering);
    if (verdict->witness) {
        answer_say(answer, label, "%s", answer_sequence(answer, system, verdict->witness));
        answer_say(answer, label, "at positions %s",
                   answer_positions(answer, system, verdict->witness));
    }
}

static void say_rules(Answer *answer, const Problem *problem, const Rules *list) {
    size_t shown = list->count > SHOWN_OF_A_PROBLEM ? SHOWN_OF_A_PROBLEM - 2 : list->count;
    for (RuleId id = 0; id < shown; id++) {
        g_autoptr(GString) text = g_string_new(NULL);
        problem_append_rule(problem, list, id, text);
        const char *cut = text->len > SHOWN_BYTES_A_RULE
                              ? g_strrstr_len(text->str, SHOWN_BYTES_A_RULE, " ")
                              : NULL;
        if (cut)
            g_string_append(g_string_truncate(text, (size_t)(cut - text->str)), " ...");
        answer_say(answer, NULL, "    %s", text->str);
    }
    if (shown < list->count)
        answer_say(answer, NULL, "    and %zu more", list->count - shown);
}

static bool has_same_rules(const Problem *a, const Problem *b) {
    return a && a->rules->count == b->rules->count &&
           span_equal(word_span(&a->rules->sides), word_span(&b->rules->sides));
}

// Its rules are left out if they are those of the problem `before`, which may be NULL.
static void say_problem(Answer *answer, const Problem *problem, const Problem *before,
                        unsigned number) {
    size_t rules = problem->rules->count, pairs = problem->pairs ? problem->pairs->count : 0;
    bool is_same = pairs && has_same_rules(before, problem);
    if (pairs) {
        answer_say(answer, NULL, "Problem %u has %zu pair%s:", number, pairs, plural(pairs));
        say_rules(answer, problem, problem->pairs);
        answer_say(answer, NULL, "  with %s%zu rule%s%s", is_same ? "the same " : "", rules,
                   plural(rules), is_same || !rules ? "." : ":");
    } else {
        answer_say(answer, NULL, "Problem %u has %zu rule%s:", number, rules, plural(rules));
    }
    if (!is_same)
        say_rules(answer, problem, problem->rules);
}

// Step n is on problem n.
static void say_results(Answer *answer, const ProofStep *step, GHashTable *numbers) {
    g_autoptr(GString) text = g_string_new(NULL);
    size_t count = 0;
    for (unsigned i = 0; i < step->results->len; i++) {
        unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, step->results->pdata[i]));
        if (number)
            g_string_append_printf(text, "%s%u", count++ ? ", " : "", number);
    }
    if (count)
        answer_say(answer, NULL, "  That leaves problem%s %s.", plural(count), text->str);
    else
        answer_say(answer, NULL, "  That leaves nothing.");
}

void verdict_say_steps(Answer *answer, const Proof *proof) {
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < proof->steps->len; i++)
        g_hash_table_insert(numbers, (void *)((ProofStep *)proof->steps->pdata[i])->problem,
                            GUINT_TO_POINTER(i + 1));
    const Problem *before = NULL;
    for (unsigned i = 0; i < proof->steps->len; i++) {
        const ProofStep *step = proof->steps->pdata[i];
        say_problem(answer, step->problem, before, i + 1);
        before = step->problem;
        g_autoptr(GString) text = g_string_new(NULL);
        step->technique->explain(step, text);
        g_auto(GStrv) lines = g_strsplit(g_strchomp(text->str), "\n", 0);
        for (char **line = lines; *line; line++)
            answer_say(answer, NULL, "  %s", *line);
        say_results(answer, step, numbers);
    }
}
