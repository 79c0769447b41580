#include "engine/jobs/journal.h"

#include "engine/base/rng.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

// The version covers how jobs are cut into pieces and how results are packed, as well as the lines.
#define MAGIC "qrw-journal "
#define VERSION "1 "

enum {
    CHECK_DIGITS = 16,
    LONGEST_HEADING = 400
};

struct Journal {
    char *path;
    FILE *file;
    GHashTable *results; // by "job piece"
    int64_t synced_at;
};

static uint64_t hash_bytes(const uint8_t *bytes, size_t size) {
    uint64_t hash = size;
    for (size_t i = 0; i < size; i++)
        hash = mix64(hash + bytes[i] + 1);
    return hash;
}

uint64_t journal_key(GBytes *description) {
    return hash_bytes(g_bytes_get_data(description, NULL), g_bytes_get_size(description));
}

static char *spell_key(uint64_t job, uint64_t piece) {
    return g_strdup_printf("%016" PRIx64 " %" PRIu64, job, piece);
}

static char *spell_check(const char *text, size_t length) {
    return g_strdup_printf("%016" PRIx64, hash_bytes((const uint8_t *)text, length));
}

static bool fail_on(const Journal *journal, const char *doing, GError **error) {
    return fail(error, ERROR_INPUT,
                "%s: cannot %s the journal: %s. What it holds is kept, and the same command goes "
                "on from there",
                journal->path, doing, g_strerror(errno));
}

static bool append(Journal *journal, const char *line, GError **error) {
    int descriptor = fileno(journal->file);
    for (size_t left = strlen(line); left;) {
        ssize_t written = write(descriptor, line, left);
        if (written < 0)
            return fail_on(journal, "write", error);
        line += written;
        left -= (size_t)written;
    }
    // A kill loses nothing that was written. A power cut loses a few seconds.
    if (g_get_monotonic_time() - journal->synced_at < (int64_t)5 * G_USEC_PER_SEC)
        return true;
    journal->synced_at = g_get_monotonic_time();
    return fsync(descriptor) == 0 || fail_on(journal, "write", error);
}

// A line that fails its check is passed over, and its piece is done again.
static void read_record(Journal *journal, char *line) {
    size_t length = strlen(g_strchomp(line));
    if (length <= CHECK_DIGITS)
        return;
    length -= CHECK_DIGITS + 1;
    g_autofree char *check = spell_check(line, length);
    bool is_whole = !strcmp(check, line + length + 1);
    line[length] = '\0';
    char *space = strrchr(line, ' ');
    if (!is_whole || !space)
        return;
    gsize size = 0;
    guchar *result = g_base64_decode(space + 1, &size);
    g_hash_table_insert(journal->results, g_strndup(line, (size_t)(space - line)),
                        g_bytes_new_take(result, size));
}

static bool read_records(Journal *journal, GError **error) {
    char *line = NULL;
    size_t capacity = 0;
    off_t whole = ftello(journal->file);
    for (ssize_t length;
         (length = getline(&line, &capacity, journal->file)) > 0 && line[length - 1] == '\n';
         whole += length)
        read_record(journal, line);
    free(line);
    return (feof(journal->file) && !ferror(journal->file) &&
            ftruncate(fileno(journal->file), whole) == 0) ||
           fail_on(journal, "read", error);
}

// An editor may have saved the journal again. Lines can still be added after a UTF-8 mark, which
// is passed over, but not to UTF-16.
static bool skip_mark(Journal *journal, GError **error) {
    char mark[4] = "";
    if (fread(mark, 1, 3, journal->file) == 3 && !strcmp(mark, "\xEF\xBB\xBF"))
        return true;
    if (g_str_has_prefix(mark, "\xFF\xFEq") || !strcmp(mark, "\xFE\xFF"))
        return fail(error, ERROR_INPUT,
                    "%s:1:1: this file is in UTF-16, and a journal must be in UTF-8",
                    journal->path);
    return fseeko(journal->file, 0, SEEK_SET) == 0 || fail_on(journal, "read", error);
}

static bool read_heading(Journal *journal, const char *identity, GError **error) {
    g_autofree char *heading = g_strconcat(MAGIC VERSION, identity, "\n", NULL);
    char found[LONGEST_HEADING] = "";
    bool is_empty = !fgets(found, sizeof found, journal->file);
    // A heading that was torn as it was written is finished.
    if (!strchr(found, '\n') && (is_empty || *found) && g_str_has_prefix(heading, found) &&
        ftello(journal->file) == (off_t)strlen(found))
        return append(journal, heading + strlen(found), error);
    if (!strcmp(g_strchomp(found), g_strchomp(heading)))
        return read_records(journal, error);
    if (!g_str_has_prefix(found, MAGIC))
        return fail(error, ERROR_INPUT, "%s:1:1: this is no journal, so it is left as it is",
                    journal->path);
    if (strchr(found, '\r'))
        return fail(error, ERROR_INPUT,
                    "%s:1:%zu: the lines of this journal end with CR, and must end with LF or CRLF",
                    journal->path, strcspn(found, "\r") + 1);
    if (!g_str_has_prefix(found, MAGIC VERSION))
        return fail(error, ERROR_INPUT,
                    "%s:1:%zu: this journal is of a version that this qrw does not know, and is "
                    "left as it is",
                    journal->path, sizeof MAGIC);
    return fail(error, ERROR_INPUT,
                "%s:1:%zu: this journal is of other arguments, and is left as it is: %s",
                journal->path, sizeof(MAGIC VERSION), found + strlen(MAGIC VERSION));
}

Journal *journal_open(const char *path, const char *identity, GError **error) {
    g_autoptr(Journal) journal = g_new(Journal, 1);
    *journal = (Journal){
        g_strdup(path), fopen(path, "a+e"),
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref),
        g_get_monotonic_time()};
    struct stat status;
    if (!journal->file || fstat(fileno(journal->file), &status) != 0)
        fail(error, ERROR_INPUT, "%s: cannot open the journal: %s", path, g_strerror(errno));
    else if (!S_ISREG(status.st_mode))
        fail(error, ERROR_INPUT, "%s: a journal must be an ordinary file", path);
    else if (flock(fileno(journal->file), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        fail(error, ERROR_INPUT, "%s: another run is using this journal", path);
    else if (skip_mark(journal, error) && read_heading(journal, identity, error))
        return g_steal_pointer(&journal);
    return NULL;
}

void journal_free(Journal *journal) {
    if (!journal)
        return;
    if (journal->file)
        fclose(journal->file);
    g_hash_table_unref(journal->results);
    g_free(journal->path);
    g_free(journal);
}

GBytes *journal_take(Journal *journal, uint64_t job, uint64_t piece) {
    g_autofree char *key = spell_key(job, piece);
    g_autofree void *stored_key = NULL;
    void *result = NULL;
    g_hash_table_steal_extended(journal->results, key, &stored_key, &result);
    return result;
}

bool journal_record(Journal *journal, uint64_t job, uint64_t piece, GBytes *result,
                    GError **error) {
    g_autofree char *key = spell_key(job, piece);
    g_autofree char *encoded =
        g_base64_encode(g_bytes_get_data(result, NULL), g_bytes_get_size(result));
    g_autofree char *record = g_strconcat(key, " ", encoded, NULL);
    g_autofree char *check = spell_check(record, strlen(record));
    g_autofree char *line = g_strconcat(record, " ", check, "\n", NULL);
    return append(journal, line, error);
}
