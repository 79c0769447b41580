#include "engine/base/limits.h"
#include "systems/text/source.h"
#include "tests/support/testing.h"

#include <glib/gstdio.h>
#include <unistd.h>

// `expected` is the text, or else the error.
static void check(const char *bytes, size_t size, const char *expected) {
    g_autoptr(GError) error = NULL;
    g_autoptr(Source) source = source_decode("f", bytes, size, &error);
    assert_string_equal(source ? source->text : error->message, expected);
    assert_true(!source || source->length == strlen(expected));
}

#define CHECK(bytes, expected) check(bytes, sizeof(bytes) - 1, expected)

static void every_encoding_gives_the_same_text(void **state) {
    (void)state;
    const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize size = 0;
        g_autofree char *bytes =
            g_convert("\uFEFFé x → 𝔞\r\n", -1, encodings[i], "UTF-8", NULL, &size, NULL);
        check(bytes, size, "é x → 𝔞\n");
    }
    CHECK("x\0 \0y\0", "x y");
    CHECK("\0x\0 \0y", "x y");
    CHECK("\xE9 x\x92", "é x’");
    CHECK("", "");
}

static void text_is_made_plain(void **state) {
    (void)state;
    CHECK("x\r\ny\rz\n\x1A", "x\ny\nz\n");
    CHECK("x\u00A0y\u200Bz\t", "x yz\t");
    CHECK("e\u0301 \u2126 \u1112\u1161\u11AB", "\u00E9 \u03A9 \uD55C");
}

static void what_is_not_text_is_refused_with_its_place(void **state) {
    (void)state;
    CHECK("é\r\nx\xE9 ",
          "f:2:2: this byte is not UTF-8, though other text here is; save it all as UTF-8");
    CHECK("xy\0\0\0\0zz", "f:1:3: this is binary data, not text");
    CHECK("x\x01", "f:1:2: a control character: this is binary data, not text");
    CHECK("x\x81", "f:1:2: this byte is neither UTF-8 nor Windows-1252");
    CHECK("\xFF\xFEx\0y", "f:1:2: the UTF-16 or UTF-32 text is damaged or cut short here");
}

static void check_unread(const char *path, const char *cause) {
    g_autoptr(GError) error = NULL;
    g_autofree char *expected = g_strdup_printf("%s: %s", path, cause);
    assert_null(source_read(path, &error));
    assert_string_equal(error->message, expected);
}

static void files_are_read_or_refused(void **state) {
    (void)state;
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "word", NULL);
    g_autofree char *argument = g_strconcat("@", path, NULL);
    check_unread(folder, "this is a folder, not a file");
    check_unread(path, "cannot read it: No such file or directory");
    assert_true(g_file_set_contents(path, "x y", -1, NULL));
    g_autoptr(Source) source = source_from_argument("word", argument, NULL);
    assert_string_equal(source->text, "x y");
    assert_int_equal(truncate(path, LIMIT_FILE_BYTES + 1), 0);
    check_unread(path, "the file is larger than the limit of 128 MiB");
    assert_int_equal(g_remove(path), 0);
    assert_int_equal(g_rmdir(folder), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_the_same_text),
        cmocka_unit_test(text_is_made_plain),
        cmocka_unit_test(what_is_not_text_is_refused_with_its_place),
        cmocka_unit_test(files_are_read_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
