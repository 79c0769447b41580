#include "engine/completion/completion.h"

#include "engine/base/limits.h"
#include "engine/completion/overlaps.h"
#include "engine/completion/size.h"

enum {
    // Of the rules that were found before a stop, so that writing them takes no time.
    MOST_PARTIAL_LETTERS = 100000,
    BYTES_A_CERTIFIED_NUMBER = 80 // or letter, in JSON
};

typedef struct {
    Span left, right;
} Relation;

Rules *completion_relations(const System *system) {
    Rules *relations = rules_new();
    for (RuleId id = 0; id < system->rules->count; id++)
        rules_add(relations, rules_left(system->rules, id), rules_right(system->rules, id));
    if (system->neutral != NO_LETTER)
        rules_add(relations, (Span){&system->neutral, 1}, (Span){0});
    return relations;
}

// The rules of the set from the shortest on, as many as have `most_letters`.
static Rules *list_rules(RuleSet *set, size_t most_letters) {
    Rules *rules = rules_new();
    for (RuleId id = 0; id < set->count; id++) {
        Span left = rule_set_left(set, id), right = rule_set_right(set, id);
        if (rules->sides.length + left.length + right.length > most_letters)
            break;
        rules_add(rules, left, right);
    }
    return rules;
}

// Whether one of the first `count` rules, whose left sides are in shortlex order, is that one.
static bool has_rule(const Rules *rules, size_t count, Relation rule) {
    for (size_t low = 0, high = count; low < high;) {
        RuleId middle = (RuleId)((low + high) / 2);
        int sign = word_order_compare(WORD_ORDER_SHORTLEX, rules_left(rules, middle), rule.left);
        if (!sign)
            return span_equal(rules_right(rules, middle), rule.right);
        if (sign < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

// Every rule follows from the relations, so with them any choice of rules presents the monoid.
static Rules *list_partial_rules(RuleSet *set, const Rules *relations) {
    Rules *rules = list_rules(set, MOST_PARTIAL_LETTERS);
    size_t found = rules->count;
    for (RuleId id = 0; id < relations->count; id++) {
        Relation rule = {rules_left(relations, id), rules_right(relations, id)};
        int sign = word_order_compare(set->order, rule.left, rule.right);
        if (sign < 0)
            rule = (Relation){rule.right, rule.left};
        if (sign && !has_rule(rules, found, rule))
            rules_add(rules, rule.left, rule.right);
    }
    return rules;
}

// NULL if that stops the set.
static Rules *list_complete_rules(RuleSet *set) {
    g_autoptr(Rules) rules = list_rules(set, LIMIT_RULE_LETTERS);
    if (rules->count < set->count)
        set->stop = STOP_LENGTH;
    for (RuleId id = 0; set->derivation && id < set->count; id++)
        rule_set_allocated(set, numbers_push(&set->derivation->conclusions, set->rules[id].equation,
                                             &set->allocator));
    return set->stop ? NULL : g_steal_pointer(&rules);
}

static void conclude_goal(RuleSet *set) {
    for (size_t side = 0; set->derivation && side < 2; side++) {
        const Numbers *steps = &set->branches[side].steps;
        Lemma lemma = {set->goal[side], {{0}, {steps->items, steps->count}}};
        uint32_t equation = 0;
        rule_set_allocated(
            set, derivation_add(set->derivation, lemma, &equation, &set->allocator) &&
                     numbers_push(&set->derivation->conclusions, equation, &set->allocator));
    }
}

Completion completion_find(const System *system, CompletionOptions options, const Budget *budget) {
    g_autoptr(Rules) relations = completion_relations(system);
    RuleSet set = {.order = options.order,
                   .budget = budget,
                   .goal = options.goal,
                   .max_rules = options.max_rules ? options.max_rules : LIMIT_RULES,
                   .max_work = options.max_work ? options.max_work : UINT64_MAX};
    if (options.wants_derivation) {
        set.derivation = g_new0(Derivation, 1);
        set.derivation->relation_count = relations->count;
    }
    rule_set_init(&set, system_letter_count(system));
    overlaps_resolve_all(&set, relations,
                         options.max_length ? options.max_length : LIMIT_WORD_LETTERS);
    rule_set_sort(&set);
    if (set.has_joined_goal)
        conclude_goal(&set);
    Rules *rules = set.stop || set.has_joined_goal ? NULL : list_complete_rules(&set);
    if (set.derivation && !set.stop) {
        derivation_prune(set.derivation);
        rule_set_allocated(&set, set.derivation->contents.count <
                                     budget->memory / BYTES_A_CERTIFIED_NUMBER);
    }
    if (set.stop) {
        g_clear_pointer(&set.derivation, derivation_free);
        g_clear_pointer(&rules, rules_free);
    }
    Completion completion = {.order = options.order,
                             .stop = set.stop,
                             .has_joined_goal = set.has_joined_goal && !set.stop,
                             .size = rules ? size_of_monoid(&set.index) : NULL,
                             .derivation = set.derivation,
                             .work = set.work};
    if (!rules)
        rules = list_partial_rules(&set, relations);
    rule_set_clear(&set);
    completion.system = system_new(system->name, alphabet_copy(system->alphabet, NO_LETTER), rules);
    return completion;
}

static json_t *describe_steps(Span steps) {
    json_t *numbers = json_array();
    for (size_t i = 0; i < steps.length; i++)
        json_array_append_new(numbers, json_integer((json_int_t)steps.letters[i] + 1));
    return numbers;
}

json_t *completion_certificate(const Completion *completion, const System *relations,
                               size_t added_count) {
    const Derivation *derivation = completion->derivation;
    json_t *added = json_array(), *lemmas = json_array();
    for (Letter letter = 0; letter < added_count; letter++) {
        Span word =
            rules_left(relations->rules, (RuleId)(relations->rules->count - added_count + letter));
        json_array_append_new(added, json_pack("{ss so}", "letter",
                                               alphabet_name(relations->alphabet, letter), "word",
                                               certificate_word(relations, word)));
    }
    for (size_t i = 0; i < derivation_lemma_count(derivation); i++) {
        Lemma lemma = derivation_lemma(derivation, i);
        json_array_append_new(lemmas, json_pack("{so so so}", "word",
                                                certificate_word(relations, lemma.word), "left",
                                                describe_steps(lemma.steps[0]), "right",
                                                describe_steps(lemma.steps[1])));
    }
    const Numbers *conclusions = &derivation->conclusions;
    return json_pack("{ss ss* so so so}", "kind", completion->size ? "completion" : "derivation",
                     "order", completion->size ? word_order_name(completion->order) : NULL, "added",
                     added, "lemmas", lemmas, "conclusions",
                     describe_steps((Span){conclusions->items, conclusions->count}));
}

void completion_clear(Completion *completion) {
    g_clear_pointer(&completion->system, system_free);
    g_clear_pointer(&completion->size, g_free);
    g_clear_pointer(&completion->derivation, derivation_free);
}
