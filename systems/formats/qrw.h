// The .qrw file; docs/reference/input.md defines it.
#ifndef QRW_SYSTEMS_FORMATS_QRW_H
#define QRW_SYSTEMS_FORMATS_QRW_H

#include "engine/core/system.h"
#include "systems/text/source.h"

MUST_USE System *qrw_read(const Source *source, GError **error);

// Reads the same syntax as a table of a map F on pairs: both sides are pairs, and a pair has one
// value. Lines that fix a pair, or that repeat another, give no rule.
MUST_USE System *qrw_read_table(const Source *source, GError **error);

void qrw_write(const System *system, const GPtrArray *notes, GString *out);

#endif
