// The Cayley graph of a presented monoid up to some weight. It is exact: a relation keeps the
// weight, so nothing heavier can make two of these elements equal.
#ifndef QRW_SYSTEMS_PRESENTATION_CAYLEY_BALL_H
#define QRW_SYSTEMS_PRESENTATION_CAYLEY_BALL_H

#include "engine/base/bounded_alloc.h"
#include "engine/base/budget.h"
#include "systems/presentation/reader.h"

// Positive weights of the generators under which the two sides of each relation weigh the same.

// One weight a generator, to release with g_free. They are all 1 if that will do.
MUST_USE uint32_t *weights_find(const Presentation *presentation, const Budget *budget,
                                GError **error);

uint64_t weight_of(const uint32_t *weights, Span word);

typedef uint32_t Element; // numbered by rising weight
typedef uint32_t Edge;    // from x by the generator g: x * generator_count + g
#define IDENTITY ((Element)0)
#define ABSENT UINT32_MAX

enum {
    MOST_EDGES = 1 << 24
};

// What is known of an element x and a generator g. Any of it may be ABSENT.
typedef struct {
    Element product; // x g
    Element tail;    // the y with x = g y
    Edge next_in;    // another edge into x g
} EdgeFacts;

typedef struct {
    Edge first_in;
    uint32_t length; // of the shortlex-least word,
    Letter initial;  // and its first letter
} Vertex;

typedef struct {
    const Presentation *presentation;
    const uint32_t *weights;
    const Budget *budget;
    size_t generator_count;
    size_t size;
    uint64_t radius; // every element of at most this weight is here
    Stop stop;       // why it cannot grow; STOP_LENGTH stands for MOST_EDGES

    Vertex *vertices;
    EdgeFacts *cells; // by edge
    size_t vertex_capacity, cell_capacity;
    GArray *levels;
    BoundedAlloc allocator;
} CayleyBall;

// The identity alone. The arguments must outlive the ball.
CayleyBall *cayley_ball_new(const Presentation *presentation, const uint32_t *weights,
                            const Budget *budget);
void cayley_ball_free(CayleyBall *ball);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CayleyBall, cayley_ball_free)

// Adds the elements of the next weight, or else sets `stop`. Fails if they show that the monoid
// is not left-cancellative, so tails are unique.
MUST_USE bool cayley_ball_grow(CayleyBall *ball, GError **error);

static inline EdgeFacts *cayley_ball_edge(const CayleyBall *ball, Element x, Letter g) {
    return &ball->cells[x * ball->generator_count + g];
}

static inline Element cayley_ball_source(const CayleyBall *ball, Edge edge) {
    return edge / (uint32_t)ball->generator_count;
}

// The product must lie in the ball.
Element cayley_ball_multiply(const CayleyBall *ball, Element x, Span word);

// Sets `word` to the shortlex-least word of x.
void cayley_ball_word(const CayleyBall *ball, Element x, Word *word);

// That word for a message, to release with g_free.
char *cayley_ball_spell(const CayleyBall *ball, Element x);

// Where x stands in an array of Element, or NO_LETTER.
Letter element_place(const GArray *elements, Element x);

#endif
