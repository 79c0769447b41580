// The .qrw file, as rules and as a table.
#include "systems/formats/qrw.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size % 4) {
        fuzz_format("qrw", bytes, size);
        return 0;
    }
    g_autoptr(Source) source = fuzz_source(bytes, size);
    if (!source)
        return 0;
    g_autoptr(GError) error = NULL;
    g_autoptr(System) table = qrw_read_table(source, &error);
    fuzz_check_outcome(table, error);
    return 0;
}
