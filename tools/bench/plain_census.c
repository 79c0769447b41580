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

// The triple after the positions given, as a number, or OPEN.
static int apply(const Census *census, int triple, const char *positions) {
    int n = census->n;
    for (; *positions; positions++) {
        int image = census->image[*positions == '1' ? triple / n : triple % (n * n)];
        if (image == OPEN)
            return OPEN;
        triple = *positions == '1' ? image * n + triple % n : triple - triple % (n * n) + image;
    }
    return triple;
}

static bool differ(int a, int b) {
    return a != OPEN && b != OPEN && a != b;
}

static bool is_consistent(const Census *census) {
    for (int cell = 0; cell < census->n * census->n; cell++)
        if (census->image[cell] != OPEN &&
            differ(census->image[census->image[cell]], census->image[cell]))
            return false;
    for (int triple = 0; triple < census->n * census->n * census->n; triple++) {
        int normal = apply(census, triple, "212");
        if (normal != OPEN && (differ(normal, apply(census, normal, "1")) ||
                               differ(normal, apply(census, triple, "1212"))))
            return false;
    }
    return true;
}

// NOLINTBEGIN(misc-no-recursion): as deep as a sequence is long, and as there are cells

static unsigned longest_from(Census *census, size_t word) {
    size_t n = (size_t)census->n;
    if (!census->longest[word]) {
        unsigned most = 0;
        for (size_t power = 1; power * n < census->words; power *= n) {
            size_t pair = word / power % (n * n), image = (size_t)census->image[pair];
            unsigned steps =
                image == pair ? 0 : 1 + longest_from(census, word + (image - pair) * power);
            most = MAX(most, steps);
        }
        census->longest[word] = (uint8_t)(most + 1);
    }
    return census->longest[word] - 1U;
}

static void fill(Census *census, int cell) {
    if (cell == census->n + 1 && census->branches++ % census->stride)
        return;
    if (cell == census->n * census->n) {
        census->result.tables++;
        memset(census->longest, 0, census->words);
        for (size_t word = 0; word < census->words; word++) {
            unsigned steps = longest_from(census, word);
            census->result.most_steps = MAX(census->result.most_steps, steps);
        }
        return;
    }
    for (census->image[cell] = 0; census->image[cell] < census->n * census->n;
         census->image[cell]++)
        if (is_consistent(census))
            fill(census, cell + 1);
    census->image[cell] = OPEN;
}

// NOLINTEND(misc-no-recursion)

PlainCensus plain_census(unsigned letters, size_t p, unsigned stride) {
    Census census = {.n = (int)letters, .words = 1, .stride = stride};
    for (size_t i = 0; i < p; i++)
        census.words *= letters;
    for (int cell = 0; cell < MOST_CELLS; cell++)
        census.image[cell] = OPEN;
    g_autofree uint8_t *longest = g_malloc(census.words);
    census.longest = longest;
    fill(&census, 0);
    return census.result;
}
