// A file of finished pieces, from which a job can go on. docs/reference/commands.md defines its
// format.
#ifndef QRW_ENGINE_JOBS_JOURNAL_H
#define QRW_ENGINE_JOBS_JOURNAL_H

#include "engine/base/error.h"

#include <stdint.h>

typedef struct Journal Journal;

// Opens or starts the journal of the command whose arguments are `identity`, one line of text.
// Fails, leaving the file as it is, if it is any other file or is in use.
MUST_USE Journal *journal_open(const char *path, const char *identity, GError **error);
void journal_free(Journal *journal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Journal, journal_free)

// Tells apart the jobs of one command, by their descriptions.
uint64_t journal_key(GBytes *description);

// The result that an earlier run recorded, for the caller to release; or NULL.
GBytes *journal_take(Journal *journal, uint64_t job, uint64_t piece);

MUST_USE bool journal_record(Journal *journal, uint64_t job, uint64_t piece, GBytes *result,
                             GError **error);

#endif
