#include "systems/presentation/relations.h"

#include "engine/core/neutral.h"

#include <string.h>

void relations_add(Rules *relations, Span left, Span right) {
    if (left.length)
        rules_add(relations, left, right);
    else if (right.length)
        rules_add(relations, right, (Span){0});
}

const char *relations_name_inverse(Alphabet *taken, const char *name, bool capital) {
    g_autoptr(GString) inverse = g_string_new(name);
    if (capital)
        inverse->str[0] = g_ascii_toupper(*name);
    while (alphabet_find(taken, inverse->str, inverse->len) != NO_LETTER) {
        inverse->str[0] = *name;
        g_string_append(inverse, "_inv");
    }
    return alphabet_name(taken, alphabet_intern(taken, inverse->str, inverse->len));
}

System *relations_finish(const char *name, Alphabet *letters, Rules *rules) {
    RuleId last = (RuleId)rules->count - 1;
    if (rules->count < 2 || rules_left(rules, last).length != 1 || rules_right(rules, last).length)
        return system_new(name, letters, rules);
    Rules *others = rules_new();
    for (RuleId id = 0; id < last; id++)
        rules_add(others, rules_left(rules, id), rules_right(rules, id));
    g_autoptr(System) system = system_new(name, alphabet_copy(letters, NO_LETTER), others);
    system->neutral = rules_left(rules, last).letters[0];
    if (!shape_is_quadratic(system->shape) || !shape_preserves_length(system->shape) ||
        neutral_counterexample(system, system->neutral) != NO_LETTER)
        return system_new(name, letters, rules);
    alphabet_free(letters);
    rules_free(rules);
    return g_steal_pointer(&system);
}

static Alphabet *with_inverses(const Alphabet *generators) {
    bool all_small = true;
    for (Letter g = 0; g < alphabet_size(generators); g++)
        all_small &= g_ascii_islower(*alphabet_name(generators, g));
    g_autoptr(Alphabet) taken = alphabet_copy(generators, NO_LETTER);
    Alphabet *letters = alphabet_new();
    for (Letter g = 0; g < alphabet_size(generators); g++) {
        const char *name = alphabet_name(generators, g);
        const char *inverse = relations_name_inverse(taken, name, all_small);
        alphabet_intern(letters, name, strlen(name));
        alphabet_intern(letters, inverse, strlen(inverse));
    }
    return letters;
}

static char *describe(Presented kind, const Alphabet *letters) {
    if (kind == PRESENTED_LIKE_MONOID)
        return g_strdup("a monoid; for the group, write Group<...>");
    if (kind == PRESENTED_SEMIGROUP)
        return g_strdup("a monoid: the semigroup with one more element, the empty word");
    if (kind == PRESENTED_MONOID || !alphabet_size(letters))
        return NULL;
    return g_strdup_printf("a group%s; the inverse of %s is %s",
                           kind == PRESENTED_LIKE_GROUP ? ", since it has inverses or relators"
                                                        : "",
                           alphabet_name(letters, 0), alphabet_name(letters, 1));
}

System *relations_to_system(const char *name, Presented kind, const Alphabet *generators,
                            const Rules *relations) {
    bool is_group = presented_is_group(kind);
    Alphabet *letters = is_group ? with_inverses(generators) : alphabet_copy(generators, NO_LETTER);
    Rules *rules = rules_new();
    for (Letter letter = 0; is_group && letter < alphabet_size(letters); letter++)
        rules_add(rules, (Span){(Letter[]){letter, letter ^ 1}, 2}, (Span){0});
    size_t cancelling = rules->sides.length;
    for (RuleId id = 0; id < relations->count; id++)
        rules_add(rules, rules_left(relations, id), rules_right(relations, id));
    for (size_t i = cancelling; is_group && i < rules->sides.length; i++) {
        Letter *letter = &rules->sides.letters[i];
        *letter = 2 * (*letter & ~INVERSE_LETTER) + (*letter >= INVERSE_LETTER);
    }
    System *system = relations_finish(name, letters, rules);
    system->read_as = describe(kind, system->alphabet);
    return system;
}
