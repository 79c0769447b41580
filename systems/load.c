#include "systems/load.h"

#include "systems/families/family.h"
#include "systems/formats/format.h"
#include "systems/formats/qrw_outline.h"
#include "systems/presentation/spelling.h"

#include <string.h>

static bool has_sign_of_presentation(const char *name) {
    return strchr(name, '|') || strstr(name, ":=") || spelling_has_angle_bracket(name);
}

System *system_load(const char *name, const Budget *budget, GError **error) {
    bool is_file =
        !strcmp(name, "-") || (g_file_test(name, G_FILE_TEST_EXISTS) &&
                               !(g_file_test(name, G_FILE_TEST_IS_DIR) && family_find(name)));
    bool has_arrow = outline_has_arrow(range_of(name));
    if (!is_file && (has_arrow || has_sign_of_presentation(name))) {
        g_autoptr(Source) text =
            source_decode(has_arrow ? "rules" : "presentation", name, strlen(name), error);
        return text ? format_read(text, error) : NULL;
    }
    bool looks_like_path = !family_find(name) && strpbrk(name, "./");
    if (!is_file && !looks_like_path)
        return family_build(name, budget, error);
    g_autoptr(Source) source = source_read(name, error);
    return source ? format_read(source, error) : NULL;
}
