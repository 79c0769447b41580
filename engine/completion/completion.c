#include "engine/completion/completion.h"

#include "engine/base/limits.h"
#include "engine/completion/overlaps.h"
#include "engine/completion/size.h"

enum {
    // Of the rules that were found before a stop, so that writing them takes no time.
    MOST_PARTIAL_LETTERS = 100000
};

typedef struct {
    Span left, right;
} Relation;

static size_t relation_count(const System *system) {
    return system->rules->count + (system->neutral != NO_LETTER);
}

static Relation relation_at(const System *system, RuleId id) {
    return id < system->rules->count
               ? (Relation){rules_left(system->rules, id), rules_right(system->rules, id)}
               : (Relation){.left = {&system->neutral, 1}};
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
static Rules *list_partial_rules(RuleSet *set, const System *system) {
    Rules *rules = list_rules(set, MOST_PARTIAL_LETTERS);
    size_t found = rules->count;
    for (RuleId id = 0; id < relation_count(system); id++) {
        Relation rule = relation_at(system, id);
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
        rule_set_allocated(
            set, numbers_push(&set->derivation->rules, set->rules[id].equation, &set->allocator));
    return set->stop ? NULL : g_steal_pointer(&rules);
}

Completion completion_find(const System *system, CompletionOptions options, const Budget *budget) {
    RuleSet set = {.order = options.order,
                   .budget = budget,
                   .max_rules = options.max_rules ? options.max_rules : LIMIT_RULES,
                   .max_work = options.max_work ? options.max_work : UINT64_MAX};
    if (options.wants_derivation) {
        set.derivation = g_new0(Derivation, 1);
        set.derivation->relation_count = relation_count(system);
    }
    rule_set_init(&set, system_letter_count(system));
    for (RuleId id = 0; id < relation_count(system) && !set.stop; id++) {
        Relation relation = relation_at(system, id);
        rule_set_add_relation(&set, relation.left, relation.right, id);
    }
    overlaps_resolve_all(&set, options.max_length ? options.max_length : LIMIT_WORD_LETTERS);
    rule_set_sort(&set);
    Rules *rules = set.stop ? NULL : list_complete_rules(&set);
    Completion completion = {.order = options.order, .stop = set.stop};
    if (rules) {
        completion.size = size_of_monoid(&set.index);
        completion.derivation = set.derivation;
        if (set.derivation)
            derivation_prune(set.derivation);
    } else {
        rules = list_partial_rules(&set, system);
        g_clear_pointer(&set.derivation, derivation_free);
    }
    rule_set_clear(&set);
    completion.system = system_new(system->name, alphabet_copy(system->alphabet, NO_LETTER), rules);
    return completion;
}

void completion_clear(Completion *completion) {
    g_clear_pointer(&completion->system, system_free);
    g_clear_pointer(&completion->size, g_free);
    g_clear_pointer(&completion->derivation, derivation_free);
}
