#include "systems/text/source.h"

#include "engine/base/limits.h"
#include "systems/text/range.h"

#include <errno.h>
#include <glib.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

// From bytes to the plain text that a Source promises.

// Which encoding some bytes are in, and the same text in UTF-8.

static const char UTF8[] = "UTF-8";
static const char WINDOWS[] = "WINDOWS-1252";

static const char *encoding_by_mark(const char *bytes, size_t size) {
    // The UTF-32 mark comes before the UTF-16 mark that starts it.
    static const struct {
        const char *mark;
        size_t size;
        const char *encoding;
    } MARKS[] = {{"\xEF\xBB\xBF", 3, UTF8},
                 {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < G_N_ELEMENTS(MARKS); i++)
        if (size >= MARKS[i].size && !memcmp(bytes, MARKS[i].mark, MARKS[i].size))
            return MARKS[i].encoding;
    return NULL;
}

// In UTF-16 every space, arrow and line end has a NUL, always in the same half of its unit.
static const char *encoding_by_nuls(const char *bytes, size_t size) {
    size_t nuls[2] = {0};
    for (size_t i = 0; i < size; i++)
        nuls[i % 2] += !bytes[i];
    size_t most = MAX(nuls[0], nuls[1]), least = MIN(nuls[0], nuls[1]);
    if (most < 2 || most * 16 < size || least * 4 > most)
        return UTF8;
    return nuls[1] > nuls[0] ? "UTF-16LE" : "UTF-16BE";
}

static bool has_utf8_sequence(const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        if ((guchar)bytes[i] >= 0xC2 &&
            g_unichar_validate(g_utf8_get_char_validated(bytes + i, (gssize)(size - i))))
            return true;
    return false;
}

static const char *detect(const char *bytes, size_t size) {
    const char *marked = encoding_by_mark(bytes, size);
    if (marked)
        return marked;
    if (memchr(bytes, 0, size))
        return encoding_by_nuls(bytes, size);
    return g_utf8_validate_len(bytes, size, NULL) || has_utf8_sequence(bytes, size) ? UTF8
                                                                                    : WINDOWS;
}

static char *valid_prefix(char *bytes, size_t size, size_t *length, const char **problem) {
    const char *end = NULL;
    if (!g_utf8_validate_len(bytes, size, &end))
        *problem = memchr(bytes, 0, size)
                       ? "this is binary data, not text"
                       : "this byte is not UTF-8, though other text here is; save it all as UTF-8";
    *length = (size_t)(end - bytes);
    bytes[*length] = '\0';
    return bytes;
}

// Takes over `bytes`, which has room for one more, and returns the text as valid UTF-8, which may
// hold NULs, to release with g_free. If the bytes stop making sense, it is the text before that
// place, and `*problem` says why; otherwise that is NULL.
static char *encoding_to_utf8(char *bytes, size_t size, size_t *length, const char **problem) {
    const char *encoding = detect(bytes, size);
    *problem = NULL;
    *length = 0;
    if (encoding == UTF8)
        return valid_prefix(bytes, size, length, problem);
    gsize understood = 0;
    char *text = g_convert(bytes, (gssize)size, UTF8, encoding, &understood, length, NULL);
    if (understood < size)
        *problem = encoding == WINDOWS ? "this byte is neither UTF-8 nor Windows-1252"
                                       : "the UTF-16 or UTF-32 text is damaged or cut short here";
    if (!text)
        text = g_convert(bytes, (gssize)understood, UTF8, encoding, NULL, length, NULL);
    g_free(bytes);
    return text ? g_realloc(text, *length + 1) : g_strdup("");
}

enum {
    CTRL_Z = 0x1A,
    FIRST_COMBINING = 0x300, // text below this is already composed
    LONGEST_CLUSTER = 32,    // keeps composing linear, however many marks pile up
};

static bool is_invisible(gunichar c) {
    return g_unichar_type(c) == G_UNICODE_FORMAT;
}

static bool is_line_end(gunichar c) {
    return c == '\r' || c == '\f' || c == '\v' || c == 0x85 || c == 0x2028 || c == 0x2029;
}

// Works in place, since nothing grows. Stops at a control character, and returns false then.
static bool tidy(Source *source, gunichar *highest) {
    const char *in = source->text, *end = in + source->length;
    char *out = source->text;
    while (end > in && end[-1] == CTRL_Z)
        end--;
    while (in < end) {
        if (g_ascii_isprint(*in) || *in == '\n' || *in == '\t') {
            *out++ = *in++;
            continue;
        }
        gunichar c = g_utf8_get_char(in);
        if (g_unichar_iscntrl(c) && !is_line_end(c))
            break;
        in = c == '\r' && in[1] == '\n' ? in + 2 : g_utf8_next_char(in);
        if (is_line_end(c)) {
            *out++ = '\n';
        } else if (g_unichar_isspace(c)) {
            *out++ = ' ';
        } else if (!is_invisible(c)) {
            out += g_unichar_to_utf8(c, out);
            *highest = MAX(*highest, c);
        }
    }
    *out = '\0';
    source->length = (size_t)(out - source->text);
    return in == end;
}

// Marks, and the vowels and finals of Hangul.
static bool joins_previous(gunichar c) {
    return c >= FIRST_COMBINING && (g_unichar_ismark(c) || (c >= 0x1160 && c <= 0x11FF));
}

// Stops once the text is past the limit.
static void compose(Source *source) {
    GString *out = g_string_sized_new(source->length);
    for (const char *at = source->text, *end = NULL; *at && out->len <= LIMIT_FILE_BYTES;
         at = end) {
        size_t count = 1;
        for (end = g_utf8_next_char(at);
             count < LONGEST_CLUSTER && joins_previous(g_utf8_get_char(end)); count++)
            end = g_utf8_next_char(end);
        gunichar base = 0, mark = 0;
        if (count > 1 || g_unichar_decompose(g_utf8_get_char(at), &base, &mark)) {
            g_autofree char *composed = g_utf8_normalize(at, end - at, G_NORMALIZE_NFC);
            g_string_append(out, composed);
        } else {
            g_string_append_len(out, at, end - at);
        }
    }
    g_free(source->text);
    source->length = out->len;
    source->text = g_realloc(g_string_free(out, FALSE), source->length + 1);
}

// Blanks out the two lines of a Markdown code block that holds all the rest.
static void drop_fence(Source *source) {
    Range text = range_trim((Range){source->text, source->text + source->length}), inner = text;
    if (!range_take(&inner, "```"))
        return;
    inner.start += strspn(inner.start, G_CSET_a_2_z G_CSET_A_2_Z " ");
    if (inner.start >= inner.end || *inner.start != '\n' || range_length(inner) < strlen("\n```") ||
        !range_is((Range){text.end - strlen("\n```"), text.end}, "\n```"))
        return;
    memset(source->text + (text.start - source->text), ' ', (size_t)(inner.start - text.start));
    memset(source->text + (text.end - source->text) - strlen("```"), ' ', strlen("```"));
}

Source *source_adopt(const char *name, char *bytes, size_t size, GError **error) {
    g_autoptr(Source) source = g_new0(Source, 1);
    const char *problem = NULL;
    gunichar highest = 0;
    source->name = g_strdup(name);
    source->text = encoding_to_utf8(g_realloc(bytes, size + 1), size, &source->length, &problem);
    if (!tidy(source, &highest))
        problem = "a control character: this is binary data, not text";
    if (problem) {
        source_fail(source, source->text + source->length, error, "%s", problem);
        return NULL;
    }
    if (highest >= FIRST_COMBINING && source->length <= LIMIT_FILE_BYTES)
        compose(source);
    if (source->length > LIMIT_FILE_BYTES) {
        fail(error, ERROR_INPUT, "%s: in UTF-8 the text is larger than the limit of %d MiB", name,
             LIMIT_FILE_BYTES >> 20);
        return NULL;
    }
    drop_fence(source);
    return g_steal_pointer(&source);
}

Source *source_decode(const char *name, const char *bytes, size_t size, GError **error) {
    return source_adopt(name, g_memdup2(bytes, size), size, error);
}

static bool fail_too_large(const char *name, GError **error) {
    return fail(error, ERROR_INPUT, "%s: the file is larger than the limit of %d MiB", name,
                LIMIT_FILE_BYTES >> 20);
}

static bool fail_unreadable(const char *name, GError **error) {
    return fail(error, ERROR_INPUT, "%s: cannot read it: %s", name, g_strerror(errno));
}

static bool read_bytes(FILE *file, const char *name, GString *bytes, GError **error) {
    struct stat status;
    if (fstat(fileno(file), &status))
        return fail_unreadable(name, error);
    if (S_ISDIR(status.st_mode))
        return fail(error, ERROR_INPUT, "%s: this is a folder, not a file", name);
    if (status.st_size > LIMIT_FILE_BYTES)
        return fail_too_large(name, error);
    char block[1 << 16];
    while (!feof(file)) {
        size_t count = fread(block, 1, sizeof block, file);
        if (ferror(file))
            return fail_unreadable(name, error);
        if (bytes->len + count > LIMIT_FILE_BYTES)
            return fail_too_large(name, error);
        g_string_append_len(bytes, block, (gssize)count);
    }
    return true;
}

static Source *read_stream(FILE *file, const char *name, GError **error) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    if (!read_bytes(file, name, bytes, error))
        return NULL;
    size_t size = bytes->len;
    return source_adopt(name, g_string_free(g_steal_pointer(&bytes), FALSE), size, error);
}

Source *source_read(const char *path, GError **error) {
    if (!strcmp(path, "-"))
        return read_stream(stdin, "<stdin>", error);
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail_unreadable(path, error);
        return NULL;
    }
    Source *source = read_stream(file, path, error);
    (void)fclose(file);
    return source;
}

Source *source_from_argument(const char *name, const char *argument, GError **error) {
    if (argument[0] == '@' && argument[1])
        return source_read(argument + 1, error);
    return source_decode(name, argument, strlen(argument), error);
}

Source *source_copy(const Source *source) {
    Source copy = {g_strdup(source->name), g_strdup(source->text), source->length};
    return g_memdup2(&copy, sizeof copy);
}

void source_free(Source *source) {
    if (!source)
        return;
    g_free(source->name);
    g_free(source->text);
    g_free(source);
}

bool source_fail(const Source *source, const char *at, GError **error, const char *format, ...) {
    size_t line = 1, column = 1;
    for (const char *c = source->text; c < at; c = g_utf8_next_char(c)) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + 1;
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return fail(error, ERROR_INPUT, "%s:%zu:%zu: %s", source->name, line, column, cause);
}
