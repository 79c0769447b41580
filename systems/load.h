// The SYSTEM argument: a file, "-", a built-in name, or else rules or a presentation.
#ifndef QRW_SYSTEMS_LOAD_H
#define QRW_SYSTEMS_LOAD_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

// An existing file wins over a built-in of the same name. The result may need system_list.
MUST_USE System *system_load(const char *name, const Budget *budget, GError **error);

#endif
