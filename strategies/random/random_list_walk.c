// The word is a linked list, so that a step that changes its length moves no other letter.
#include "engine/base/rng.h"
#include "engine/core/redexes.h"
#include "strategies/random/random.h"

#define NO_ENTRY UINT32_MAX

// Cell 0 is both ends of the ring of letters. Spare cells are chained through `next`.
typedef struct {
    Letter letter;
    uint32_t previous, next;
    uint32_t first_entry; // of the redexes that start here
} Cell;

// One redex. Those of a cell are chained both ways, so that any can be moved.
typedef struct {
    uint32_t cell;
    RuleId rule;
    uint32_t previous, next;
} Entry;

typedef struct {
    Walk walk;
    Rng rng;
    size_t length;
    GArray *cells;
    uint32_t spare;
    GArray *entries;
    Word window;
    Redexes found; // in the window
} ListWalk;

static Cell *cell_at(const ListWalk *self, uint32_t index) {
    return &g_array_index(self->cells, Cell, index);
}

static Entry *entry_at(const ListWalk *self, uint32_t index) {
    return &g_array_index(self->entries, Entry, index);
}

// Points the neighbours of `entry` at `forward` and `backward` in its place.
static void relink(ListWalk *self, Entry entry, uint32_t forward, uint32_t backward) {
    *(entry.previous == NO_ENTRY ? &cell_at(self, entry.cell)->first_entry
                                 : &entry_at(self, entry.previous)->next) = forward;
    if (entry.next != NO_ENTRY)
        entry_at(self, entry.next)->previous = backward;
}

static void drop_entries(ListWalk *self, uint32_t cell) {
    for (uint32_t index; (index = cell_at(self, cell)->first_entry) != NO_ENTRY;) {
        relink(self, *entry_at(self, index), entry_at(self, index)->next, NO_ENTRY);
        if (index != --self->entries->len) {
            *entry_at(self, index) = *entry_at(self, self->entries->len);
            relink(self, *entry_at(self, index), index, index);
        }
    }
}

// Finds the redexes of `count` cells from `first` on afresh.
static void rescan(ListWalk *self, uint32_t first, size_t count) {
    const System *system = self->walk.system;
    word_resize(&self->window, count + system->shape.longest_left);
    size_t length = 0;
    for (uint32_t cell = first; cell && length + 1 < self->window.length;
         cell = cell_at(self, cell)->next)
        self->window.letters[length++] = cell_at(self, cell)->letter;
    redexes_find(&self->found, system, (Span){self->window.letters, length}, ORDER_ALL);
    const Step *found = self->found.steps;
    uint32_t cell = first;
    for (size_t i = 0, k = 0; i < count; i++, cell = cell_at(self, cell)->next) {
        drop_entries(self, cell);
        for (; k < self->found.count && found[k].position == i; k++) {
            Entry entry = {cell, found[k].rule, NO_ENTRY, cell_at(self, cell)->first_entry};
            relink(self, entry, self->entries->len, self->entries->len);
            g_array_append_val(self->entries, entry);
        }
    }
}

static void insert_after(ListWalk *self, uint32_t before, Span letters) {
    for (size_t i = letters.length; i-- > 0;) {
        uint32_t cell = self->spare ? self->spare : self->cells->len;
        if (self->spare)
            self->spare = cell_at(self, cell)->next;
        else
            g_array_set_size(self->cells, cell + 1);
        uint32_t after = cell_at(self, before)->next;
        *cell_at(self, cell) = (Cell){letters.letters[i], before, after, NO_ENTRY};
        cell_at(self, before)->next = cell_at(self, after)->previous = cell;
    }
    self->length += letters.length;
}

static void remove_after(ListWalk *self, uint32_t before, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint32_t cell = cell_at(self, before)->next, after = cell_at(self, cell)->next;
        drop_entries(self, cell);
        cell_at(self, before)->next = after;
        cell_at(self, after)->previous = before;
        cell_at(self, cell)->next = self->spare;
        self->spare = cell;
    }
    self->length -= count;
}

// Counting the position costs the length of the word, so it is done only if `taken` is given.
static bool take(ListWalk *self, Step *taken) {
    const System *system = self->walk.system;
    if (!self->entries->len) {
        self->walk.ended = true;
        return false;
    }
    Entry redex = *entry_at(self, rng_below(&self->rng, self->entries->len));
    if (!walk_allows(&self->walk, self->length, redex.rule))
        return false;
    uint32_t before = cell_at(self, redex.cell)->previous;
    if (taken) {
        *taken = (Step){0, redex.rule};
        for (uint32_t cell = before; cell; cell = cell_at(self, cell)->previous)
            taken->position++;
    }
    Span right = rules_right(system->rules, redex.rule);
    remove_after(self, before, rules_left(system->rules, redex.rule).length);
    insert_after(self, before, right);
    size_t behind = 0;
    for (; before && behind + 1 < system->shape.longest_left; behind++)
        before = cell_at(self, before)->previous;
    rescan(self, cell_at(self, before)->next, behind + right.length);
    return true;
}

static bool step(Walk *walk, Step *taken) {
    return take((ListWalk *)walk, taken);
}

static uint64_t advance(Walk *walk, uint64_t limit) {
    uint64_t steps = 0;
    while (steps < limit && take((ListWalk *)walk, NULL))
        steps++;
    return steps;
}

static void read_word(const Walk *walk, Word *word) {
    const ListWalk *self = (const ListWalk *)walk;
    word->length = 0;
    for (uint32_t cell = cell_at(self, 0)->next; cell; cell = cell_at(self, cell)->next)
        word_push(word, cell_at(self, cell)->letter);
}

static void free_walk(Walk *walk) {
    ListWalk *self = (ListWalk *)walk;
    g_array_unref(self->cells);
    g_array_unref(self->entries);
    word_clear(&self->window);
    redexes_clear(&self->found);
    g_free(self);
}

Walk *random_list_walk_new(const RunRequest *request) {
    static const WalkOps ops = {
        .step = step, .advance = advance, .read = read_word, .free = free_walk};
    ListWalk *self = g_new(ListWalk, 1);
    *self = (ListWalk){.walk = walk_for_request(&ops, request),
                       .rng = rng_new(request->seed, 0),
                       .cells = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Cell)), 1),
                       .entries = g_array_new(FALSE, FALSE, sizeof(Entry))};
    insert_after(self, 0, request->word);
    rescan(self, cell_at(self, 0)->next, request->word.length);
    redexes_clear(&self->found); // later windows are short
    return &self->walk;
}
