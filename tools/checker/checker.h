// Checks the witnesses and certificates of a result against a system. It shares no code with the
// engines, so that one fault cannot both make a result and pass it. Call checker_new, then
// checker_read or checker_take, then checker_start, then checker_next until it gives NULL.
#ifndef QRW_TOOLS_CHECKER_CHECKER_H
#define QRW_TOOLS_CHECKER_CHECKER_H

#include <glib.h>
#include <jansson.h>
#include <stdbool.h>

// A system, with its letters by name. It is listed unless `map` is set.
typedef struct CheckerSystem {
    void *context;
    const char *neutral;            // the letter declared to stand for 1, or NULL
    struct CheckerSystem *unerased; // in R_e, the system R

    size_t letter_count, rule_count;
    const char *(*letter)(void *context, size_t index);
    // Appends the names on each side, which stay the caller's. A left side is not empty.
    void (*rule)(void *context, size_t index, GPtrArray *left, GPtrArray *right);

    // Appends to `u` and `v` the names in F(s t) = u v. These two speak of R, also in R_e.
    void (*map)(void *context, const char *s, const char *t, GString *u, GString *v);
    bool (*has_letter)(void *context, const char *name);
    // What a theorem on its family proves, beside unique normal forms: `theorem` names it, or is
    // NULL.
    const char *theorem;
    unsigned theorem_identities; // 1 for class (4,3), 2 for class (3,4), or their sum
    bool theorem_cancels;
    // Makes `self` listed, or returns false. It is called only if the result needs the list.
    bool (*list)(struct CheckerSystem *self);
} CheckerSystem;

typedef struct {
    size_t memory; // bytes
    bool (*should_stop)(void *context);
    void *context;
} CheckerLimits;

// Why a call has failed, or why the findings have ended early.
typedef struct {
    enum {
        CHECKER_FINE,
        CHECKER_BAD_INPUT, // `text` says what is wrong, `bytes` into the result
        CHECKER_TOO_LARGE, // `text` names what does not fit, and a limit of `bytes` would hold it
        CHECKER_STOPPED,   // by `should_stop`
        CHECKER_NO_LIST    // `list` has failed
    } cause;
    size_t bytes;
    char text[256];
} CheckerHalt;

typedef struct {
    char *path; // "results[2].witness"
    bool verified;
    const char *shows; // "lower bound", "cycle", ...; NULL unless it is verified
    char *sentence;    // starts with the path
    json_t *members;   // "path", "verified", and the figures or the cause
} CheckerFinding;

typedef struct Checker Checker;

Checker *checker_new(CheckerLimits limits);
void checker_free(Checker *checker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Checker, checker_free)

// The result as UTF-8 text, or as a tree, of which the checker keeps a reference. Both fail if it
// has nothing to check.
G_GNUC_WARN_UNUSED_RESULT bool checker_read(Checker *checker, const char *text);
G_GNUC_WARN_UNUSED_RESULT bool checker_take(Checker *checker, json_t *result);

// The result, whose "erase_neutral" tells the caller whether to give R or R_e.
const json_t *checker_result(const Checker *checker);

// The number of findings, if nothing cuts them short.
size_t checker_count(const Checker *checker);

// The system must outlive the checker.
G_GNUC_WARN_UNUSED_RESULT bool checker_start(Checker *checker, CheckerSystem *system);

// In the order of the result. A finding lasts until the next call.
const CheckerFinding *checker_next(Checker *checker);

const CheckerHalt *checker_halt(const Checker *checker);

#endif
