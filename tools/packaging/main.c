// Runs during the build: qrw-describe TEMPLATE OUTPUT fills in the manual page or the completion.
#include "tools/packaging/completion.h"
#include "tools/packaging/manual.h"

#include <stdbool.h>
#include <stdio.h>

static bool fill(const char *template, const char *output, GError **error) {
    g_autofree char *contents = NULL;
    if (!g_file_get_contents(template, &contents, NULL, error))
        return false;
    g_autoptr(GString) text = g_string_new(contents);
    (g_str_has_suffix(template, ".bash") ? completion_fill : manual_fill)(text);
    return g_file_set_contents(output, text->str, -1, error);
}

int main(int argc, char **argv) {
    g_autoptr(GError) error = NULL;
    if (argc == 3 && fill(argv[1], argv[2], &error))
        return 0;
    fprintf(stderr, "qrw-describe: %s\n", error ? error->message : "give a template and an output");
    return 1;
}
