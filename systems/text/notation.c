#include "systems/text/notation.h"

#include "engine/base/limits.h"

#include <string.h>

enum {
    OPTIMIZE_BYTES = 1 << 14 // below this, compiling a pattern costs more than it saves
};

gboolean notation_append_plain(const GMatchInfo *match, GString *out, void *text) {
    const char *plain = text;
    g_autofree char *found = g_match_info_fetch(match, 0);
    for (const char *at = found; *at; at = g_utf8_next_char(at)) {
        if (*plain && (*at != '\n' || *plain == ' ')) {
            g_string_append_unichar(out, g_utf8_get_char(plain));
            plain = g_utf8_next_char(plain);
        } else {
            g_string_append_c(out, *at == '\n' ? '\n' : ' ');
        }
    }
    return FALSE;
}

// Raw, as checking the whole text for UTF-8 at each match would take quadratic time.
bool notation_replace(Source *source, const char *pattern, GRegexEvalCallback append,
                      const char *plain) {
    g_autoptr(GRegex) regex =
        g_regex_new(pattern,
                    G_REGEX_RAW | G_REGEX_MULTILINE | G_REGEX_NEWLINE_LF |
                        (source->length > OPTIMIZE_BYTES ? G_REGEX_OPTIMIZE : 0),
                    0, NULL);
    char *text = g_regex_replace_eval(regex, source->text, (gssize)source->length, 0, 0, append,
                                      (void *)plain, NULL);
    if (!text) // too intricate to match: the reader will refuse what is left
        return false;
    bool changed = strcmp(text, source->text) != 0;
    g_free(source->text);
    source->text = text;
    source->length = strlen(text);
    return changed;
}

Source *notation_respell(const Source *source, const Respelling *respellings, GError **error) {
    if (source->length > LIMIT_NOTATION_BYTES) {
        fail(error, ERROR_INPUT,
             "%s: this is larger than the limit of %d MiB for a matrix or a presentation",
             source->name, LIMIT_NOTATION_BYTES >> 20);
        return NULL;
    }
    Source *copy = source_copy(source);
    for (const Respelling *respelling = respellings; respelling->pattern; respelling++)
        notation_replace(copy, respelling->pattern, notation_append_plain, respelling->plain);
    return copy;
}
