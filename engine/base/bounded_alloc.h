// Allocation for tables that may outgrow the machine: counted against a limit, and never fatal.
#ifndef QRW_ENGINE_BASE_BOUNDED_ALLOC_H
#define QRW_ENGINE_BASE_BOUNDED_ALLOC_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t bytes_left;
} BoundedAlloc;

// Zeroed memory to release with g_free or bounded_free; NULL if it does not fit.
void *bounded_alloc(BoundedAlloc *allocator, size_t count, size_t item_size);
void bounded_free(BoundedAlloc *allocator, void *items, size_t count, size_t item_size);

// Makes room for `needed` items in the array that `slot` points to.
bool bounded_grow(BoundedAlloc *allocator, void *slot, size_t *capacity, size_t needed,
                  size_t item_size);

#define BOUNDED_RESERVE(allocator, array, capacity, needed)                                        \
    ((needed) <= (capacity) ||                                                                     \
     bounded_grow(allocator, &(array), &(capacity), needed, sizeof *(array)))

#endif
