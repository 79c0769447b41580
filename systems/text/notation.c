#include "systems/text/notation.h"

#include "engine/base/limits.h"

#include <string.h>

static gboolean append_plain(const GMatchInfo *match, GString *out, void *respelling) {
    const char *plain = ((const Respelling *)respelling)->plain;
    g_autofree char *found = g_match_info_fetch(match, 0);
    for (const char *at = found; *at; at = g_utf8_next_char(at))
        g_string_append_c(out, *at == '\n' ? '\n' : *plain ? *plain++ : ' ');
    return FALSE;
}

Source *notation_respell(const Source *source, const Respelling *respellings, GError **error) {
    if (source->length > LIMIT_NOTATION_BYTES) {
        fail(error, ERROR_INPUT,
             "%s: this is larger than the limit of %d MiB for a matrix or a presentation",
             source->name, LIMIT_NOTATION_BYTES >> 20);
        return NULL;
    }
    g_autoptr(Source) copy = g_new(Source, 1);
    *copy = (Source){g_strdup(source->name), g_strdup(source->text), source->length};
    for (const Respelling *respelling = respellings; respelling->pattern; respelling++) {
        g_autoptr(GRegex) regex = g_regex_new(respelling->pattern, G_REGEX_RAW | G_REGEX_MULTILINE,
                                              G_REGEX_MATCH_NEWLINE_LF, NULL);
        char *text = g_regex_replace_eval(regex, copy->text, (gssize)copy->length, 0, 0,
                                          append_plain, (void *)respelling, NULL);
        if (!text) // too intricate to match: the reader will refuse what is left
            continue;
        g_free(copy->text);
        copy->text = text;
        copy->length = strlen(text);
    }
    return g_steal_pointer(&copy);
}
