// GAP's scripts.
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fuzz_format("gap", bytes, size);
    return 0;
}
