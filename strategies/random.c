// The random strategy: uniform over the pairs of a position and a rule that applies there. All
// walks keep those pairs in an array, so that the cost of a step does not grow with the word.
#include "strategies/strategy.h"

#include "engine/base/hot.h"
#include "engine/base/rng.h"
#include "engine/core/redexes.h"
#include "strategies/random_packed.h"

// For any system, the word is a linked list, so that a step moves no letter outside its rule.

#define NO_ENTRY UINT32_MAX

// ListCell 0 is both ends of the ring of letters. Spare cells are chained through `next`.
typedef struct {
    Letter letter;
    uint32_t previous, next;
    uint32_t first_entry; // of the redexes that start here
} ListCell;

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

static ListCell *cell_at(const ListWalk *self, uint32_t index) {
    return &g_array_index(self->cells, ListCell, index);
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
        *cell_at(self, cell) = (ListCell){letters.letters[i], before, after, NO_ENTRY};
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
static bool list_take(ListWalk *self, Step *taken) {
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

static bool list_step(Walk *walk, Step *taken) {
    return list_take((ListWalk *)walk, taken);
}

static uint64_t list_advance(Walk *walk, uint64_t limit) {
    uint64_t steps = 0;
    while (steps < limit && list_take((ListWalk *)walk, NULL))
        steps++;
    return steps;
}

static void list_read(const Walk *walk, Word *word) {
    const ListWalk *self = (const ListWalk *)walk;
    word->length = 0;
    for (uint32_t cell = cell_at(self, 0)->next; cell; cell = cell_at(self, cell)->next)
        word_push(word, cell_at(self, cell)->letter);
}

static void list_free(Walk *walk) {
    ListWalk *self = (ListWalk *)walk;
    g_array_unref(self->cells);
    g_array_unref(self->entries);
    word_clear(&self->window);
    redexes_clear(&self->found);
    g_free(self);
}

static Walk *open_list_walk(const RunRequest *request) {
    static const WalkOps ops = {
        .step = list_step, .advance = list_advance, .read = list_read, .free = list_free};
    ListWalk *self = g_new(ListWalk, 1);
    *self = (ListWalk){.walk = walk_for_request(&ops, request),
                       .rng = rng_new(request->seed, 0),
                       .cells = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(ListCell)), 1),
                       .entries = g_array_new(FALSE, FALSE, sizeof(Entry))};
    insert_after(self, 0, request->word);
    rescan(self, cell_at(self, 0)->next, request->word.length);
    redexes_clear(&self->found); // later windows are short
    return &self->walk;
}

// For a map F, the array holds candidates: every redex once, and perhaps positions that have
// stopped being redexes. Drawing one of those drops it and draws again, which is still uniform,
// and spares each step the removal of its neighbours.

// Letter i is cells[i + 1]. The two end cells count as listed, so they never are.
typedef struct {
    uint16_t letter;
    uint16_t listed; // whether the pair that starts here is among the candidates
} MapCell;

typedef struct {
    Walk walk;
    const PairTable *table;
    Rng rng;
    size_t length;
    MapCell *cells;
    uint32_t *candidates;
    uint32_t count;
} MapWalk;

// Here and below, `table` is NULL if the rules come on demand.
static inline RuleId rule_for(const MapWalk *self, const PairTable *table, Letter s, Letter t) {
    if (table)
        return table->first_rule[pair_index(table, s, t)];
    RuleId rule = NO_RULE;
    return system_rules_at(self->walk.system, (Span){(Letter[]){s, t}, 2}, &rule) ? rule : NO_RULE;
}

static inline Pair image_for(const MapWalk *self, const PairTable *table, const MapCell *cell,
                             RuleId rule) {
    if (table)
        return pair_image(table, cell[0].letter, cell[1].letter);
    const Letter *right = rules_right(self->walk.system->rules, rule).letters;
    return (Pair){(uint16_t)right[0], (uint16_t)right[1]};
}

