// From bytes to the plain text that a Source promises.
#include "engine/base/limits.h"
#include "systems/text/encoding.h"
#include "systems/text/range.h"
#include "systems/text/source.h"

#include <string.h>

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
