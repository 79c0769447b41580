// Rows printed as they come, as aligned text, as CSV or as a LaTeX tabular.
#ifndef QRW_TOOLS_QRW_OUTPUT_TABLE_H
#define QRW_TOOLS_QRW_OUTPUT_TABLE_H

#include "engine/core/witness.h"
#include <stdio.h>

typedef struct {
    const char *key;   // the CSV heading; NULL to leave the column out of CSV
    const char *title; // the heading for people; NULL to leave the column out of their table
    size_t width;      // at least; a wider cell pushes its row
    bool is_text;      // aligned left, and kept from being read as a formula
} Column;

typedef struct {
    FILE *out;
    const char *format; // "txt", "csv", or "tex", where titles and cells are LaTeX
    const Column *columns;
    size_t column_count;
    size_t next_column;
    GString *row;
    bool buffered; // set it where rows come too fast to flush each
} Table;

// Prints the headings. `columns` must outlive the table.
Table table_begin(FILE *out, const char *format, const Column *columns, size_t column_count);

// Give every column its cell in turn; the last one prints the row.
void table_cell(Table *table, const char *format, ...) G_GNUC_PRINTF(2, 3);

// Two cells: the start word and the positions. Both are empty for NULL.
void table_witness_cells(Table *table, const System *system, const Witness *witness);

void table_end(Table *table);

// The columns that a text takes on a terminal.
size_t text_width(const char *text);

// Any bytes as valid UTF-8, with a space for each control character. Release it with g_free.
char *text_on_one_line(const char *text);

#endif