// Writes without a branch; the entry only counts if the pair is a redex that was not listed.
static inline void offer(MapWalk *self, const PairTable *table, uint32_t cell, Letter s, Letter t) {
    unsigned fresh = (rule_for(self, table, s, t) != NO_RULE) & !self->cells[cell].listed;
    self->candidates[self->count] = cell;
    self->cells[cell].listed |= (uint16_t)fresh;
    self->count += fresh;
}

HOT bool map_take(MapWalk *self, const PairTable *table, Step *taken) {
    while (self->count) {
        uint32_t index = rng_below(&self->rng, self->count), at = self->candidates[index];
        // The count changes little in a step, so the next draw falls near where it would now.
        Rng ahead = self->rng;
        __builtin_prefetch(&self->candidates[(rng_next(&ahead) >> 32) * self->count >> 32]);
        MapCell *cell = &self->cells[at];
        self->candidates[index] = self->candidates[--self->count];
        cell->listed = false;
        *taken = (Step){at - 1, rule_for(self, table, cell[0].letter, cell[1].letter)};
        if (taken->rule == NO_RULE)
            continue;
        Pair image = image_for(self, table, cell, taken->rule);
        cell[0].letter = image.first;
        cell[1].letter = image.second;
        offer(self, table, at - 1, cell[-1].letter, image.first);
        offer(self, table, at, image.first, image.second);
        offer(self, table, at + 1, image.second, cell[2].letter);
        return true;
    }
    self->walk.ended = true;
    return false;
}

static bool map_step(Walk *walk, Step *taken) {
    MapWalk *self = (MapWalk *)walk;
    return map_take(self, self->table, taken);
}

static uint64_t map_advance(Walk *walk, uint64_t limit) {
    MapWalk self = *(MapWalk *)walk; // copies that can live in registers
    const PairTable table = *self.table;
    uint64_t steps = 0;
    Step taken;
    while (steps < limit && map_take(&self, &table, &taken))
        steps++;
    *(MapWalk *)walk = self;
    return steps;
}

static void map_read(const Walk *walk, Word *word) {
    const MapWalk *self = (const MapWalk *)walk;
    word_resize(word, self->length);
    for (size_t i = 0; i < self->length; i++)
        word->letters[i] = self->cells[i + 1].letter;
}

static void map_free(Walk *walk) {
    MapWalk *self = (MapWalk *)walk;
    g_free(self->cells);
    g_free(self->candidates);
    g_free(self);
}

static Walk *open_map_walk(const RunRequest *request) {
    static const WalkOps listed = {.step = map_step,
                                   .advance = map_advance,
                                   .read = map_read,
                                   .free = map_free},
                         on_demand = {.step = map_step, .read = map_read, .free = map_free};
    Span word = request->word;
    MapWalk *self = g_new(MapWalk, 1);
    *self =
        (MapWalk){.walk = walk_for_request(request->system->table ? &listed : &on_demand, request),
                  .table = request->system->table,
                  .rng = rng_new(request->seed, 0),
                  .length = word.length,
                  .cells = g_new0(MapCell, word.length + 2),
                  .candidates = g_new(uint32_t, word.length + 1)};
    for (size_t i = 0; i < word.length; i++)
        self->cells[i + 1].letter = (uint16_t)word.letters[i];
    self->cells[0].listed = self->cells[word.length].listed = true;
    for (uint32_t i = 1; i < word.length; i++)
        offer(self, self->table, i, word.letters[i - 1], word.letters[i]);
    return &self->walk;
}

static Walk *open_random(const RunRequest *request, Prediction *prediction, GError **error) {
    (void)prediction, (void)error;
    const System *system = request->system;
    // A system that could be listed gets the same walk either way, so that a seed means one run.
    bool lists_as_map =
        system->memo && !alphabet_is_open(system->alphabet) && !system->shape.shortens;
    Walk *walk = packed_walk_pays(request)            ? packed_walk_new(request)
                 : system_map(system) || lists_as_map ? open_map_walk(request)
                                                      : open_list_walk(request);
    walk->may_wander = true;
    return walk;
}

const Strategy STRATEGY_RANDOM = {.name = "random",
                                  .summary = "uniform over the positions and rules that apply",
                                  .open = open_random};
