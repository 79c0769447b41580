// The table of an answer, for spreadsheets and programs.
#include "tools/library/render/grid.h"

#include <string.h>

static const char *heading(const Answer *answer, const Table *table, const Column *column) {
    (void)answer;
    return table->not_in_csv ? NULL : column->csv;
}

// Spreadsheets run a cell that starts with one of "=+-@", unless an apostrophe comes first.
static void append(GString *line, const Column *column, const char *text, bool is_first) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    const char *quote = strpbrk(valid, "\",;\r\n") ? "\"" : "";
    bool is_formula = grid_is_text(column) && *valid && strchr("=+-@\t\r", *valid);
    g_string_append_printf(line, "%s%s%s", is_first ? "" : ",", quote, is_formula ? "'" : "");
    for (const char *at = valid; *at; at++)
        g_string_append_len(line, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    g_string_append(line, quote);
}

static void write_part(Rendering *rendering, const Answer *answer, const Part *part) {
    static const GridStyle style = {heading, grid_plain_cell, append, .line_end = "\n"};
    grid_write(&style, rendering, answer, part);
}

const Renderer RENDER_CSV = {.endings = "csv", .part = write_part};
