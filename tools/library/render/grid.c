#include "tools/library/render/grid.h"

#include "engine/class/bounds.h"

#include <inttypes.h>

bool grid_is_text(const Column *column) {
    return column->kind == CELL_TEXT || column->kind >= CELL_WORD;
}

size_t grid_redex(const Packed *word, size_t *first) {
    *first = word->count ? word->steps->position : 0;
    return word->count ? rules_left(word->system->rules, word->steps->rule).length : 0;
}

static char *plain_ratio(double ratio, const json_t *row) {
    // Past p = 1023 the exponential bound overflows, which leaves a ratio of 0.
    if (ratio == 0 && json_integer_value(json_object_get(row, "steps")))
        return g_strdup("");
    return g_strdup_printf(ratio >= 0.001 ? "%.3f" : "%.1e", ratio);
}

char *grid_plain_cell(const Column *column, const json_t *row) {
    const json_t *value = json_at(row, column->path);
    json_int_t whole = json_integer_value(value);
    Packed packed;
    // With commas between positions, a spreadsheet would take "1,3" for a number.
    if (json_unpack_value(value, &packed))
        return column->kind == CELL_POSITIONS
                   ? prose_positions(packed.system, packed.steps, packed.count, ' ')
                   : alphabet_spell(packed.system->alphabet, packed.word);
    if (column->kind == CELL_QUADRATIC)
        return g_strdup_printf("%" PRIu64, bound_quadratic((size_t)whole));
    if (column->kind == CELL_EXPONENTIAL)
        return prose_exponential_bound((size_t)whole);
    if (column->kind == CELL_STEPS && json_is_true(json_object_get(row, "infinite")))
        return g_strdup("infinite");
    if (json_is_real(value))
        return column->kind == CELL_RATIO ? plain_ratio(json_real_value(value), row)
                                          : g_strdup_printf("%.15g", json_real_value(value));
    if (json_is_integer(value))
        return g_strdup_printf("%" JSON_INTEGER_FORMAT, whole);
    return g_strdup(json_is_string(value) ? json_string_value(value) : "");
}

// Writes the headings if `row` is NULL.
static void write_line(const GridStyle *style, Rendering *rendering, const Answer *answer,
                       const json_t *row) {
    const Table *table = &rendering->table;
    g_autoptr(GString) line = g_string_new(NULL);
    for (size_t i = 0, shown = 0; i < table->column_count; i++) {
        const char *heading = style->heading(answer, table, &table->columns[i]);
        if (!heading)
            continue;
        g_autofree char *text = row ? style->cell(&table->columns[i], row) : g_strdup(heading);
        style->append(line, &table->columns[i], text, !shown++);
    }
    if (line->len)
        fprintf(rendering->out, "%s%s", g_strchomp(line->str), style->line_end);
}

static void open_table(const GridStyle *style, Rendering *rendering, const Answer *answer,
                       Table table) {
    bool is_shown = false;
    for (size_t i = 0; i < table.column_count; i++)
        is_shown |= style->heading(answer, &table, &table.columns[i]) != NULL;
    rendering->table = is_shown ? table : (Table){0};
    rendering->rows = 0;
    if (is_shown && style->open)
        style->open(rendering->out, &table);
    write_line(style, rendering, answer, NULL);
    if (is_shown && style->after_headings)
        fputs(style->after_headings, rendering->out);
}

static Table trace_table(const System *system) {
    static const Column plain[] = {{"step", CELL_NUMBER, "step", "step", "step", 0},
                                   {"position", CELL_NUMBER, "position", "position", "position", 0},
                                   {"word", CELL_REDEX, "word", "word", "word", 0}};
    static const Column ruled[] = {{"step", CELL_NUMBER, "step", "step", "step", 0},
                                   {"position", CELL_NUMBER, "position", "position", "position", 0},
                                   {"rule", CELL_NUMBER, "rule", "rule", "rule", 0},
                                   {"word", CELL_REDEX, "word", "word", "word", 0}};
    return system->most_matches > 1 ? (Table){TABLE_COLUMNS(ruled)} : (Table){TABLE_COLUMNS(plain)};
}

static json_t *trace_row(const System *system, const Part *part, size_t steps) {
    const Step *step = part->kind == PART_STEP ? &part->step : NULL;
    return json_pack("{so so* so* so}", "step", json_of_count(steps), "position",
                     step ? json_of_count(step->position + 1) : NULL, "rule",
                     step ? json_of_count(step->rule + 1) : NULL, "word",
                     json_of_word_before(system, part->word, step));
}

void grid_write(const GridStyle *style, Rendering *rendering, const Answer *answer,
                const Part *part) {
    PartKind kind = part->kind;
    if (kind == PART_TABLE || kind == PART_TRACE)
        open_table(style, rendering, answer,
                   kind == PART_TABLE ? part->table : trace_table(answer->system));
    if (kind == PART_ROW)
        write_line(style, rendering, answer, part->value);
    if (kind == PART_STEP || kind == PART_TRACE_END) {
        json_auto_t *row = trace_row(answer->system, part, rendering->rows++);
        write_line(style, rendering, answer, row);
    }
    if ((kind == PART_TABLE_END || kind == PART_TRACE_END) && rendering->table.columns &&
        style->after_rows)
        fputs(style->after_rows, rendering->out);
}
