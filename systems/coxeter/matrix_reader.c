// From rows of cells to a Coxeter matrix: drops titles and headings, then checks what is left.
#include "systems/coxeter/cells.h"
#include "systems/coxeter/matrix.h"
#include "systems/text/notation.h"
#include "systems/text/range.h"

#include <errno.h>
#include <math.h>
#include <string.h>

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

static GPtrArray *read_rows(const Source *source, bool decimal_commas, GError **error) {
    GPtrArray *rows = cells_read(source, MOST_CELLS, decimal_commas, error);
    if (rows)
        drop_headings(rows);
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
