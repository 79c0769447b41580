#include "tools/qrw/output/table.h"

#include "tools/qrw/output/prose.h"
#include "tools/qrw/terminal.h"

#include <string.h>

size_t text_width(const char *text) {
    size_t width = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        width += g_unichar_iszerowidth(character) ? 0 : g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

char *text_on_one_line(const char *text) {
    char *line = g_utf8_make_valid(text, -1);
    for (char *at = line; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return line;
}

static void append_aligned(GString *row, const Column *column, const char *text) {
    g_autofree char *cell = text_on_one_line(text);
    size_t width = MAX(column->width, text_width(column->title));
    int padding = (int)(width - MIN(width, text_width(cell)));
    g_string_append_printf(row, "%*s%s%*s  ", column->is_text ? 0 : padding, "", cell,
                           column->is_text ? padding : 0, "");
}

// Spreadsheets run a cell that starts with one of "=+-@", unless an apostrophe comes first.
static void append_csv(GString *row, const Column *column, const char *cell) {
    bool quoted = strpbrk(cell, "\",;\r\n");
    g_string_append(row, quoted ? "\"" : "");
    if (column->is_text && *cell && strchr("=+-@\t\r", *cell))
        g_string_append_c(row, '\'');
    for (; *cell; cell++)
        g_string_append_len(row, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
    g_string_append(row, quoted ? "\"," : ",");
}

static bool is_csv(const Table *table) {
    return !strcmp(table->format, "csv");
}

static bool is_tex(const Table *table) {
    return !strcmp(table->format, "tex");
}

static void print_row(Table *table) {
    terminal_clear_progress();
    if (is_csv(table))
        g_string_truncate(table->row, table->row->len - 1);
    fprintf(table->out, "%s%s\n", g_strchomp(table->row->str), is_tex(table) ? " \\\\" : "");
    if (!table->buffered)
        fflush(table->out);
    g_string_truncate(table->row, 0);
}

void table_cell(Table *table, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *bytes = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *cell = g_utf8_make_valid(bytes, -1);
    const Column *column = &table->columns[table->next_column];
    if (is_csv(table) && column->key)
        append_csv(table->row, column, cell);
    else if (is_tex(table) && column->title)
        g_string_append_printf(table->row, "%s%s", table->next_column ? " & " : "", cell);
    else if (!is_csv(table) && column->title)
        append_aligned(table->row, column, cell);
    table->next_column = (table->next_column + 1) % table->column_count;
    if (!table->next_column)
        print_row(table);
}

static void open_tabular(const Table *table) {
    fputs("\\begin{tabular}{", table->out);
    for (size_t i = 0; i < table->column_count; i++)
        if (table->columns[i].title)
            fputc(table->columns[i].is_text ? 'l' : 'r', table->out);
    fputs("}\n\\hline\n", table->out);
}

Table table_begin(FILE *out, const char *format, const Column *columns, size_t column_count) {
    Table table = {out, format, columns, column_count, 0, g_string_new(NULL), false};
    if (is_tex(&table))
        open_tabular(&table);
    for (size_t i = 0; i < column_count; i++) {
        const char *heading = is_csv(&table) ? columns[i].key : columns[i].title;
        table_cell(&table, "%s", heading ? heading : "");
    }
    if (is_tex(&table))
        fputs("\\hline\n", out);
    return table;
}

void table_witness_cells(Table *table, const System *system, const Witness *witness) {
    g_autofree char *start = witness ? (is_csv(table) ? alphabet_spell : prose_word)(
                                           system->alphabet, word_span(&witness->start))
                                     : NULL;
    g_autofree char *positions = witness ? prose_positions(system, witness) : NULL;
    table_cell(table, "%s", start ? start : "");
    // With commas, a spreadsheet would take "1,3" for a number.
    table_cell(table, "%s", positions ? g_strdelimit(positions, ",", ' ') : "");
}

void table_end(Table *table) {
    if (is_tex(table))
        fputs("\\hline\n\\end{tabular}\n", table->out);
    g_string_free(g_steal_pointer(&table->row), TRUE);
}
