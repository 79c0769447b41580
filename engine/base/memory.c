#include "engine/base/memory.h"

bool memory_holds(size_t memory, size_t needed, const char *name, const char *what,
                  GError **error) {
    return needed <= memory ||
           fail(error, ERROR_LIMIT, "%s: %s does not fit in memory; --memory %zuM would hold it",
                name, what, (needed >> 20) + 1);
}
