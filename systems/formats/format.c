#include "systems/formats/format.h"

#include "engine/base/limits.h"
#include "engine/base/registry.h"
#include "engine/base/suggest.h"
#include "systems/formats/qrw_outline.h"
#include "systems/presentation/reader.h"
#include "systems/presentation/spelling.h"

#include <string.h>

#define EACH_FORMAT(ROW)                                                                           \
    ROW(FORMAT_QRW)                                                                                \
    ROW(FORMAT_ARI)                                                                                \
    ROW(FORMAT_SRS)                                                                                \
    ROW(FORMAT_XTC)                                                                                \
    ROW(FORMAT_MAUDE)                                                                              \
    ROW(FORMAT_KBMAG)                                                                              \
    ROW(FORMAT_GAP)

REGISTRY(Format, FORMATS, EACH_FORMAT)

const Format *format_find(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(FORMATS)] = {0};
    for (size_t i = 0; FORMATS[i]; i++) {
        names[i] = FORMATS[i]->name;
        if (!g_ascii_strcasecmp(names[i], name))
            return FORMATS[i];
    }
    fail_unknown_name(error, "format", name, names);
    return NULL;
}

const Format *format_of_ending(const char *ending) {
    for (const Format *const *format = FORMATS; *format; format++)
        for (const char *const *known = (*format)->endings; *known; known++)
            if (!g_ascii_strcasecmp(ending, *known))
                return *format;
    return NULL;
}

const Format *format_of_path(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot ? format_of_ending(dot + 1) : NULL;
}

// A growing string may take twice its length.
size_t format_bytes_to_write(const Format *format, const System *system) {
    const Word *sides = &system->rules->sides;
    size_t length = 0;
    for (size_t i = 0; i < sides->length; i++)
        length += strlen(alphabet_name(system->alphabet, sides->letters[i])) + format->markup_bytes;
    return 2 * length;
}

static const Format *format_of_source(const Source *source) {
    for (const Format *const *format = FORMATS; *format; format++)
        if ((*format)->recognise && (*format)->recognise(source))
            return *format;
    const Format *named = format_of_path(source->name);
    return named ? named : &FORMAT_QRW;
}

static bool is_presentation(const Source *source) {
    return source->length <= LIMIT_NOTATION_BYTES &&
           spelling_is_presentation(source, outline_has_arrow(range_of(source->text)));
}

System *format_read(const Source *source, GError **error) {
    const Format *format = format_of_source(source);
    if (format == &FORMAT_QRW && is_presentation(source))
        return presentation_read_system(source, error);
    if (format->read)
        return format->read(source, error);
    fail(error, ERROR_INPUT, "%s: the %s format can be written but not read", source->name,
         format->name);
    return NULL;
}
