// A whole system as the result of a command.
#ifndef QRW_TOOLS_QRW_SYSTEM_FILE_H
#define QRW_TOOLS_QRW_SYSTEM_FILE_H

#include "tools/qrw/command.h"

extern const Option OPTION_FORMAT;

// The endings that system_file_print can serve.
#define SYSTEM_FILE_ENDINGS "qrw srs ari xml xtc maude txt json"

// Prints a listed system in the format that --format, --json or the ending of -o asks for.
// `notes`, which may be NULL, become comments.
bool system_file_print(const Call *call, const System *system, const GPtrArray *notes,
                       GError **error);

#endif
