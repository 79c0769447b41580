// A built-in system as a job sees it: in a file for qrw, and in a table for the baselines.
#ifndef QRW_TOOLS_BENCH_SUBJECT_H
#define QRW_TOOLS_BENCH_SUBJECT_H

#include "tools/bench/bench.h"
#include "tools/bench/plain.h"

typedef struct {
    const char *name;
    char *path; // of a .qrw file, from which qrw cannot know the family
    System *system;
    PlainTable *table; // NULL where plain_table_new gives none
} Subject;

Subject subject_new(const char *name);
void subject_clear(Subject *subject);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Subject, subject_clear)

// Uniform letters, the same on every run.
Word subject_random_word(const Subject *subject, size_t length);
// Writes a word to a file, and returns the argument "@FILE", to release with g_free.
char *subject_word_argument(const Subject *subject, Span word);
// The word of a JSON array of letter names.
Word subject_word_of_json(const Subject *subject, const json_t *names);

#endif
