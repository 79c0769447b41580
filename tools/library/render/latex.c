// An answer for LaTeX's \input: its table as a tabular, or else its drawing, its rules or its
// sentences. Only a drawing needs a package.
#include "tools/library/render/grid.h"
#include "tools/library/render/pictures/drawing_formats.h"
#include "tools/library/render/tex.h"

enum {
    SHORT_WORD_WIDTH = 20, // in characters, with one between letters
    LONGEST_SPELLED_POWER = 30,
    PARAGRAPH_ITEMS = 200 // TeX holds a whole paragraph in its memory
};

static char *latex_word(const Alphabet *alphabet, Span word, size_t first, size_t marked) {
    g_autofree char *letters = tex_word(alphabet, word, first, marked);
    // Without this depth, the underline would look like a bar over the next row.
    return g_strconcat("$", letters, marked ? "\\rule[-2.2ex]{0pt}{0pt}$" : "$", NULL);
}

// In a cell, only the start of a long word has room.
static char *short_word(const Alphabet *alphabet, Span word) {
    Span shown = {word.letters, 0};
    for (size_t width = 0; shown.length < word.length && width < SHORT_WORD_WIDTH; shown.length++)
        width += 1 + text_width(alphabet_name(alphabet, word.letters[shown.length]));
    g_autofree char *start = latex_word(alphabet, shown, 0, 0);
    return g_strconcat(start, shown.length < word.length ? " \\dots" : "", NULL);
}

static const char *heading(const Answer *answer, const Table *table, const Column *column) {
    (void)table;
    if (column->kind == CELL_QUADRATIC && answer->identity == CLASS_3_3)
        return "\\shortstack[r]{(applies)\\\\$p(p-1)/2$}";
    if (column->kind == CELL_EXPONENTIAL && answer->identity && answer->identity != CLASS_3_3)
        return "\\shortstack[r]{(applies)\\\\$2^p-p-1$}";
    return column->latex;
}

static char *cell(const Column *column, const json_t *row) {
    const json_t *value = json_at(row, column->path);
    json_int_t whole = json_integer_value(value);
    Packed packed;
    if (json_unpack_value(value, &packed) && column->kind == CELL_REDEX) {
        size_t first = 0, marked = grid_redex(&packed, &first);
        return latex_word(packed.system->alphabet, packed.word, first, marked);
    }
    if (json_unpack_value(value, &packed))
        return short_word(packed.system->alphabet, packed.word);
    if (json_is_null(value))
        return g_strdup(column->kind == CELL_STEPS ? "unknown" : "--");
    if (column->kind == CELL_STEPS && json_is_true(json_object_get(row, "infinite")))
        return g_strdup("$\\infty$");
    if (column->kind == CELL_STEPS && json_is_false(json_object_get(row, "exact")))
        return g_strdup_printf("$\\geq %" JSON_INTEGER_FORMAT "$", whole);
    if (column->kind == CELL_EXPONENTIAL && whole > LONGEST_SPELLED_POWER)
        return g_strdup_printf("$2^{%" JSON_INTEGER_FORMAT "}-%" JSON_INTEGER_FORMAT "$", whole,
                               whole + 1);
    return column->kind == CELL_MEAN ? g_strdup_printf("%.2f", json_real_value(value))
                                     : grid_plain_cell(column, row);
}

static void append(GString *line, const Column *column, const char *text, bool is_first) {
    (void)column;
    g_string_append_printf(line, "%s%s", is_first ? "" : " & ", text);
}

static void open_tabular(FILE *out, const Table *table) {
    fputs("\\begin{tabular}{", out);
    for (size_t i = 0; i < table->column_count; i++)
        if (table->columns[i].latex)
            fputc(grid_is_text(&table->columns[i]) ? 'l' : 'r', out);
    fputs("}\n\\hline\n", out);
}

static void write_part(Rendering *rendering, const Answer *answer, const Part *part) {
    static const GridStyle style = {
        heading, cell, append, " \\\\\n", open_tabular, "\\hline\n", "\\hline\n\\end{tabular}\n"};
    rendering->has_table |= part->kind == PART_TABLE || part->kind == PART_TRACE;
    grid_write(&style, rendering, answer, part);
}

static const char *separator(size_t index, size_t count) {
    return index + 1 == count ? ".\n\n" : (index + 1) % PARAGRAPH_ITEMS ? ",\\quad\n" : ",\n\n";
}

// Running text, since a tabular could not go on to the next page.
static void write_rules(FILE *out, const RuleFile *file) {
    const System *system = file->system;
    fputs("\\begin{flushleft}\n\\relpenalty=9999\n", out); // a rule stays on one line if it can
    for (unsigned i = 0; file->notes && i < file->notes->len; i++) {
        g_autofree char *note = tex_sentence(file->notes->pdata[i]);
        fprintf(out, "%s\n\n", note);
    }
    fputs(system_letter_count(system) ? "Letters:\n" : "No letters.\n\n", out);
    for (Letter letter = 0; letter < system_letter_count(system); letter++) {
        g_autofree char *name = tex_name(alphabet_name(system->alphabet, letter));
        fprintf(out, "$%s$%s%s", name, letter == system->neutral ? " (neutral)" : "",
                separator(letter, system_letter_count(system)));
    }
    fputs(system->rules->count ? "Rules:\n" : "No rules.\n", out);
    for (RuleId rule = 0; rule < system->rules->count && !ferror(out); rule++) {
        g_autofree char *left = tex_word(system->alphabet, rules_left(system->rules, rule), 0, 0);
        g_autofree char *right = tex_word(system->alphabet, rules_right(system->rules, rule), 0, 0);
        fprintf(out, "$%s \\to %s$%s", left, right, separator(rule, system->rules->count));
    }
    fputs("\\end{flushleft}\n", out);
}

static char *formula(const char *text) {
    g_autoptr(GRegex) power = g_regex_new("\\^([0-9]+)", 0, 0, NULL);
    g_autofree char *braced = g_regex_replace(power, text, -1, 0, "^{\\1}", 0, NULL);
    return g_strconcat("$", braced, "$", NULL);
}

static bool write_sentence(void *out, const Answer *answer, const Part *part) {
    (void)answer;
    if (part->kind != PART_SENTENCE)
        return true;
    g_autofree char *label = tex_sentence(part->name ? part->name : "");
    g_autofree char *text =
        (part->is_formula ? formula : tex_sentence)(json_string_value(part->value));
    if (part->name && !*part->name)
        fprintf(out, "\\newline %s\n", text);
    else
        fprintf(out, "\\item[%s] %s\n", label, text);
    return true;
}

static bool finish(Rendering *rendering, const Answer *answer, GError **error) {
    FILE *out = rendering->out;
    if (!rendering->has_table && answer->figures.drawing)
        return drawing_write_tikz(answer, out, error);
    if (!rendering->has_table && answer->figures.file.system) {
        write_rules(out, &answer->figures.file);
    } else if (!rendering->has_table) {
        fputs("\\begin{description}\n\\raggedright \\itemsep=0pt \\parskip=0pt\n", out);
        answer_read(answer, write_sentence, out);
        fputs("\\end{description}\n", out);
    }
    g_autofree char *title = answer_title(answer);
    fprintf(out, "%% %s\n", title);
    return true;
}

const Renderer RENDER_LATEX = {"tex", write_part, finish};
