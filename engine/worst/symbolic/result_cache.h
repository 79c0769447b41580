// Results of operations on two edges. A new result pushes out the oldest of its bucket, so that
// forgetting costs time and nothing else.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_RESULT_CACHE_H
#define QRW_ENGINE_WORST_SYMBOLIC_RESULT_CACHE_H

#include "engine/base/bounded_alloc.h"

#include <stdint.h>

enum {
    BUCKET_ENTRIES = 3
};

typedef struct {
    uint64_t edges; // never 0
    uint32_t detail;
} ResultKey;

// One cache line, with the newest entry first.
typedef struct {
    uint64_t edges[BUCKET_ENTRIES], results[BUCKET_ENTRIES];
    uint32_t details[BUCKET_ENTRIES];
} ResultBucket;

typedef struct {
    ResultBucket *buckets, *block; // the buckets are aligned within the block
    size_t size;
} ResultCache;

// Changes the number of buckets, below 2^32, and keeps the results. Returns whether they fit.
bool result_cache_resize(ResultCache *cache, BoundedAlloc *allocator, size_t size);
void result_cache_clear(ResultCache *cache);

// In the order of the hashes, so that a larger cache is filled in order from a smaller one.
static inline ResultBucket *result_cache_bucket(const ResultCache *cache, ResultKey key) {
    uint64_t hash = (key.edges ^ key.detail * 0xff51afd7ed558ccdU) * 0x9e3779b97f4a7c15U;
    return &cache->buckets[(hash >> 32) * cache->size >> 32];
}

static inline bool result_cache_find(const ResultCache *cache, ResultKey key, uint64_t *result) {
    const ResultBucket *bucket = result_cache_bucket(cache, key);
    unsigned found = 0;
    for (unsigned i = 0; i < BUCKET_ENTRIES; i++)
        found |=
            (unsigned)(((bucket->edges[i] ^ key.edges) | (bucket->details[i] ^ key.detail)) == 0)
            << i;
    *result = bucket->results[__builtin_ctz(found | 1U << (BUCKET_ENTRIES - 1))];
    return found;
}

static inline void result_cache_add(ResultCache *cache, ResultKey key, uint64_t result) {
    ResultBucket *bucket = result_cache_bucket(cache, key);
    for (unsigned i = BUCKET_ENTRIES - 1; i > 0; i--) {
        bucket->edges[i] = bucket->edges[i - 1];
        bucket->details[i] = bucket->details[i - 1];
        bucket->results[i] = bucket->results[i - 1];
    }
    bucket->edges[0] = key.edges;
    bucket->details[0] = key.detail;
    bucket->results[0] = result;
}

#endif
