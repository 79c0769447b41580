// File formats. A format is one file that reads and writes it, and one row in format.c.
#ifndef QRW_SYSTEMS_FORMATS_FORMAT_H
#define QRW_SYSTEMS_FORMATS_FORMAT_H

#include "engine/core/system.h"
#include "systems/text/source.h"

typedef struct {
    const char *name;
    const char *endings[3]; // without the dot; ends with NULL
    // Optional: whether a text is surely in this format.
    bool (*recognise)(const Source *source);
    // Optional. The system takes the source's name.
    System *(*read)(const Source *source, GError **error);
    // For a listed system. What the format cannot spell is renamed, with a comment.
    // `notes` is NULL, or sentences of one line each that become comments.
    void (*write)(const System *system, const GPtrArray *notes, GString *out);
    size_t markup_bytes; // the most that `write` puts round a letter
} Format;

// Ends with NULL. The first is `.qrw`.
extern const Format *const FORMATS[];

MUST_USE const Format *format_find(const char *name, GError **error);

// By an ending, or that of a path; NULL if it is none of theirs.
const Format *format_of_ending(const char *ending);
const Format *format_of_path(const char *path);

// About the memory that writing a listed system takes.
size_t format_bytes_to_write(const Format *format, const System *system);

// Reads a text in the format that its content shows, or else its name's ending, or else as a
// presentation or `.qrw`.
MUST_USE System *format_read(const Source *source, GError **error);

#endif
