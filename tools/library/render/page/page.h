// An exploration as one HTML file, in which the reader picks the steps. It needs no network.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PAGE_PAGE_H
#define QRW_TOOLS_LIBRARY_RENDER_PAGE_PAGE_H

#include "engine/explore/exploration.h"

#include <stdio.h>

// No word on a page is longer.
enum {
    PAGE_WORD_LETTERS = 2000
};

// `identity` is what is proved of the system, and decides which bound applies.
void page_write(FILE *out, const Exploration *exploration, ClassIdentity identity);

#endif
