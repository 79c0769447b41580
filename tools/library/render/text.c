// An answer for people: its sentences, and its tables in aligned columns.
#include "tools/library/render/grid.h"

#include <string.h>

enum {
    LABEL_WIDTH = 15,
    COUNT_DIGITS = 10
};

static const char *heading(const Answer *answer, const Table *table, const Column *column) {
    (void)answer, (void)table;
    return column->text;
}

static char *bracket_redex(const Packed *packed) {
    const Alphabet *alphabet = packed->system->alphabet;
    size_t first = 0, marked = grid_redex(packed, &first);
    if (!marked)
        return alphabet_spell(alphabet, packed->word);
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < packed->word.length; i++) {
        g_string_append(text, i ? alphabet_separator(alphabet) : "");
        g_string_append(text, i == first ? "[" : "");
        g_string_append(text, alphabet_name(alphabet, packed->word.letters[i]));
        g_string_append(text, i + 1 == first + marked ? "]" : "");
    }
    return g_string_free(text, FALSE);
}

static char *cell(const Column *column, const json_t *row) {
    const json_t *value = json_at(row, column->path);
    Packed packed;
    if (json_unpack_value(value, &packed))
        return column->kind == CELL_REDEX ? bracket_redex(&packed)
                                          : prose_word(packed.system->alphabet, packed.word);
    if (column->kind == CELL_MEAN && json_is_real(value))
        return g_strdup_printf("%.2f", json_real_value(value));
    // Rows are shown before the widest is known, so a count that would push its row is cut.
    g_autofree char *plain = grid_plain_cell(column, row);
    size_t digits = strspn(plain, "0123456789");
    if ((column->kind == CELL_COUNT || column->kind == CELL_EXPONENTIAL) && digits > COUNT_DIGITS)
        return g_strdup_printf("~%c.%.2se%zu", plain[0], plain + 1, digits - 1);
    if (column->kind == CELL_EXPONENTIAL && strlen(plain) > COUNT_DIGITS)
        return g_strdup_printf("~2^%" JSON_INTEGER_FORMAT, json_integer_value(value));
    return g_steal_pointer(&plain);
}

static void append(GString *line, const Column *column, const char *text, bool is_first) {
    (void)is_first;
    g_autofree char *shown = text_on_one_line(text);
    size_t width = MAX(column->width, text_width(column->text));
    int padding = (int)(width - MIN(width, text_width(shown)));
    bool is_text = grid_is_text(column);
    g_string_append_printf(line, "%*s%s%*s  ", is_text ? 0 : padding, "", shown,
                           is_text ? padding : 0, "");
}

static void write_part(Rendering *rendering, const Answer *answer, const Part *part) {
    static const GridStyle style = {heading, cell, append, .line_end = "\n"};
    if (part->kind != PART_SENTENCE)
        grid_write(&style, rendering, answer, part);
    else if (!answer->figures.file.as_text)
        fprintf(rendering->out, "%-*s%s\n", part->name ? LABEL_WIDTH : 0,
                part->name ? part->name : "", json_string_value(part->value));
}

static bool finish(Rendering *rendering, const Answer *answer, GError **error) {
    const RuleFile *file = &answer->figures.file;
    return !file->as_text || render_rule_file(file, file->as_text, rendering->out, error);
}

const Renderer RENDER_TEXT = {"txt", write_part, finish};
