#include "systems/text/encoding.h"

#include <stdbool.h>
#include <string.h>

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

char *encoding_to_utf8(char *bytes, size_t size, size_t *length, const char **problem) {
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
