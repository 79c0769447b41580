#include "systems/text/generators.h"

#include "engine/class/garside.h"

#include <inttypes.h>

static Letter find_name(const System *system, const char *name) {
    return alphabet_find(system->alphabet, name, strlen(name));
}

static const System *with_neutral(const System *system) {
    return system->unerased ? system->unerased : system;
}

// A file is numbered only if it is a normalisation with a declared 1, as `derive` writes them.
Numbering numbering_of(const System *system) {
    const PairFunction *function = alphabet_function(system->alphabet);
    if (function && function->ops->tableau)
        return NUMBERING_PLACTIC;
    if (!function && (with_neutral(system)->neutral == NO_LETTER ||
                      find_name(system, "s0") != NO_LETTER || find_name(system, "2") != NO_LETTER))
        return NUMBERING_NONE;
    if (find_name(system, "s1") != NO_LETTER)
        return NUMBERING_ARTIN;
    if (find_name(system, "a1_2") != NO_LETTER)
        return NUMBERING_DUAL;
    return function && find_name(system, "a1") != NO_LETTER ? NUMBERING_PLAIN : NUMBERING_NONE;
}

Letter generators_at(const Generators *generators, uint64_t number) {
    static const char STEMS[] = {
        [NUMBERING_ARTIN] = 's', [NUMBERING_PLACTIC] = 'c', [NUMBERING_PLAIN] = 'a'};
    char name[2 * INDEX_BYTES];
    // Where entries have one digit, c21 is a column and no generator.
    if (!generators->numbering || (generators->numbering == NUMBERING_PLACTIC && number >= 10 &&
                                   find_name(generators->system, "c10") == NO_LETTER))
        return NO_LETTER;
    if (generators->numbering == NUMBERING_DUAL)
        g_snprintf(name, sizeof name, "a%" PRIu64 "_%" PRIu64, number, number + 1);
    else
        g_snprintf(name, sizeof name, "%c%" PRIu64, STEMS[generators->numbering], number);
    return find_name(generators->system, name);
}

static Letter find_delta(const System *system) {
    const PairFunction *function = alphabet_function(system->alphabet);
    if (function) {
        if (!function->ops->complement)
            return NO_LETTER;
        g_autofree char *one = g_malloc0(2 * function->element_size);
        pair_function_find(function, "1", one);
        function->ops->complement(function, one, one + function->element_size);
        return alphabet_intern_element(system->alphabet, one + function->element_size);
    }
    const System *whole = with_neutral(system);
    g_autofree Letter *complements = whole->neutral != NO_LETTER && system_map(whole)
                                         ? garside_complements(whole->table, whole->neutral)
                                         : NULL;
    return complements
               ? find_name(system, alphabet_name(whole->alphabet, complements[whole->neutral]))
               : NO_LETTER;
}

// A Garside family holds the right divisors of its members, but not always the left ones.
Letter generators_multiply(const Generators *generators, Span word) {
    const System *system = generators->system;
    g_autofree RuleId *found = system_match_buffer(system);
    Letter product = word.length ? word.letters[word.length - 1] : NO_LETTER;
    for (size_t i = word.length; i > 1; i--) {
        if (!system_rules_at(system, (Span){(Letter[]){word.letters[i - 2], product}, 2}, found))
            return NO_LETTER;
        Span right = rules_right(system->rules, *found);
        if (rules_left(system->rules, *found).length != 2 ||
            (right.length != 1 && (right.length != 2 || right.letters[1] != system->neutral)))
            return NO_LETTER;
        product = right.letters[0];
    }
    return product;
}

// A generator's name is one letter with its digits, underscores and primes.
static bool is_product_of_its_name(const Generators *generators, Letter letter) {
    Alphabet *alphabet = generators->system->alphabet;
    g_auto(Word) word = {0};
    for (const char *at = alphabet_name(alphabet, letter), *end = NULL; *at; at = end) {
        end = g_utf8_next_char(at);
        end += strspn(end, G_CSET_DIGITS "_'");
        Letter generator = alphabet_find(alphabet, at, (size_t)(end - at));
        if (generator == NO_LETTER || !g_unichar_isalpha(g_utf8_get_char(at)))
            return false;
        word_push(&word, generator);
    }
    return generators_multiply(generators, word_span(&word)) == letter;
}

