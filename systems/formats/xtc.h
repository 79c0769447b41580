// XTC, the XML format of the Termination Problem Database.
#ifndef QRW_SYSTEMS_FORMATS_XTC_H
#define QRW_SYSTEMS_FORMATS_XTC_H

#include "engine/core/system.h"
#include "systems/text/source.h"

bool xtc_recognise(const Source *source);

// Reads nothing but the text: no entity is ever fetched or expanded, and declaring one is an error.
System *xtc_read(const Source *source, GError **error);

void xtc_write(const System *system, const GPtrArray *notes, GString *out);

#endif
