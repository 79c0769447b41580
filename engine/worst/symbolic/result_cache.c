#include "engine/worst/symbolic/result_cache.h"

#include <glib.h>

bool result_cache_resize(ResultCache *cache, BoundedAlloc *allocator, size_t size) {
    ResultBucket *block = bounded_alloc(allocator, size + 1, sizeof *block);
    if (!block)
        return false;
    ResultCache old = *cache;
    void *aligned = (char *)block + -(uintptr_t)block % sizeof *block;
    *cache = (ResultCache){aligned, block, size};
    for (size_t k = 0; k < old.size; k++) {
        const ResultBucket *bucket = &old.buckets[k];
        for (unsigned i = BUCKET_ENTRIES; i-- > 0;)
            if (bucket->edges[i])
                result_cache_add(cache, (ResultKey){bucket->edges[i], bucket->details[i]},
                                 bucket->results[i]);
    }
    bounded_free(allocator, old.block, old.size + 1, sizeof *block);
    return true;
}

void result_cache_clear(ResultCache *cache) {
    g_free(cache->block);
    *cache = (ResultCache){0};
}
