// The table of an answer as a LaTeX tabular. It needs no package, and names stay text whatever they
// hold.
#include "tools/library/render/grid.h"

#include <string.h>

enum {
    SHORT_WORD_WIDTH = 20, // in characters, with one between letters
    LONGEST_SPELLED_POWER = 30,
    SMALL_ALPHA = 0x3b1,
    LATIN_1_END = 0x100
};

// NULL unless it is a Greek letter that has a command.
static const char *greek_command(gunichar character) {
    static const char *const capitals[][2] = {{"Γ", "Gamma"},  {"Δ", "Delta"},   {"Θ", "Theta"},
                                              {"Λ", "Lambda"}, {"Ξ", "Xi"},      {"Π", "Pi"},
                                              {"Σ", "Sigma"},  {"Υ", "Upsilon"}, {"Φ", "Phi"},
                                              {"Ψ", "Psi"},    {"Ω", "Omega"}};
    for (size_t i = 0; i < G_N_ELEMENTS(capitals); i++)
        if (g_utf8_get_char(capitals[i][0]) == character)
            return capitals[i][1];
    static const char *const names[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      NULL,   "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega"};
    return character - SMALL_ALPHA < G_N_ELEMENTS(names) ? names[character - SMALL_ALPHA] : NULL;
}

// Letters with indices and primes after them, as in b'', s1s2 and a1_2; or a number.
static bool is_mathematical(const char *name) {
    return g_regex_match_simple(
        "^(?:(?:[A-Za-zα-ξπ-ωΓΔΘΛΞΠΣΥΦΨΩ](?:[0-9]+(?:_[0-9]+)*)?'*)++|[0-9]+)\\z", name, 0, 0);
}

static void append_mathematical(GString *out, const char *name) {
    for (const char *at = name; *at;) {
        size_t digits = strspn(at, "0123456789_");
        g_autofree char *indices = g_strdelimit(g_strndup(at, digits), "_", ',');
        const char *greek = greek_command(g_utf8_get_char(at));
        if (digits)
            g_string_append_printf(out, at == name ? "%s" : "_{%s}", indices);
        else if (greek)
            g_string_append_printf(out, "{\\%s}", greek);
        else
            g_string_append_c(out, *at);
        at = digits ? at + digits : g_utf8_next_char(at);
    }
}

// The typewriter font has every ASCII sign in its ASCII place, and LaTeX builds accented letters.
// Any other character would stop it, so it is given by its code point.
static void append_verbatim(GString *out, const char *name) {
    g_string_append(out, "\\texttt{");
    for (; *name; name = g_utf8_next_char(name)) {
        gunichar character = g_utf8_get_char(name), base, accent;
        if (g_ascii_isalnum(*name) ||
            (character < LATIN_1_END && g_unichar_decompose(character, &base, &accent)))
            g_string_append_unichar(out, character);
        else if (g_ascii_ispunct(*name))
            g_string_append_printf(out, "\\symbol{%u}{}", character);
        else
            g_string_append_printf(out, "(U+%04X)", character);
    }
    g_string_append_c(out, '}');
}

// A word in math mode, with `marked` letters from `first` on underlined.
static char *latex_word(const Alphabet *alphabet, Span word, size_t first, size_t marked) {
    GString *out = g_string_new(word.length ? "$" : "$\\varepsilon");
    const char *separator = *alphabet_separator(alphabet) ? " \\mid " : " ";
    for (size_t i = 0; i < word.length; i++) {
        g_autofree char *name = g_utf8_make_valid(alphabet_name(alphabet, word.letters[i]), -1);
        g_string_append(out, i ? separator : "");
        g_string_append(out, marked && i == first ? "\\underline{" : "");
        (is_mathematical(name) ? append_mathematical : append_verbatim)(out, name);
        g_string_append(out, marked && i + 1 == first + marked ? "}" : "");
    }
    // Without this depth, the line would look like a bar over the next row.
    g_string_append(out, marked ? "\\rule[-2.2ex]{0pt}{0pt}$" : "$");
    return g_string_free(out, FALSE);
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
    grid_write(&style, rendering, answer, part);
}

// A comment says what the table is, and why it is partial if it is.
static bool finish(Rendering *rendering, const Answer *answer, GError **error) {
    (void)error;
    g_autofree char *name = prose_system(answer->system);
    fprintf(rendering->out, "%% %s: %s%s%s\n", name, answer->subject,
            answer->stop ? "; partial: " : "", prose_stop(answer->stop));
    return true;
}

const Renderer RENDER_LATEX = {"tex", write_part, finish};
