#include "tools/experiments/hunt/renamings.h"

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
