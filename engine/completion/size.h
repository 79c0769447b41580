// How many words contain no left side: the size of the monoid, if the rules are complete.
#ifndef QRW_ENGINE_COMPLETION_SIZE_H
#define QRW_ENGINE_COMPLETION_SIZE_H

#include "engine/completion/growing_index.h"

// In decimal digits, or "infinite". Release it with g_free.
char *size_of_monoid(const GrowingIndex *index);

#endif
