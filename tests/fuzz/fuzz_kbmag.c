// KBMAG's records.
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fuzz_format("kbmag", bytes, size);
    return 0;
}
