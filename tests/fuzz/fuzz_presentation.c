// Presentations, for `derive` and as systems, and the list of words of a family.
#include "systems/presentation/reader.h"
#include "systems/presentation/spelling.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

static void read_as_family(const Source *source) {
    const char *text = "<a, b, ab, s1 | a b = b a>";
    g_autoptr(Source) fixed = source_decode("fixed", text, strlen(text), NULL);
    g_auto(Presentation) presentation = {0};
    g_assert_true(presentation_read(&presentation, fixed, NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) words = presentation_read_words(&presentation, source, &error);
    fuzz_check_outcome(words, error);
}

static void read_as_system(const Source *source) {
    spelling_is_presentation(source, false);
    spelling_is_presentation(source, true);
    g_autoptr(GError) error = NULL;
    g_autoptr(System) system = presentation_read_system(source, &error);
    fuzz_check_system(system, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    g_autoptr(Source) source = fuzz_source(bytes, size);
    if (!source)
        return 0;
    g_autoptr(GError) error = NULL;
    g_auto(Presentation) presentation = {0};
    bool read = presentation_read(&presentation, source, &error);
    fuzz_check_outcome(read, error);
    for (size_t i = 0; read && i < presentation.relations->sides.length; i++)
        g_assert_cmpuint(presentation.relations->sides.letters[i], <,
                         alphabet_size(presentation.generators));
    read_as_family(source);
    read_as_system(source);
    return 0;
}
