// What text, CSV and LaTeX share: tables and traces as lines of cells.
#ifndef QRW_TOOLS_LIBRARY_RENDER_GRID_H
#define QRW_TOOLS_LIBRARY_RENDER_GRID_H

#include "tools/library/render/render.h"

typedef struct {
    // NULL leaves the column out.
    const char *(*heading)(const Answer *answer, const Table *table, const Column *column);
    // The text of a cell, to release with g_free.
    char *(*cell)(const Column *column, const json_t *row);
    // Adds a heading or a cell to its line.
    void (*append)(GString *line, const Column *column, const char *text, bool is_first);
    const char *line_end;
    // Optional: what comes before the headings, after them, and after the last row.
    void (*open)(FILE *out, const Table *table);
    const char *after_headings, *after_rows;
} GridStyle;

// Passes over the parts that belong to no table or trace.
void grid_write(const GridStyle *style, Rendering *rendering, const Answer *answer,
                const Part *part);

// A cell in full, as a program reads it; empty where there is no value. Release it with g_free.
char *grid_plain_cell(const Column *column, const json_t *row);

// Whether the cells are words rather than numbers.
bool grid_is_text(const Column *column);

// The letters that the step of a CELL_REDEX rewrites: how many, and from where.
size_t grid_redex(const Packed *word, size_t *first);

#endif
