// Names and sentences as LaTeX that needs no package. They stay text, whatever bytes they hold.
// Release what is returned with g_free.
#ifndef QRW_TOOLS_LIBRARY_RENDER_TEX_H
#define QRW_TOOLS_LIBRARY_RENDER_TEX_H

#include "engine/core/alphabet.h"

// For math mode: the name of a letter, with s1 as s_{1};
char *tex_name(const char *name);

// and a word, with `marked` letters from `first` on underlined.
char *tex_word(const Alphabet *alphabet, Span word, size_t first, size_t marked);

// For text mode.
char *tex_sentence(const char *sentence);

#endif
