#include "tools/experiments/hunt/tally.h"

#include "engine/jobs/packing.h"

Tally tally_new(void) {
    return (Tally){.bins = g_array_new(FALSE, FALSE, sizeof(Bin)),
                   .unsettled = g_array_new(FALSE, FALSE, sizeof(MeasuredTable))};
}

void tally_clear(Tally *tally) {
    g_clear_pointer(&tally->bins, g_array_unref);
    g_clear_pointer(&tally->unsettled, g_array_unref);
}

void tally_count(Tally *tally, Bin bin) {
    unsigned at = 0;
    while (at < tally->bins->len && g_array_index(tally->bins, Bin, at).steps < bin.steps)
        at++;
    if (at == tally->bins->len || g_array_index(tally->bins, Bin, at).steps != bin.steps)
        g_array_insert_vals(tally->bins, at, &(Bin){.steps = bin.steps}, 1);
    g_array_index(tally->bins, Bin, at).tables += bin.tables;
    g_array_index(tally->bins, Bin, at).orbits += bin.orbits;
}

static int rule_count(const MeasuredTable *measured) {
    return __builtin_popcountll(small_table_redexes(&measured->table));
}

// MOST_EXTREMAL if it has no place.
static size_t place_of(const Tally *tally, const MeasuredTable *measured) {
    if (!tally->extremal_count || measured->steps != tally->extremal[0].steps)
        return !tally->extremal_count || measured->steps > tally->extremal[0].steps ? 0
                                                                                    : MOST_EXTREMAL;
    size_t place = 0;
    for (int rules = rule_count(measured);
         place < tally->extremal_count && rule_count(&tally->extremal[place]) <= rules; place++)
        if (!memcmp(&tally->extremal[place].table, &measured->table, sizeof measured->table))
            return MOST_EXTREMAL;
    return place;
}

bool tally_wants(const Tally *tally, const MeasuredTable *measured) {
    return place_of(tally, measured) < MOST_EXTREMAL;
}

void tally_keep(Tally *tally, const MeasuredTable *measured) {
    size_t place = place_of(tally, measured);
    if (place == MOST_EXTREMAL)
        return;
    bool ties = tally->extremal_count && tally->extremal[0].steps == measured->steps;
    tally->extremal_count = ties ? MIN(tally->extremal_count + 1, MOST_EXTREMAL) : 1;
    memmove(&tally->extremal[place + 1], &tally->extremal[place],
            (tally->extremal_count - 1 - place) * sizeof *measured);
    tally->extremal[place] = *measured;
}

Bin tally_total(const Tally *tally) {
    Bin total = {0};
    for (unsigned i = 0; i < tally->bins->len; i++) {
        total.tables += g_array_index(tally->bins, Bin, i).tables;
        total.orbits += g_array_index(tally->bins, Bin, i).orbits;
    }
    return total;
}

// A table is packed as its rules, each the cell of its left side and that of its right.
static void put_tables(GByteArray *bytes, const MeasuredTable *tables, size_t count) {
    numbers_put(bytes, count);
    for (size_t i = 0; i < count; i++) {
        numbers_put(bytes, tables[i].steps);
        numbers_put(bytes, small_table_redexes(&tables[i].table));
        for (unsigned cell = 0; cell < CELLS; cell++)
            if (tables[i].table.image[cell] != cell)
                numbers_put(bytes, tables[i].table.image[cell]);
    }
}

static MeasuredTable take_table(Numbers *numbers) {
    MeasuredTable measured = {.steps = numbers_take(numbers)};
    CellSet redexes = numbers_take(numbers);
    for (unsigned cell = 0; cell < CELLS; cell++)
        measured.table.image[cell] =
            (uint8_t)(cell_set_has(redexes, cell) ? numbers_take(numbers) % CELLS : cell);
    return measured;
}

GBytes *tally_pack(const Tally *tally) {
    GByteArray *bytes = g_byte_array_new();
    numbers_put(bytes, tally->bins->len);
    for (unsigned i = 0; i < tally->bins->len; i++) {
        const Bin *bin = &g_array_index(tally->bins, Bin, i);
        numbers_put(bytes, bin->steps);
        numbers_put(bytes, bin->tables);
        numbers_put(bytes, bin->orbits);
    }
    put_tables(bytes, tally->extremal, tally->extremal_count);
    // Numbers past the end read as 0, so journals without these two keep their format.
    if (tally->unsettled->len || tally->is_cut_short) {
        put_tables(bytes, (const void *)tally->unsettled->data, tally->unsettled->len);
        numbers_put(bytes, tally->is_cut_short);
    }
    return g_byte_array_free_to_bytes(bytes);
}

void tally_merge_packed(Tally *tally, GBytes *packed) {
    Numbers numbers = numbers_of(packed);
    for (uint64_t left = numbers_take(&numbers); left && !numbers.overran; left--) {
        Bin bin = {.steps = numbers_take(&numbers)};
        bin.tables = numbers_take(&numbers);
        bin.orbits = numbers_take(&numbers);
        tally_count(tally, bin);
    }
    for (uint64_t left = numbers_take(&numbers); left && !numbers.overran; left--) {
        MeasuredTable measured = take_table(&numbers);
        tally_keep(tally, &measured);
    }
    for (uint64_t left = numbers_take(&numbers); left && !numbers.overran; left--) {
        MeasuredTable measured = take_table(&numbers);
        g_array_append_val(tally->unsettled, measured);
    }
    tally->is_cut_short |= numbers_take(&numbers) != 0;
}
