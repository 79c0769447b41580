// Writing answers. A format is one file that defines a Renderer, and one row in render.c.
#ifndef QRW_TOOLS_LIBRARY_RENDER_RENDER_H
#define QRW_TOOLS_LIBRARY_RENDER_RENDER_H

#include "tools/library/answer/answer.h"

#include <stdio.h>

typedef struct Rendering Rendering;

typedef struct {
    const char *endings; // separated by spaces
    // Optional: shows a part, or passes over it. Only a format that has this can stream.
    void (*part)(Rendering *rendering, const Answer *answer, const Part *part);
    // Optional: ends the output, or makes all of it from the figures.
    bool (*finish)(Rendering *rendering, const Answer *answer, GError **error);
} Renderer;

// One answer on its way into one format.
struct Rendering {
    const Renderer *renderer;
    const char *ending;
    FILE *out;
    size_t members, rows; // written so far: values of the answer, and rows of the open table
    bool has_table;       // among the parts so far, or a trace
    Table table;          // that is open; it has no columns if the format leaves it out
    FILE *spool;          // what must wait for the end of a trace
    int failure;          // the errno of a spool that could not be written
};

// `ending` must be one that some question offers.
Rendering rendering_begin(const char *ending, FILE *out);

// A PartReader whose context is a Rendering.
bool rendering_read(void *rendering, const Answer *answer, const Part *part);

// Writes the parts that have not streamed, and the end.
MUST_USE bool rendering_finish(Rendering *rendering, const Answer *answer, GError **error);

// Fails if the format needs a program that is not installed. Ask before a long computation.
// The question's `endings` tell which kind of figure it has.
MUST_USE bool render_check(const char *ending, const char *endings, GError **error);

// Writes the answer's file of rules.
MUST_USE bool render_rule_file(const RuleFile *file, const Format *format, FILE *out,
                               GError **error);

// Writes any value as JSON.
void render_json_value(FILE *out, json_t *value);

#endif
