// What the libFuzzer targets share. Each fuzz_*.c is one target; tools/scripts/fuzz runs them.
#ifndef QRW_TESTS_FUZZ_FUZZ_H
#define QRW_TESTS_FUZZ_FUZZ_H

#include "engine/core/system.h"
#include "systems/text/source.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

// The decoded input. NULL if it is no text, or if its powers are lawful but slow to expand.
Source *fuzz_source(const uint8_t *bytes, size_t size);

// Aborts unless a reader either succeeded, or set an error that starts with its place.
void fuzz_check_outcome(bool succeeded, const GError *error);

// Reads the input in that format. Aborts unless every format writes the system so that it reads
// back with the same rules.
void fuzz_format(const char *name, const uint8_t *bytes, size_t size);

// As fuzz_check_outcome, and the system must survive one of the formats.
void fuzz_check_system(const System *system, const GError *error);

#endif
