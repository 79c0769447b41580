#include "engine/base/bounded_alloc.h"

#include <glib.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

// Large tables are read at random, where small pages cost a page walk a look-up. The advice covers
// every page of the block, so that realloc can still move it as one mapping.
static void prefer_huge_pages(char *items, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t least_bytes = (size_t)4 << 20;
    size_t before = (uintptr_t)items % (size_t)sysconf(_SC_PAGESIZE);
    if (bytes >= least_bytes)
        madvise(items - before, before + bytes, MADV_HUGEPAGE);
#else
    (void)items;
    (void)bytes;
#endif
}

void *bounded_alloc(BoundedAlloc *allocator, size_t count, size_t item_size) {
    if (count > allocator->bytes_left / item_size)
        return NULL;
    void *items = g_try_malloc0_n(MAX(count, 1), item_size);
    if (items) {
        allocator->bytes_left -= count * item_size;
        prefer_huge_pages(items, count * item_size);
    }
    return items;
}

void bounded_free(BoundedAlloc *allocator, void *items, size_t count, size_t item_size) {
    if (items)
        allocator->bytes_left += count * item_size;
    g_free(items);
}

bool bounded_grow(BoundedAlloc *allocator, void *slot, size_t *capacity, size_t needed,
                  size_t item_size) {
    if (needed - *capacity > allocator->bytes_left / item_size)
        return false;
    size_t wanted =
        MAX(needed, *capacity + MIN(*capacity / 4 + 64, allocator->bytes_left / item_size / 2));
    void *items = NULL;
    memcpy(&items, slot, sizeof items);
    void *moved = g_try_realloc_n(items, wanted, item_size);
    if (!moved)
        return false;
    prefer_huge_pages(moved, wanted * item_size);
    memcpy(slot, &moved, sizeof moved);
    allocator->bytes_left -= (wanted - *capacity) * item_size;
    *capacity = wanted;
    return true;
}
