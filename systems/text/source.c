#include "systems/text/source.h"

#include "engine/base/limits.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static bool fail_too_large(const char *name, GError **error) {
    return fail(error, ERROR_INPUT, "%s: the file is larger than the limit of %d MiB", name,
                LIMIT_FILE_BYTES >> 20);
}

static bool fail_unreadable(const char *name, GError **error) {
    return fail(error, ERROR_INPUT, "%s: cannot read it: %s", name, g_strerror(errno));
}

static bool read_bytes(FILE *file, const char *name, GString *bytes, GError **error) {
    struct stat status;
    if (fstat(fileno(file), &status))
        return fail_unreadable(name, error);
    if (S_ISDIR(status.st_mode))
        return fail(error, ERROR_INPUT, "%s: this is a folder, not a file", name);
    if (status.st_size > LIMIT_FILE_BYTES)
        return fail_too_large(name, error);
    char block[1 << 16];
    while (!feof(file)) {
        size_t count = fread(block, 1, sizeof block, file);
        if (ferror(file))
            return fail_unreadable(name, error);
        if (bytes->len + count > LIMIT_FILE_BYTES)
            return fail_too_large(name, error);
        g_string_append_len(bytes, block, (gssize)count);
    }
    return true;
}

static Source *read_stream(FILE *file, const char *name, GError **error) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    if (!read_bytes(file, name, bytes, error))
        return NULL;
    size_t size = bytes->len;
    return source_adopt(name, g_string_free(g_steal_pointer(&bytes), FALSE), size, error);
}

Source *source_read(const char *path, GError **error) {
    if (!strcmp(path, "-"))
        return read_stream(stdin, "<stdin>", error);
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail_unreadable(path, error);
        return NULL;
    }
    Source *source = read_stream(file, path, error);
    (void)fclose(file);
    return source;
}

Source *source_from_argument(const char *name, const char *argument, GError **error) {
    if (argument[0] == '@' && argument[1])
        return source_read(argument + 1, error);
    return source_decode(name, argument, strlen(argument), error);
}

void source_free(Source *source) {
    if (!source)
        return;
    g_free(source->name);
    g_free(source->text);
    g_free(source);
}

bool source_fail(const Source *source, const char *at, GError **error, const char *format, ...) {
    size_t line = 1, column = 1;
    for (const char *c = source->text; c < at; c = g_utf8_next_char(c)) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + 1;
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return fail(error, ERROR_INPUT, "%s:%zu:%zu: %s", source->name, line, column, cause);
}
