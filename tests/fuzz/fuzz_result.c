// The results that `verify` reads, judged against cycle44.
#include "systems/families/family.h"
#include "tests/fuzz/fuzz.h"
#include "tools/checker/result_reader.h"
#include "tools/checker/verifier.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    g_autoptr(Source) source = fuzz_source(bytes, size);
    if (!source)
        return 0;
    Budget budget = {.memory = 1 << 26, .threads = 1};
    g_autoptr(GError) error = NULL;
    json_auto_t *result = result_read(source, &budget, &(size_t){0}, &error);
    fuzz_check_outcome(result, error);
    if (!result)
        return 0;
    g_autoptr(System) system = family_build("cycle44", &budget, NULL);
    g_auto(Places) places = places_find(result);
    g_auto(Verifier) verifier = {.budget = &budget, .given = rulebook_of_system(system)};
    for (unsigned i = 0; i < places.witnesses->len; i++) {
        Audit audit = verifier_judge(&verifier, places.witnesses->pdata[i]);
        g_free(place_path(places.witnesses->pdata[i]));
        audit_clear(&audit);
    }
    return 0;
}
