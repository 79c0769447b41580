#include "engine/worst/symbolic/symmetry.h"

#include "engine/base/rng.h"

#include <string.h>

enum {
    MOST_LETTERS = 256,
    REFINEMENTS = 4,
    SEARCH_WORK = 1 << 21
};

static Span right_of(const System *system, size_t s, size_t t, bool *has_rule) {
    RuleId rule = system->table->first_rule[pair_index(system->table, s, t)];
    *has_rule = rule != NO_RULE;
    return *has_rule ? rules_right(system->rules, rule) : (Span){0};
}

// Letters that a renaming may exchange get the same colour.
static uint64_t *colour_letters(const System *system) {
    size_t n = system_letter_count(system);
    uint64_t *colours = g_new0(uint64_t, n);
    for (unsigned round = 0; round < REFINEMENTS; round++) {
        g_autofree uint64_t *before = g_memdup2(colours, n * sizeof *colours);
        for (RuleId id = 0; id < system->rules->count; id++) {
            Span sides = {rules_left(system->rules, id).letters,
                          2 + rules_right(system->rules, id).length};
            uint64_t hash = 1;
            for (size_t i = 0; i < sides.length; i++)
                hash = mix64(hash + before[sides.letters[i]] + 1);
            for (size_t i = 0; i < sides.length; i++)
                colours[sides.letters[i]] += mix64(hash + i + 1);
        }
    }
    return colours;
}

// Whether the rule of s t agrees with that of its image, on the letters up to `last`.
static bool keeps_pair(const System *system, const uint32_t *image, size_t last, size_t s,
                       size_t t) {
    bool has_rule = false, image_has_rule = false;
    Span right = right_of(system, s, t, &has_rule),
         image_right = right_of(system, image[s], image[t], &image_has_rule);
    if (has_rule != image_has_rule || right.length != image_right.length)
        return false;
    for (size_t i = 0; i < right.length; i++)
        if (right.letters[i] <= last && image[right.letters[i]] != image_right.letters[i])
            return false;
    return true;
}

static bool keeps_pairs_with(const System *system, const uint32_t *image, size_t last, size_t s) {
    for (size_t t = 0; t <= last; t++)
        if (image[t] == image[s]
                ? t != s || !keeps_pair(system, image, last, s, s)
                : !keeps_pair(system, image, last, s, t) || !keeps_pair(system, image, last, t, s))
            return false;
    return true;
}

static unsigned index_of(const Symmetry *group, const uint32_t *image) {
    unsigned index = 0;
    while (index < group->order &&
           memcmp(symmetry_images(group, index), image, group->width * sizeof *image) != 0)
        index++;
    return index;
}

// Writes g after h to the spare row past the group's last, and returns that row.
static uint32_t *compose(const Symmetry *group, unsigned g, unsigned h) {
    uint32_t *product = group->images + group->order * group->width;
    for (size_t column = 0; column < group->width; column++)
        product[column] = symmetry_images(group, g)[symmetry_images(group, h)[column]];
    return product;
}

// Adds a renaming and its products, unless the group would grow too large.
static void adjoin(Symmetry *group, const uint32_t *image) {
    unsigned before = group->order;
    if (index_of(group, image) < before)
        return;
    memcpy(group->images + group->order++ * group->width, image, group->width * sizeof *image);
    for (unsigned g = 0; g < group->order && group->order <= MOST_RENAMINGS; g++)
        for (unsigned h = 0; h <= 2 * g + 1 && group->order <= MOST_RENAMINGS; h++)
            group->order += index_of(group, h % 2 ? compose(group, g, h / 2)
                                                  : compose(group, h / 2, g)) == group->order;
    if (group->order > MOST_RENAMINGS)
        group->order = before;
}

// Backtracks over the image of each letter in turn.
static void search(const System *system, Symmetry *group) {
    size_t n = system_letter_count(system), work = 0;
    g_autofree uint64_t *colours = colour_letters(system);
    g_autofree uint32_t *image = g_memdup2(group->images, group->width * sizeof *image);
    image[0] = NO_LETTER;
    for (size_t s = 0; work < SEARCH_WORK && 2 * group->order <= MOST_RENAMINGS;) {
        if (++image[s] == n) {
            if (!s--)
                return;
            continue;
        }
        work += colours[s] == colours[image[s]] ? s + 1 : 1;
        if (colours[s] != colours[image[s]] || !keeps_pairs_with(system, image, s, s))
            continue;
        if (s + 1 < n) {
            image[++s] = NO_LETTER;
            continue;
        }
        size_t kept = 0;
        while (kept < n && keeps_pairs_with(system, image, s, kept))
            kept++;
        work += kept * n;
        if (kept == n)
            adjoin(group, image);
    }
}

static unsigned translate(uint8_t products[][MOST_RENAMINGS], unsigned g, unsigned set) {
    unsigned translated = 0;
    for (unsigned h = 0; set >> h; h++)
        translated |= (set >> h & 1) << products[g][h];
    return translated;
}

// A set is a coset when each of its members, undone, takes it to one and the same subgroup.
static void number_cosets(Symmetry *group) {
    uint8_t products[MOST_RENAMINGS][MOST_RENAMINGS] = {{0}};
    for (unsigned g = 0; g < group->order; g++) {
        for (unsigned h = 0; h < group->order; h++) {
            products[g][h] = (uint8_t)index_of(group, compose(group, g, h));
            if (!products[g][h])
                group->inverse[g] = (uint8_t)h;
        }
    }
    uint8_t next_tag = TAG_ALL + 1;
    for (unsigned set = 1; set < 1U << group->order; set++) {
        unsigned first = (unsigned)__builtin_ctz(set);
        bool is_coset = true;
        for (unsigned g = first; set >> g; g++)
            is_coset &= !(set >> g & 1) || translate(products, group->inverse[g], set) ==
                                               translate(products, group->inverse[first], set);
        if (is_coset) {
            group->member[next_tag] = (uint8_t)first;
            group->tag_of_coset[set] = next_tag++;
        }
    }
    for (unsigned g = 0; g < group->order; g++) {
        group->renamed_tag[g][TAG_ALL] = TAG_ALL;
        for (unsigned set = 1; set < 1U << group->order; set++)
            group->renamed_tag[g][group->tag_of_coset[set]] =
                group->tag_of_coset[translate(products, g, set)];
    }
}

Symmetry *symmetry_find(const System *system, size_t width) {
    Symmetry *group = g_new(Symmetry, 1);
    *group = (Symmetry){
        .order = 1, .width = width, .images = g_new(uint32_t, (MOST_RENAMINGS + 2) * width)};
    for (uint32_t column = 0; column < width; column++)
        group->images[column] = column;
    if (system->table && system->most_matches == 1 && system_letter_count(system) <= MOST_LETTERS)
        search(system, group);
    number_cosets(group);
    return group;
}

void symmetry_free(Symmetry *symmetry) {
    if (symmetry)
        g_free(symmetry->images);
    g_free(symmetry);
}