Generators generators_of(System *system) {
    Generators generators = {.system = system,
                             .numbering = numbering_of(system),
                             .delta = find_delta(system),
                             .names_are_products = true};
    size_t count = alphabet_function(system->alphabet) ? 0 : system_letter_count(system);
    for (Letter letter = 0; letter < count; letter++) {
        Range name = range_of(alphabet_name(system->alphabet, letter));
        generators.names_hold_signs |= symbol_run_end(name) != name.end;
        if (generators.names_are_products && letter != system->neutral)
            generators.names_are_products = is_product_of_its_name(&generators, letter);
    }
    return generators;
}

// The letter of that stem, whether its name has an underscore before the index or not.
static Letter find_with_stem(const Generators *generators, gunichar stem, const Symbol *symbol) {
    g_autoptr(GString) name = g_string_append_unichar(g_string_new(NULL), stem);
    gssize stem_length = (gssize)name->len;
    g_string_append(name, symbol->index);
    for (unsigned i = 0; i < symbol->primes; i++)
        g_string_append_c(name, '\'');
    Letter letter = find_name(generators->system, name->str);
    if (letter != NO_LETTER || !*symbol->index)
        return letter;
    return find_name(generators->system, g_string_insert_c(name, stem_length, '_')->str);
}

// 0 unless the symbol has one number for an index, and no primes.
static uint64_t number_of(const Symbol *symbol) {
    guint64 number = 0;
    return !symbol->primes && *symbol->index != '0' &&
                   g_ascii_string_to_unsigned(symbol->index, 10, 1, UINT32_MAX, &number, NULL)
               ? number
               : 0;
}

// An index must be that of the whole monoid: the number of strands, or else of generators.
static bool is_delta(const Generators *generators, const Symbol *symbol) {
    if (symbol->stem != STEM_DELTA &&
        (symbol->stem != STEM_SMALL_DELTA || generators->numbering != NUMBERING_DUAL))
        return false;
    if (!*symbol->index)
        return !symbol->primes;
    uint64_t rank = number_of(symbol) - (generators->numbering != NUMBERING_PLAIN);
    return generators_at(generators, rank) != NO_LETTER &&
           generators_at(generators, rank + 1) == NO_LETTER;
}

static Letter find_dual(const Generators *generators, gunichar stem, const Symbol *symbol) {
    if (stem == STEM_SIGMA || stem == 's')
        return generators_at(generators, number_of(symbol));
    // Up to 9 strands, a_{13} can only be a_{1,3}. Birman, Ko and Lee write a_{3,1} for it.
    const char *index = symbol->index;
    bool two_digits = strlen(index) == 2 && generators_at(generators, 9) == NO_LETTER;
    if (!two_digits && !symbol->has_comma)
        return NO_LETTER;
    guint64 i = two_digits ? (guint64)(*index - '0') : g_ascii_strtoull(index, NULL, 10);
    guint64 j = g_ascii_strtoull(two_digits ? index + 1 : strchr(index, '_') + 1, NULL, 10);
    Symbol pair = {.primes = symbol->primes};
    g_snprintf(pair.index, INDEX_BYTES, "%" PRIu64 "_%" PRIu64, MIN(i, j), MAX(i, j));
    return find_with_stem(generators, stem, &pair);
}

static Meaning find_positive(const Generators *generators, gunichar stem, const Symbol *symbol) {
    Numbering numbering = generators->numbering;
    Letter letter = find_with_stem(generators, stem, symbol);
    if (letter == NO_LETTER && stem == STEM_SIGMA && *symbol->index)
        letter = find_with_stem(generators, 's', symbol);
    if (letter == NO_LETTER && numbering == NUMBERING_DUAL)
        letter = find_dual(generators, stem, symbol);
    if (letter != NO_LETTER || *symbol->index || symbol->primes || stem < 'a' || stem > 'z' ||
        numbering == NUMBERING_DUAL)
        return (Meaning){.letter = letter};
    return (Meaning){.letter = generators_at(generators, stem - 'a' + 1), .alphabetic = true};
}

Meaning generators_find(const Generators *generators, const Symbol *symbol) {
    Meaning meaning = find_positive(generators, symbol->stem, symbol);
    if (meaning.letter != NO_LETTER)
        return meaning;
    if (is_delta(generators, symbol))
        return (Meaning){.letter = generators->delta};
    bool in_group = generators->delta != NO_LETTER || generators->numbering == NUMBERING_ARTIN;
    // A_{i,j} is the usual name of a pure braid.
    bool is_pure = generators->numbering == NUMBERING_DUAL && symbol->stem == 'A';
    if (!in_group || is_pure || symbol->stem < 'A' || symbol->stem > 'Z')
        return meaning;
    meaning = find_positive(generators, g_unichar_tolower(symbol->stem), symbol);
    meaning.inverse = true;
    return meaning;
}
