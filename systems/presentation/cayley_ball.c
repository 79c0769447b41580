#include "systems/presentation/cayley_ball.h"

#include "engine/solvers/simplex.h"
#include "systems/text/range.h"

static void add_counts(int64_t *row, Span word, int64_t sign) {
    for (size_t i = 0; i < word.length; i++)
        row[word.letters[i]] += sign;
}

// Each weight is at least 1, and neither side of a relation is lighter than the other.
static Truth solve(const Rules *relations, size_t columns, uint32_t *weights,
                   const Budget *budget) {
    size_t rows = columns + 2 * relations->count;
    g_autofree int64_t *matrix = g_new0(int64_t, rows * columns);
    g_autofree int64_t *bounds = g_new0(int64_t, rows);
    int64_t *row = matrix;
    for (size_t g = 0; g < columns; g++, row += columns)
        row[g] = bounds[g] = 1;
    for (RuleId id = 0; id < relations->count; id++) {
        for (int sign = -1; sign <= 1; sign += 2, row += columns) {
            add_counts(row, rules_left(relations, id), sign);
            add_counts(row, rules_right(relations, id), -sign);
        }
    }
    return simplex_solve(rows, columns, matrix, bounds, weights, budget);
}

uint32_t *weights_find(const Presentation *presentation, const Budget *budget, GError **error) {
    size_t count = alphabet_size(presentation->generators);
    g_autofree uint32_t *weights = g_new(uint32_t, count);
    for (size_t g = 0; g < count; g++)
        weights[g] = 1;
    Truth found = shape_preserves_length(rules_shape(presentation->relations))
                      ? TRUTH_YES
                      : solve(presentation->relations, count, weights, budget);
    if (found == TRUTH_YES)
        return g_steal_pointer(&weights);
    Stop stop = budget_check(budget);
    if (found == TRUTH_NO)
        fail(error, ERROR_INPUT,
             "no positive weight on the generators is preserved by the relations, and the "
             "derivation needs one to decide which words are equal");
    else
        fail(error, ERROR_LIMIT, "the search for a weight was stopped (%s)",
             stop ? stop_name(stop) : "it needs more memory, or numbers past 32 bits");
    return NULL;
}

uint64_t weight_of(const uint32_t *weights, Span word) {
    uint64_t sum = 0;
    for (size_t i = 0; i < word.length; i++)
        sum += weights[word.letters[i]];
    return sum;
}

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
    memset(ball->cells + ball->size * k, 0xff, count * k * sizeof(EdgeFacts));
    Level level = {weight, (Element)ball->size, (Element)size};
    g_array_append_val(ball->levels, level);
    ball->size = size;
    ball->radius = weight;
    return true;
}

CayleyBall *cayley_ball_new(const Presentation *presentation, const uint32_t *weights,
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

void cayley_ball_free(CayleyBall *ball) {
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
    uint32_t at =
        frontier->offsets[g] + cayley_ball_multiply(ball, x, word) - frontier->sources[g].start;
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
    EdgeFacts *cell = cayley_ball_edge(ball, z, g);
    if (cell->tail != ABSENT && cell->tail != y) {
        const char *name = alphabet_name(ball->presentation->generators, g);
        g_autofree char *one = cayley_ball_spell(ball, MIN(y, cell->tail));
        g_autofree char *other = cayley_ball_spell(ball, MAX(y, cell->tail));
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
    EdgeFacts *cell = cayley_ball_edge(ball, x, h);
    cell->product = z;
    cell->next_in = ball->vertices[z].first_in;
    ball->vertices[z].first_in = (Edge)(cell - ball->cells);
    if (x == IDENTITY)
        return set_tail(ball, z, h, IDENTITY, error);
    for (Letter g = 0; g < ball->generator_count; g++) {
        Element y = cayley_ball_edge(ball, x, g)->tail;
        if (y != ABSENT && !set_tail(ball, z, g, cayley_ball_edge(ball, y, h)->product, error))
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

bool cayley_ball_grow(CayleyBall *ball, GError **error) {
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

Element cayley_ball_multiply(const CayleyBall *ball, Element x, Span word) {
    for (size_t i = 0; i < word.length; i++)
        x = cayley_ball_edge(ball, x, word.letters[i])->product;
    return x;
}

void cayley_ball_word(const CayleyBall *ball, Element x, Word *word) {
    word->length = 0;
    for (; x != IDENTITY; x = cayley_ball_edge(ball, x, ball->vertices[x].initial)->tail)
        word_push(word, ball->vertices[x].initial);
}

char *cayley_ball_spell(const CayleyBall *ball, Element x) {
    g_auto(Word) word = {0};
    cayley_ball_word(ball, x, &word);
    g_autofree char *text = alphabet_spell(ball->presentation->generators, word_span(&word));
    return range_excerpt(range_of(text));
}

Letter element_place(const GArray *elements, Element x) {
    for (Letter place = 0; place < elements->len; place++)
        if (g_array_index(elements, Element, place) == x)
            return place;
    return NO_LETTER;
}
