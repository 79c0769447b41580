// Refusing a job before its memory is spent.
#ifndef QRW_ENGINE_BASE_MEMORY_H
#define QRW_ENGINE_BASE_MEMORY_H

#include "engine/base/error.h"

// Whether `what` of `name`, which needs so many bytes, fits. If not, the error says what would do.
bool memory_holds(size_t memory, size_t needed, const char *name, const char *what, GError **error);

#endif
