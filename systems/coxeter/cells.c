#include "systems/coxeter/cells.h"

#include <string.h>

enum {
    MOST_DEPTH = 2 // a list of rows
};

typedef struct {
    const Source *source;
    const char *at;
    GPtrArray *rows;
    bool row_is_open;
    bool after_semicolon;
    const char *open[MOST_DEPTH]; // the brackets not yet closed
    unsigned depth;
    bool has_brackets;
    size_t cells_left;
    bool decimal_commas;
} Scanner;

static bool is_separator(const char *at) {
    return g_unichar_isspace(g_utf8_get_char(at)) || strchr(",;()[]{}#\"", *at);
}

static void add_cell(GPtrArray *rows, Cell cell, bool starts_row) {
    if (starts_row)
        g_ptr_array_add(rows, g_array_new(FALSE, FALSE, sizeof(Cell)));
    g_array_append_val(rows->pdata[rows->len - 1], cell);
}

static bool continues_cell(const Scanner *scanner, const char *at) {
    return !is_separator(at) || (scanner->decimal_commas && *at == ',' && g_ascii_isdigit(at[-1]) &&
                                 g_ascii_isdigit(at[1]));
}

static bool scan_cell(Scanner *scanner, GError **error) {
    const char *at = scanner->at;
    bool quoted = *at == '"';
    const char *start = at + quoted, *end = start;
    while (quoted ? !strchr("\"\n", *end) : continues_cell(scanner, end))
        end = g_utf8_next_char(end);
    if (quoted && *end != '"')
        return source_fail(scanner->source, at, error, "this quote is never closed");
    if (scanner->has_brackets && !scanner->depth)
        return source_fail(scanner->source, at, error, "this stands outside the brackets");
    scanner->at = end + quoted;
    while (start < end && end[-1] == ' ')
        end--;
    while (start < end && *start == ' ')
        start++;
    if (start == end)
        return true;
    if (!scanner->cells_left--)
        return source_fail(scanner->source, at, error,
                           "there are more entries than a matrix within the limit on the rank has");
    add_cell(scanner->rows, (Cell){start, (size_t)(end - start), scanner->after_semicolon},
             !scanner->row_is_open);
    scanner->row_is_open = true;
    scanner->after_semicolon = false;
    return true;
}

// Before the first bracket may stand words such as `m := CoxeterMatrix(`, but no row of numbers.
static bool drop_preamble(Scanner *scanner, GError **error) {
    for (unsigned i = 0; i < scanner->rows->len; i++) {
        const GArray *row = scanner->rows->pdata[i];
        const char *start = g_array_index(row, Cell, 0).start;
        if (g_ascii_isdigit(*start))
            return source_fail(scanner->source, start, error, "this stands outside the brackets");
    }
    g_ptr_array_set_size(scanner->rows, 0);
    scanner->has_brackets = true;
    return true;
}

static bool scan_bracket(Scanner *scanner, GError **error) {
    const char *at = scanner->at++;
    scanner->row_is_open = false;
    if (strchr("]}", *at)) {
        if (!scanner->depth || *scanner->open[--scanner->depth] != (*at == ']' ? '[' : '{'))
            return source_fail(scanner->source, at, error, "this bracket closes nothing");
        return true;
    }
    if (scanner->depth == MOST_DEPTH)
        return source_fail(scanner->source, at, error, "a matrix is at most two brackets deep");
    scanner->open[scanner->depth++] = at;
    return scanner->has_brackets || drop_preamble(scanner, error);
}

// A row in its own brackets, within a list, may be wrapped over several lines.
static void scan_separator(Scanner *scanner) {
    char c = *scanner->at;
    if ((c == '\n' && scanner->depth < MOST_DEPTH) || (c == ';' && scanner->depth))
        scanner->row_is_open = false;
    scanner->after_semicolon |= c == ';';
    scanner->at =
        c == '#' ? scanner->at + strcspn(scanner->at, "\n") : g_utf8_next_char(scanner->at);
}

static bool scan(Scanner *scanner, GError **error) {
    for (bool good = true; *scanner->at;) {
        if (strchr("[]{}", *scanner->at))
            good = scan_bracket(scanner, error);
        else if (*scanner->at == '"' || !is_separator(scanner->at))
            good = scan_cell(scanner, error);
        else
            scan_separator(scanner);
        if (!good)
            return false;
    }
    return !scanner->depth || source_fail(scanner->source, scanner->open[scanner->depth - 1], error,
                                          "this bracket is never closed");
}

// Semicolons part the cells of a sheet, but the rows of a matrix that is all on one line.
static void split_at_semicolons(GPtrArray *rows) {
    g_autoptr(GArray) line = g_ptr_array_steal_index(rows, 0);
    for (unsigned i = 0; i < line->len; i++) {
        Cell cell = g_array_index(line, Cell, i);
        add_cell(rows, cell, !i || cell.after_semicolon);
    }
}

GPtrArray *cells_read(const Source *source, size_t most, bool decimal_commas, GError **error) {
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Scanner scanner = {.source = source,
                       .at = source->text,
                       .rows = rows,
                       .cells_left = most,
                       .decimal_commas = decimal_commas};
    if (!scan(&scanner, error))
        return NULL;
    if (rows->len == 1)
        split_at_semicolons(rows);
    return g_steal_pointer(&rows);
}
