// The steps that a word allows, found in time linear in the word and in their number.
#ifndef QRW_ENGINE_CORE_REDEXES_H
#define QRW_ENGINE_CORE_REDEXES_H

#include "engine/core/system.h"

// Which of them a question is about.
typedef enum {
    ORDER_ALL,
    ORDER_LEFTMOST,
    ORDER_RIGHTMOST
} Order;

// "all", "leftmost" or "rightmost".
const char *order_name(Order order);

// A zeroed Redexes is ready for use, with one system.
typedef struct {
    Step *steps;
    size_t count;
    size_t capacity;
    RuleId *matches;
} Redexes;

void redexes_clear(Redexes *redexes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Redexes, redexes_clear)

// Lists the steps by position, then by rule; under a strategy's order, only the one it takes.
void redexes_find(Redexes *redexes, const System *system, Span word, Order order);

// The step that leftmost or rightmost takes. Returns whether there is one.
bool redex_leftmost(const System *system, Span word, Step *step);
bool redex_rightmost(const System *system, Span word, Step *step);

bool word_is_normal(const System *system, Span word);

// Rewrites a short word leftmost, in place. Returns whether it became normal within `max_steps`,
// and without passing `max_length`.
bool word_reduce(const System *system, Word *word, size_t max_steps, size_t max_length);

#endif
