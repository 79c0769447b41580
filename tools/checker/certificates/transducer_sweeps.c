// T_s as a sweep through the word and a sweep back. To read it from left to right, guess the letter
// that the sweep back carries at each place. Exactly one row of guesses is consistent and ends on
// the letter that the first sweep carries.
#include "tools/checker/certificates/transducer.h"

// Each of T_t, T_s, T_v and T_u has two cells, for what its sweeps carry. These follow.
enum {
    LAST_IN = 8,
    LAST_OUT, // of T_t
    FAILED
};

// Replaces the letter read with the letter written, unless the guess is inconsistent.
static bool pass(const Machine *machine, uint32_t *carried, uint32_t guess, uint32_t *letter) {
    uint32_t expected = carried[1];
    carried[1] = guess;
    if (carried[0] == NOT_A_LETTER) {
        carried[0] = *letter;
        *letter = guess;
        return true;
    }
    const uint32_t *there = machine->image[(size_t)carried[0] * machine->size + *letter];
    const uint32_t *back = machine->image[(size_t)there[0] * machine->size + guess];
    carried[0] = there[1];
    *letter = back[1];
    return back[0] == expected;
}

// T_t reads `a` and T_v reads `b`, under every consistent guess.
static bool branch(const Machine *machine, Search *search, const Configuration *from, uint32_t a,
                   uint32_t b) {
    const uint32_t n = machine->size;
    for (size_t left = 0; left < (size_t)n * n; left++) {
        Configuration one = *from;
        uint32_t x = a;
        if (!pass(machine, one.cells, (uint32_t)(left / n), &x))
            continue;
        one.cells[FAILED] |= !machine_is_normal(machine, one.cells[LAST_OUT], x);
        one.cells[LAST_OUT] = x;
        if (!pass(machine, one.cells + 2, (uint32_t)(left % n), &x))
            continue;
        for (size_t right = 0; right < (size_t)n * n; right++) {
            Configuration both = one;
            uint32_t y = b;
            if (!pass(machine, both.cells + 4, (uint32_t)(right / n), &y) ||
                !pass(machine, both.cells + 6, (uint32_t)(right % n), &y))
                continue;
            both.cells[FAILED] |= x != y;
            if (!search_add(search, &both))
                return false;
        }
        if (!allowance_has_time(machine->audit->allowance))
            return false;
    }
    return allowance_has_time(machine->audit->allowance);
}

// T_s and T_u have read their own letters, and T_t and T_v are about to.
static bool start(const Machine *machine, Search *search, uint32_t s, uint32_t t) {
    const uint32_t *image = machine->image[(size_t)s * machine->size + t], none = NOT_A_LETTER;
    for (uint32_t x = 0; x < machine->size; x++) {
        for (uint32_t y = 0; y < machine->size; y++) {
            Configuration from = {
                .cells = {none, 0, s, x, none, 0, image[0], y, none, none, x != y}};
            if (!branch(machine, search, &from, t, image[1]))
                return false;
        }
    }
    return true;
}

bool machine_check_sweeps(const Machine *machine) {
    g_auto(Search) search = search_new(machine->audit);
    for (uint32_t s = 0; s < machine->size; s++)
        for (uint32_t t = 0; t < machine->size; t++)
            if (!start(machine, &search, s, t))
                return false;
    for (Configuration from; search_next(&search, &from);) {
        bool ends = true;
        for (size_t cell = 0; cell < LAST_IN; cell += 2)
            ends &= from.cells[cell] == from.cells[cell + 1];
        if (ends && from.cells[FAILED])
            return reject(machine->audit->fault,
                          "two sweeps do not give a normal word that no step changes");
        const uint32_t last = from.cells[LAST_IN];
        for (uint32_t letter = 0; letter < machine->size; letter++) {
            from.cells[LAST_IN] = letter;
            if (machine_is_normal(machine, last, letter) &&
                !branch(machine, &search, &from, letter, letter))
                return false;
        }
    }
    return true;
}
