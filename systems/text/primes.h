// Typographic primes and quotes, which stand for apostrophes.
#ifndef QRW_SYSTEMS_TEXT_PRIMES_H
#define QRW_SYSTEMS_TEXT_PRIMES_H

#include "systems/text/range.h"

// Moves past one prime sign of any kind; returns how many apostrophes it stands for, or 0.
unsigned primes_take(Range *text);

// `text` with apostrophes for its primes: itself if it is ASCII, or else a range in `buffer`.
Range primes_to_plain(Range text, GString *buffer);

// The place in `text` of the byte at `offset` in its plain form.
const char *primes_locate(Range text, size_t offset);

#endif
