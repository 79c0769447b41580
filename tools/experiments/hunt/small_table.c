#include "tools/experiments/hunt/small_table.h"

CellSet cells_of_letters(unsigned letters) {
    CellSet cells = 0;
    for (unsigned s = 0; s < letters; s++)
        cells |= (((CellSet)1 << letters) - 1) << cell_of(s, 0);
    return cells;
}

CellSet small_table_redexes(const SmallTable *table) {
    CellSet redexes = 0;
    for (unsigned cell = 0; cell < CELLS; cell++)
        redexes |= (CellSet)(table->image[cell] != cell) << cell;
    return redexes;
}

SmallTable small_table_undecided(const Space *space, CellSet redexes) {
    SmallTable table;
    for (unsigned cell = 0; cell < CELLS; cell++)
        table.image[cell] = cell_set_has(redexes, cell) ? NO_CELL : (uint8_t)cell;
    for (unsigned s = 0, e = space->letters - 1; space->neutral && s < e; s++)
        table.image[cell_of(e, s)] = (uint8_t)cell_of(s, e);
    return table;
}

System *small_table_system(const Space *space, const SmallTable *table) {
    Alphabet *alphabet = alphabet_new();
    for (unsigned letter = 0; letter < space->letters; letter++)
        alphabet_intern(alphabet, letter < space_free_letters(space) ? &"abcdefgh"[letter] : "1",
                        1);
    Rules *rules = rules_new();
    for (CellSet rest = small_table_redexes(table); rest; rest &= rest - 1) {
        Letter cell = (Letter)__builtin_ctzll(rest), image = table->image[cell];
        rules_add(rules, (Span){(Letter[]){cell >> 3, cell & 7}, 2},
                  (Span){(Letter[]){image >> 3, image & 7}, 2});
    }
    System *system = system_new("hunt", alphabet, rules);
    system->neutral = space->neutral ? space->letters - 1 : NO_LETTER;
    return system;
}

static unsigned rename_cell(const Renaming *renaming, unsigned cell) {
    return cell_of(renaming->letter[cell >> 3], renaming->letter[cell & 7]);
}

// Each new letter is swapped with each earlier one in turn.
GArray *renamings_list(const Space *space) {
    GArray *all = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Renaming)),
                                      &(Renaming){{0, 1, 2, 3, 4, 5, 6, 7}}, 1);
    for (unsigned last = 1; last < space_free_letters(space); last++) {
        for (unsigned i = 0, count = all->len; i < count * last; i++) {
            Renaming renaming = g_array_index(all, Renaming, i % count);
            renaming.letter[last] = renaming.letter[i / count];
            renaming.letter[i / count] = (uint8_t)last;
            g_array_append_val(all, renaming);
        }
    }
    return all;
}

bool renamings_find_least_set(const GArray *all, CellSet redexes, GArray *keeping) {
    g_array_set_size(keeping, 0);
    for (unsigned i = 0; i < all->len; i++) {
        const Renaming *renaming = &g_array_index(all, Renaming, i);
        CellSet renamed = 0;
        for (CellSet rest = redexes; rest; rest &= rest - 1)
            renamed |= (CellSet)1 << rename_cell(renaming, (unsigned)__builtin_ctzll(rest));
        if (renamed < redexes)
            return false;
        if (renamed == redexes)
            g_array_append_vals(keeping, renaming, 1);
    }
    return true;
}

unsigned renamings_count_symmetries(const GArray *keeping, const SmallTable *table) {
    CellSet redexes = keeping->len > 1 ? small_table_redexes(table) : 0;
    unsigned symmetries = 0;
    for (unsigned i = 0; i < keeping->len; i++) {
        const Renaming *renaming = &g_array_index(keeping, Renaming, i);
        SmallTable renamed = *table;
        for (CellSet rest = redexes; rest; rest &= rest - 1) {
            unsigned cell = (unsigned)__builtin_ctzll(rest);
            renamed.image[rename_cell(renaming, cell)] =
                (uint8_t)rename_cell(renaming, table->image[cell]);
        }
        int order = memcmp(&renamed, table, sizeof renamed);
        if (order < 0)
            return 0;
        symmetries += !order;
    }
    return symmetries;
}
