#include "systems/presentation/cayley_ball.h"

#include "systems/presentation/weight.h"
#include "systems/text/range.h"

enum {
    CHECK_EVERY = 1 << 12
};

// The elements of one weight.
typedef struct {
    uint64_t weight;
    Element start, end;
} Level;

// The edges into a new level, numbered generator by generator, and a union-find forest on them
// whose classes are the new elements. A root is the least of its class.
typedef struct {
    uint64_t weight;
    Level sources[MOST_GENERATORS];
    uint32_t offsets[MOST_GENERATORS];
    uint32_t count;
    uint32_t *parents;
} Frontier;

static bool add_elements(CayleyBall *ball, size_t count, uint64_t weight) {
    size_t size = ball->size + count, k = ball->generator_count;
    if (size * k > MOST_EDGES)
        ball->stop = STOP_LENGTH;
    else if (!BOUNDED_RESERVE(&ball->allocator, ball->vertices, ball->vertex_capacity, size) ||
             !BOUNDED_RESERVE(&ball->allocator, ball->cells, ball->cell_capacity, size * k))
        ball->stop = STOP_MEMORY;
    if (ball->stop)
        return false;
    // Bytes of all ones make every field ABSENT.
    memset(ball->vertices + ball->size, 0xff, count * sizeof(Vertex));
    memset(ball->cells + ball->size * k, 0xff, count * k * sizeof(Cell));
    Level level = {weight, (Element)ball->size, (Element)size};
    g_array_append_val(ball->levels, level);
    ball->size = size;
    ball->radius = weight;
    return true;
}

CayleyBall *ball_new(const Presentation *presentation, const uint32_t *weights,
                     const Budget *budget) {
    CayleyBall *ball = g_new(CayleyBall, 1);
    *ball = (CayleyBall){.presentation = presentation,
                         .weights = weights,
                         .budget = budget,
                         .generator_count = alphabet_size(presentation->generators),
                         .levels = g_array_new(FALSE, FALSE, sizeof(Level)),
                         .allocator = {budget->memory}};
    if (add_elements(ball, 1, 0))
        ball->vertices[IDENTITY].length = 0;
    return ball;
}

void ball_free(CayleyBall *ball) {
    if (!ball)
        return;
    g_free(ball->vertices);
    g_free(ball->cells);
    g_array_unref(ball->levels);
    g_free(ball);
}

// The first level that `extra` takes to at least `weight`, or else the last.
static Level level_reaching(const CayleyBall *ball, uint64_t weight, uint64_t extra) {
    unsigned low = 0, high = ball->levels->len - 1;
    while (low < high) {
        unsigned middle = (low + high) / 2;
        if (g_array_index(ball->levels, Level, middle).weight + extra < weight)
            low = middle + 1;
        else
            high = middle;
    }
    return g_array_index(ball->levels, Level, low);
}

// The level that `extra` takes to exactly `weight`, which may be empty.
static Level level_below(const CayleyBall *ball, uint64_t weight, uint64_t extra) {
    Level level = level_reaching(ball, weight, extra);
    return level.weight + extra == weight ? level : (Level){0};
}

static Frontier find_frontier(const CayleyBall *ball) {
    Frontier frontier = {.weight = UINT64_MAX};
    for (Letter g = 0; g < ball->generator_count; g++) {
        Level source = level_reaching(ball, ball->radius + 1, ball->weights[g]);
        frontier.weight = MIN(frontier.weight, source.weight + ball->weights[g]);
    }
    for (Letter g = 0; g < ball->generator_count; g++) {
        frontier.sources[g] = level_below(ball, frontier.weight, ball->weights[g]);
        frontier.offsets[g] = frontier.count;
        frontier.count += frontier.sources[g].end - frontier.sources[g].start;
    }
    return frontier;
}

// The root for the last edge on the path from x along `word`.
static uint32_t find_root(const CayleyBall *ball, Frontier *frontier, Element x, Span word) {
    Letter g = word.letters[--word.length];
    uint32_t *parents = frontier->parents;
    uint32_t at = frontier->offsets[g] + ball_multiply(ball, x, word) - frontier->sources[g].start;
    while (parents[at] != at)
        at = parents[at] = parents[parents[at]];
    return at;
}

