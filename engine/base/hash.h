// uthash, on GLib's allocator.
#ifndef QRW_ENGINE_BASE_HASH_H
#define QRW_ENGINE_BASE_HASH_H

#include <glib.h>

#define uthash_malloc(size) g_malloc(size)
#define uthash_free(pointer, size) g_free(pointer)
#include <uthash.h>

#endif
