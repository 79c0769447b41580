// One timed run from a word to its normal form, by qrw or by the plain loop.
#ifndef QRW_TOOLS_BENCH_PACE_H
#define QRW_TOOLS_BENCH_PACE_H

#include "tools/bench/subject.h"

typedef struct {
    uint64_t steps;
    double seconds;
    Word end;
} Pace;

// The systems that runs are timed on, ending with NULL. The last is outside the classes (4,3) and
// (3,4), so qrw has to watch it for cycles.
extern const char *const PACE_SYSTEMS[];

size_t pace_word_length(const Bench *bench);
// The whole process, reading the system and the word from files.
Pace pace_of_qrw(const Bench *bench, const Subject *subject, Span word, const char *strategy);
// The same with one of the wavefront's kernels forced, or none for NULL.
Pace pace_of_kernel(const Bench *bench, const Subject *subject, Span word, const char *strategy,
                    const char *kernel);
// Both time the loop alone.
Pace pace_of_plain_loop(const Bench *bench, const Subject *subject, Span word, Order order);
Pace pace_of_plain_automaton(const Bench *bench, const Subject *subject, Span word);
void pace_clear(Pace *pace);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pace, pace_clear)

// In millions of steps a second.
double pace_rate(const Pace *pace);
// Dies unless two runs took as many steps to the same word.
void pace_require_same(const Pace *pace, const Pace *plain, const char *who);

// Maude as a peer, with letters as unary operators and rules as equations. Maude reduces innermost,
// which is rightmost when the first letter is outermost, and leftmost when the last is. (With an
// associative operator it searches the word again after each step, which is far slower.)

// The time is the one Maude reports, which leaves out starting, parsing and printing.
Pace maude_pace(const Bench *bench, const Subject *subject, Span word, Order order);

#endif
