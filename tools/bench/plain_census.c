#include "tools/bench/plain_census.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum {
    MOST_CELLS = 16,
    OPEN = -1
};

typedef struct {
    int n;
    size_t words;
    unsigned stride, branches;
    int image[MOST_CELLS];
    uint8_t *longest; // plus one; 0 until known
    PlainCensus result;
} Census;

// Pairs and triples are numbers in base 4, whatever the letters. Returns the triple after the
// positions given, or OPEN.
static int apply(const Census *census, int triple, const char *positions) {
    for (; *positions; positions++) {
        int shift = *positions == '1' ? 2 : 0, pair = triple >> shift & 15;
        if (census->image[pair] == OPEN)
            return OPEN;
        triple ^= (pair ^ census->image[pair]) << shift;
    }
    return triple;
}

static bool has_letters(const Census *census, int word) {
    return (word & 3) < census->n && (word >> 2 & 3) < census->n && word >> 4 < census->n;
}

static bool differ(int a, int b) {
    return a != OPEN && b != OPEN && a != b;
}

static bool is_consistent(const Census *census) {
    for (int triple = 0; triple < 64; triple++) {
        int normal = has_letters(census, triple) ? apply(census, triple, "212") : OPEN;
        if (normal != OPEN && (differ(normal, apply(census, normal, "1")) ||
                               differ(normal, apply(census, triple, "1212"))))
            return false;
    }
    return true;
}

// NOLINTBEGIN(misc-no-recursion): as deep as a sequence is long, and as there are cells

static unsigned longest_from(Census *census, size_t word) {
    if (!census->longest[word]) {
        unsigned most = 0;
        for (unsigned shift = 0; census->words >> shift >= 16; shift += 2) {
            size_t pair = word >> shift & 15, image = (size_t)census->image[pair];
            unsigned steps =
                image == pair ? 0 : 1 + longest_from(census, word ^ (pair ^ image) << shift);
            most = MAX(most, steps);
        }
        census->longest[word] = (uint8_t)(most + 1);
    }
    return census->longest[word] - 1U;
}

static void fill(Census *census, int cell) {
    if (cell == 5 && census->branches++ % census->stride)
        return;
    if (cell == MOST_CELLS) {
        census->result.tables++;
        memset(census->longest, 0, census->words);
        for (size_t word = 0; word < census->words; word++) {
            unsigned steps = longest_from(census, word);
            census->result.most_steps = MAX(census->result.most_steps, steps);
        }
        return;
    }
    if (census->image[cell] != OPEN) {
        fill(census, cell + 1);
        return;
    }
    // A value must be a normal pair, and is made one if it is still open.
    for (int value = 0; value < MOST_CELLS; value++) {
        int before = census->image[value];
        if (!has_letters(census, value) || differ(before, value))
            continue;
        census->image[cell] = census->image[value] = value;
        if (is_consistent(census))
            fill(census, cell + 1);
        census->image[value] = before;
        census->image[cell] = OPEN;
    }
}

// NOLINTEND(misc-no-recursion)

PlainCensus plain_census(unsigned letters, size_t p, unsigned stride) {
    Census census = {.n = (int)letters, .words = 1, .stride = stride};
    for (size_t i = 0; i < p; i++)
        census.words *= 4;
    for (int cell = 0; cell < MOST_CELLS; cell++)
        census.image[cell] = has_letters(&census, cell) ? OPEN : cell;
    g_autofree uint8_t *longest = g_malloc(census.words);
    census.longest = longest;
    fill(&census, 0);
    return census.result;
}
