#include "systems/load.h"

#include "systems/families/family.h"
#include "systems/formats/format.h"
#include "systems/formats/qrw_outline.h"

#include <string.h>

System *system_load(const char *name, const Budget *budget, GError **error) {
    bool is_file =
        !strcmp(name, "-") || (g_file_test(name, G_FILE_TEST_EXISTS) &&
                               !(g_file_test(name, G_FILE_TEST_IS_DIR) && family_find(name)));
    if (!is_file && outline_has_arrow(range_of(name))) {
        g_autoptr(Source) rules = source_decode("rules", name, strlen(name), error);
        return rules ? format_read(rules, error) : NULL;
    }
    bool looks_like_path = !family_find(name) && strpbrk(name, "./");
    if (!is_file && !looks_like_path)
        return family_build(name, budget, error);
    g_autoptr(Source) source = source_read(name, error);
    return source ? format_read(source, error) : NULL;
}
