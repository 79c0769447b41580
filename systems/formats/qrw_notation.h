// Rules as they are pasted: with labels, remarks, quotes, product signs or TeX round them, or as
// lists of GAP, lines of Maude or unary terms.
#ifndef QRW_SYSTEMS_FORMATS_QRW_NOTATION_H
#define QRW_SYSTEMS_FORMATS_QRW_NOTATION_H

#include "systems/formats/qrw_outline.h"

// As outline_read, but of a copy of the source from which that notation is gone. A sign counts as
// notation only if it does so wherever it stands; otherwise it stays, as a letter. A text past
// LIMIT_NOTATION_BYTES is taken as it is.
bool outline_read_pasted(Outline *outline, const Source *source, GError **error);

#endif
