// From rows of cells to a Coxeter matrix: drops titles and headings, then checks what is left.
#include "systems/coxeter/matrix.h"
#include "systems/text/notation.h"
#include "systems/text/range.h"
#include "systems/text/source.h"

#include <errno.h>
#include <math.h>
#include <string.h>

// Cuts the text of a matrix into rows of cells, whether it has brackets or comes from a sheet.

typedef struct {
    const char *start; // in the source, without quotes
    size_t length;
    bool after_semicolon;
} Cell;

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

// An array of rows, each a GArray of Cell. No row and no cell is empty. Fails on brackets that do
// not match, and past `most` cells. With `decimal_commas`, a comma between digits stays in its
// cell.
static GPtrArray *cells_read(const Source *source, size_t most, bool decimal_commas,
                             GError **error) {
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

enum {
    MOST_CELLS = 4 * COXETER_MOST_RANK * COXETER_MOST_RANK, // with room for titles
    NOT_A_LABEL = -1
};

#define TEX_MATRIX "\\{(?:\\w*matrix\\*?|array|tabular)\\}"

static const Respelling RESPELLINGS[] = {
    // Python, Mathematica, R and Julia
    {"\\\\\\[Infinity]|float\\(['\"]inf['\"]\\)|\\b(?:np|numpy|math)\\.inf\\b", "inf"},
    {"^(?:In|Out) ?\\[\\d++]\\S*+|,\\s*+dtype=[\\w.]++|//\\s*+\\w+Form\\b", ""},
    {"\\[,\\d++]|^ *+\\[\\d++,]|^\\d++×\\d++ .*", ""},
    {"\\bc\\([^()]*+\\)\\K(?:\\s*+,\\s*+(?:\\w++ *+= *+)?\\w++(?!\\())++(?=\\s*+\\))", ""},
    {"\\A[> ]*+(?:[\\w.]++ *+(?:<-|=) *+)?(?:matrix|[rc]bind)\\((?=\\s*+c\\()|\\bc(?=\\()", ""},
    {"\\xe2\\x8e[\\x9b-\\xa6]", ""}, // the pieces of tall brackets
    {"\\) *+, *+\\(", ";"},
    // TeX
    {"\\\\\\\\(?:\\[\\w++])?", ";"},
    {"\\\\begin" TEX_MATRIX "(?:\\{[lcr| ]*+})?", "["},
    {"\\\\end" TEX_MATRIX "(?:\\s*+\\\\right\\S)?\\.?", "]"},
    {"\\\\(?:begin|end)\\{[\\w*]++}|\\\\left\\S|\\\\hline|\\\\[][]", ""},
    // Markdown, and the separators of all these
    {"^[ |:]*+--[ |:-]*+$|[|&$']", ""},
    {0},
};

static GArray *row_at(const GPtrArray *rows, unsigned i) {
    return rows->pdata[i];
}

static Cell cell_at(const GPtrArray *rows, unsigned i, unsigned j) {
    return g_array_index(row_at(rows, i), Cell, j);
}

// Any number past the limit comes out as the limit plus one.
static int label_of(Cell cell) {
    static const char *const infinities[] = {"inf", "infinity", "infty", "\\infty",
                                             "oo",  "∞",        NULL};
    g_autofree char *text = g_ascii_strdown(cell.start, (gssize)cell.length);
    char *digits = text + (*text == '+');
    if (g_strv_contains(infinities, digits))
        return COXETER_INFINITY;
    bool negative = *text == '-' || g_str_has_prefix(text, "−");
    if (negative)
        digits = g_utf8_next_char(text);
    if (!g_ascii_isdigit(*digits) || digits[strspn(digits, G_CSET_DIGITS ".,e+-/")])
        return NOT_A_LABEL;
    char *end = NULL;
    double value = g_ascii_strtod(g_strdelimit(digits, ",", '.'), &end);
    bool underflows = errno == ERANGE && value < 1;
    if (negative && *end == '/' && g_ascii_isdigit(end[1])) { // Sage prints -3/2
        double divisor = g_ascii_strtod(end + 1, &end);
        value = divisor > 0 ? value / divisor : 0;
    }
    if (*end || underflows || !(negative ? value >= 1 : value == floor(value)))
        return NOT_A_LABEL;
    return negative ? COXETER_INFINITY : (int)MIN(value, COXETER_MOST_LABEL + 1);
}

// As against an entry, even a mistyped one such as 2.5 or -3.
static bool is_heading(Cell cell) {
    return label_of(cell) == NOT_A_LABEL && !g_ascii_isdigit(*cell.start) && *cell.start != '-';
}

// A heading followed mostly by entries is a row of the matrix, unless it is as short as "Table 1",
// or has more words and another length than the next row.
static bool starts_with_title(const GPtrArray *rows) {
    unsigned length = row_at(rows, 0)->len, headings = 0;
    for (unsigned j = 0; j < length; j++)
        headings += is_heading(cell_at(rows, 0, j));
    return is_heading(cell_at(rows, 0, 0)) &&
           (2 * headings > length ||
            (rows->len > 1 && (length == 2 || (headings > 1 && length != row_at(rows, 1)->len))));
}

// Whether the first row and the first column count from 0 or from 1, with nothing or a heading in
// the corner. That they agree is not enough: so do those of any matrix whose first entry is
// mistyped.
static bool has_numbered_headings(const GPtrArray *rows) {
    unsigned corner = is_heading(cell_at(rows, 0, 0));
    if (rows->len < 2 || row_at(rows, 0)->len != rows->len - 1 + corner)
        return false;
    int first = *cell_at(rows, 0, corner).start != '0';
    for (unsigned i = 1; i < rows->len; i++)
        if (row_at(rows, i)->len != rows->len ||
            label_of(cell_at(rows, i, 0)) != first + (int)i - 1 ||
            label_of(cell_at(rows, i, 0)) != label_of(cell_at(rows, 0, corner + i - 1)))
            return false;
    return true;
}

// Whether `count` cells along the first row, or else down the first column, count from 0 or from 1.
static bool counts(const GPtrArray *rows, bool along, unsigned count) {
    int first = *cell_at(rows, 0, 0).start != '0';
    for (unsigned i = 0; i < count; i++)
        if (label_of(along ? cell_at(rows, 0, i) : cell_at(rows, i, 0)) != first + (int)i)
            return false;
    return true;
}

// Here only the columns are numbered, or only the rows. No Coxeter matrix with a part missing looks
// so, because the 1 that starts the diagonal would be off it.
static bool has_numbered_columns(const GPtrArray *rows) {
    unsigned rank = rows->len - 1;
    if (rank < 2 || row_at(rows, 0)->len != rank || row_at(rows, 1)->len < rank)
        return false;
    unsigned named = is_heading(cell_at(rows, 1, 0));
    return counts(rows, true, rank) && label_of(cell_at(rows, 1, named)) == 1;
}

static bool has_numbered_rows(const GPtrArray *rows, bool has_title) {
    return rows->len > 1 && row_at(rows, 0)->len == rows->len + 1 &&
           row_at(rows, rows->len - 1)->len == rows->len + 1 && counts(rows, false, rows->len) &&
           (has_title || label_of(cell_at(rows, 0, 1)) == 1);
}

static void drop_headings(GPtrArray *rows) {
    bool has_title = rows->len && starts_with_title(rows);
    while (rows->len && starts_with_title(rows))
        g_ptr_array_remove_index(rows, 0);
    if (!rows->len)
        return;
    bool numbered = has_numbered_headings(rows);
    if (numbered || has_numbered_columns(rows))
        g_ptr_array_remove_index(rows, 0);
    numbered = numbered || has_numbered_rows(rows, has_title);
    // One word in the first column is a mistyped entry.
    bool named = is_heading(cell_at(rows, 0, 0)) &&
                 (is_heading(cell_at(rows, rows->len - 1, 0)) || row_at(rows, 0)->len > rows->len);
    for (unsigned i = 0; i < rows->len; i++)
        if (row_at(rows, i)->len > 1 && (numbered || (named && is_heading(cell_at(rows, i, 0)))))
            g_array_remove_index(row_at(rows, i), 0);
}

static bool check_label(const Source *source, Cell cell, GError **error) {
    int label = label_of(cell);
    if (label > COXETER_MOST_LABEL)
        return source_fail(source, cell.start, error, "this label is above the limit of %d",
                           COXETER_MOST_LABEL);
    if (label != NOT_A_LABEL)
        return true;
    g_autofree char *text = range_excerpt((Range){cell.start, cell.start + cell.length});
    return source_fail(source, cell.start, error,
                       "'%s' is not a label: write a whole number, or 0, -1 or inf for infinity",
                       text);
}

static bool check_shape(const Source *source, const GPtrArray *rows, GError **error) {
    if (!rows->len)
        return source_fail(source, source->text, error,
                           "there is no matrix here; write one as in '1 3; 3 1'");
    if (rows->len > COXETER_MOST_RANK)
        return source_fail(source, cell_at(rows, COXETER_MOST_RANK, 0).start, error,
                           "the rank is above the limit of %d", COXETER_MOST_RANK);
    for (unsigned i = 0; i < rows->len; i++)
        for (unsigned j = 0; j < row_at(rows, i)->len; j++)
            if (!check_label(source, cell_at(rows, i, j), error))
                return false;
    for (unsigned i = 0; i < rows->len; i++) {
        unsigned length = row_at(rows, i)->len;
        if (length != rows->len)
            return source_fail(
                source, cell_at(rows, i, 0).start, error,
                "the matrix is not square: it has %u row%s, but row %u has %u entr%s", rows->len,
                rows->len == 1 ? "" : "s", i + 1, length, length == 1 ? "y" : "ies");
    }
    return true;
}

static bool check_entry(const Source *source, const GPtrArray *rows, unsigned i, unsigned j,
                        GError **error) {
    Cell cell = cell_at(rows, i, j), mirror = cell_at(rows, j, i);
    if (i == j && label_of(cell) != 1)
        return source_fail(source, cell.start, error,
                           "the diagonal of a Coxeter matrix holds 1, not %.*s", (int)cell.length,
                           cell.start);
    if (i != j && label_of(cell) == 1)
        return source_fail(source, cell.start, error,
                           "1 stands only on the diagonal; generators that commute have label 2");
    if (j < i && label_of(cell) != label_of(mirror))
        return source_fail(
            source, cell.start, error,
            "the matrix is not symmetric: entry (%u, %u) is %.*s, but entry (%u, %u) is %.*s",
            i + 1, j + 1, (int)cell.length, cell.start, j + 1, i + 1, (int)mirror.length,
            mirror.start);
    return true;
}

static bool is_square(const GPtrArray *rows) {
    for (unsigned i = 0; i < rows->len; i++)
        if (row_at(rows, i)->len != rows->len)
            return false;
    return rows->len > 1;
}

// R, Sage and Magma take all the entries in one list. By symmetry, their order does not matter.
static void fold_single_row(GPtrArray *rows) {
    unsigned count = rows->len == 1 ? row_at(rows, 0)->len : 0, rank = (unsigned)sqrt(count);
    if (rank < 2 || rank * rank != count)
        return;
    g_autoptr(GArray) entries = g_ptr_array_steal_index(rows, 0);
    for (unsigned i = 0; i < count; i++)
        add_cell(rows, g_array_index(entries, Cell, i), i % rank == 0);
}

static GPtrArray *read_rows(const Source *source, bool decimal_commas, GError **error) {
    GPtrArray *rows = cells_read(source, MOST_CELLS, decimal_commas, error);
    if (!rows)
        return NULL;
    drop_headings(rows);
    fold_single_row(rows);
    return rows;
}

// Commas part cells, unless the matrix is square only with decimal commas.
static GPtrArray *read_entries(const Source *source, GError **error) {
    g_autoptr(GPtrArray) rows = read_rows(source, false, error);
    if (!rows || is_square(rows))
        return g_steal_pointer(&rows);
    g_autoptr(GPtrArray) decimal = read_rows(source, true, NULL);
    return decimal && is_square(decimal) ? g_steal_pointer(&decimal) : g_steal_pointer(&rows);
}

bool coxeter_matrix_read(CoxeterMatrix *matrix, const Source *typed, GError **error) {
    g_autoptr(Source) source = notation_respell(typed, RESPELLINGS, error);
    g_autoptr(GPtrArray) rows = source ? read_entries(source, error) : NULL;
    if (!rows || !check_shape(source, rows, error))
        return false;
    matrix->rank = rows->len;
    for (unsigned i = 0; i < rows->len; i++) {
        for (unsigned j = 0; j < rows->len; j++) {
            if (!check_entry(source, rows, i, j, error))
                return false;
            matrix->label[i][j] = (uint16_t)label_of(cell_at(rows, i, j));
        }
    }
    return true;
}
