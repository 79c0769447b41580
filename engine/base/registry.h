// Tables of things that each have a file of their own: strategies, families, formats, questions.
#ifndef QRW_ENGINE_BASE_REGISTRY_H
#define QRW_ENGINE_BASE_REGISTRY_H

#include <stddef.h>

#define REGISTRY_NAME(row) row,
#define REGISTRY_ADDRESS(row) &(row),

// EACH(ROW) is the list `ROW(A) ROW(B) ...`. This declares each of them, and defines `table` as
// their addresses, ending with NULL. So an entry is named in one row only.
#define REGISTRY(Type, table, EACH)                                                                \
    extern const Type EACH(REGISTRY_NAME) table##_END;                                             \
    const Type *const table[] = {EACH(REGISTRY_ADDRESS) NULL};

#endif
