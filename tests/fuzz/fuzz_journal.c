// Journals. A file that is refused must be left as it was.
#include "engine/jobs/journal.h"
#include "tests/fuzz/fuzz.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    g_autofree char *path = NULL;
    int descriptor = g_file_open_tmp("qrw-fuzz-XXXXXX", &path, NULL);
    g_assert_true(write(descriptor, bytes, size) == (ssize_t)size);
    close(descriptor);
    g_autoptr(Journal) journal =
        journal_open(path, "hunt --letters 2 --class 4,3 -p 3 --method census", NULL);
    g_autofree char *after = NULL;
    gsize length = 0;
    g_assert_true(g_file_get_contents(path, &after, &length, NULL));
    g_assert_true(journal || (length == size && !memcmp(after, bytes, size)));
    g_unlink(path);
    return 0;
}