// A relation that ends before the last letter of a word has done its work in a lower level, so
// only those at the very end join edges. Returns the number of classes.
static size_t join_edges(CayleyBall *ball, Frontier *frontier) {
    const Rules *relations = ball->presentation->relations;
    size_t classes = frontier->count;
    for (uint32_t i = 0; i < frontier->count; i++)
        frontier->parents[i] = i;
    for (RuleId id = 0; id < relations->count; id++) {
        Span left = rules_left(relations, id), right = rules_right(relations, id);
        Level level = level_below(ball, frontier->weight, weight_of(ball->weights, left));
        for (Element x = level.start; x < level.end && !ball->stop; x++) {
            uint32_t a = find_root(ball, frontier, x, left);
            uint32_t b = find_root(ball, frontier, x, right);
            frontier->parents[MAX(a, b)] = MIN(a, b);
            classes -= a != b;
            if (x % CHECK_EVERY == 0)
                ball->stop = budget_check(ball->budget);
        }
    }
    return classes;
}

// Records that z = g y.
static bool set_tail(CayleyBall *ball, Element z, Letter g, Element y, GError **error) {
    Cell *cell = ball_cell(ball, z, g);
    if (cell->tail != ABSENT && cell->tail != y) {
        const char *name = alphabet_name(ball->presentation->generators, g);
        g_autofree char *one = ball_spell(ball, MIN(y, cell->tail));
        g_autofree char *other = ball_spell(ball, MAX(y, cell->tail));
        return fail(error, ERROR_INPUT,
                    "the monoid is not left-cancellative: %s·%s = %s·%s, but '%s' and '%s' differ",
                    name, one, name, other, one, other);
    }
    cell->tail = y;
    Vertex *vertex = &ball->vertices[z];
    uint32_t length = ball->vertices[y].length + 1;
    if (length < vertex->length || (length == vertex->length && g < vertex->initial))
        *vertex = (Vertex){vertex->first_in, length, g};
    return true;
}

// Records that x h = z. Then z = g (y h) wherever x = g y.
static bool add_edge(CayleyBall *ball, Element x, Letter h, Element z, GError **error) {
    Cell *cell = ball_cell(ball, x, h);
    cell->product = z;
    cell->next_in = ball->vertices[z].first_in;
    ball->vertices[z].first_in = (Edge)(cell - ball->cells);
    if (x == IDENTITY)
        return set_tail(ball, z, h, IDENTITY, error);
    for (Letter g = 0; g < ball->generator_count; g++) {
        Element y = ball_cell(ball, x, g)->tail;
        if (y != ABSENT && !set_tail(ball, z, g, ball_cell(ball, y, h)->product, error))
            return false;
    }
    return true;
}

// Each entry of the forest gives way to its element, which its parent, being less, already has.
static bool add_edges(CayleyBall *ball, Frontier *frontier, Element fresh, GError **error) {
    uint32_t *entries = frontier->parents, at = 0;
    for (Letter g = 0; g < ball->generator_count; g++) {
        for (Element x = frontier->sources[g].start; x < frontier->sources[g].end; x++, at++) {
            entries[at] = entries[at] == at ? fresh++ : entries[entries[at]];
            if (!add_edge(ball, x, g, entries[at], error))
                return false;
        }
    }
    return true;
}

bool ball_grow(CayleyBall *ball, GError **error) {
    Frontier frontier = find_frontier(ball);
    frontier.parents = bounded_alloc(&ball->allocator, frontier.count, sizeof(uint32_t));
    if (!frontier.parents) {
        ball->stop = STOP_MEMORY;
        return true;
    }
    ball->stop = budget_check(ball->budget);
    Element fresh = (Element)ball->size;
    size_t classes = join_edges(ball, &frontier);
    bool grew = !ball->stop && add_elements(ball, classes, frontier.weight);
    bool cancels = !grew || add_edges(ball, &frontier, fresh, error);
    bounded_free(&ball->allocator, frontier.parents, frontier.count, sizeof(uint32_t));
    return cancels;
}

Element ball_multiply(const CayleyBall *ball, Element x, Span word) {
    for (size_t i = 0; i < word.length; i++)
        x = ball_cell(ball, x, word.letters[i])->product;
    return x;
}

void ball_word(const CayleyBall *ball, Element x, Word *word) {
    word->length = 0;
    for (; x != IDENTITY; x = ball_cell(ball, x, ball->vertices[x].initial)->tail)
        word_push(word, ball->vertices[x].initial);
}

char *ball_spell(const CayleyBall *ball, Element x) {
    g_auto(Word) word = {0};
    ball_word(ball, x, &word);
    g_autofree char *text = alphabet_spell(ball->presentation->generators, word_span(&word));
    return range_excerpt(range_of(text));
}

Letter element_place(const GArray *elements, Element x) {
    for (Letter place = 0; place < elements->len; place++)
        if (g_array_index(elements, Element, place) == x)
            return place;
    return NO_LETTER;
}
