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
