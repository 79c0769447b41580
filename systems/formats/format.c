#include "systems/formats/format.h"

#include "systems/formats/qrw.h"
#include "systems/formats/xtc.h"

#include <string.h>

static const Format QRW = {.name = "qrw", .endings = {"qrw"}, .read = qrw_read, .write = qrw_write};
static const Format XTC = {"xtc", {"xml", "xtc"}, xtc_recognise, xtc_read, xtc_write};

extern const Format FORMAT_SRS, FORMAT_ARI, FORMAT_MAUDE;

const Format *const FORMATS[] = {&QRW, &FORMAT_ARI, &FORMAT_SRS, &XTC, &FORMAT_MAUDE, NULL};

const Format *format_find(const char *name, GError **error) {
    g_autoptr(GString) known = g_string_new(NULL);
    for (const Format *const *format = FORMATS; *format; format++) {
        if (!g_ascii_strcasecmp(name, (*format)->name))
            return *format;
        g_string_append_printf(known, "%s%s", known->len ? ", " : "", (*format)->name);
    }
    fail(error, ERROR_INPUT, "unknown format '%s'; the formats are: %s", name, known->str);
    return NULL;
}

const Format *format_of_path(const char *path) {
    const char *dot = strrchr(path, '.');
    for (const Format *const *format = FORMATS; dot && *format; format++)
        for (const char *const *ending = (*format)->endings; *ending; ending++)
            if (!g_ascii_strcasecmp(dot + 1, *ending))
                return *format;
    return NULL;
}

static const Format *format_of_source(const Source *source) {
    for (const Format *const *format = FORMATS; *format; format++)
        if ((*format)->recognise && (*format)->recognise(source))
            return *format;
    const Format *named = format_of_path(source->name);
    return named ? named : &QRW;
}

System *format_read(const Source *source, GError **error) {
    const Format *format = format_of_source(source);
    if (format->read)
        return format->read(source, error);
    fail(error, ERROR_INPUT, "%s: the %s format can be written but not read", source->name,
         format->name);
    return NULL;
}
