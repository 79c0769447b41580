#include "engine/symbolic/store.h"

#include "engine/base/rng.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 1 << 10,
    MOST_NODES = 1 << (32 - TAG_BITS),
    NODES_A_CLAIM = 32,
    WORK_A_REPORT = 64,
    REPORTS_A_CHECK = 64
};

// Written once: a thread claims the key, and then gives the result.
typedef struct MemoEntry {
    _Atomic uint64_t key;
    _Atomic uint64_t result_plus_one;
} MemoEntry;

static size_t row_bytes(const Store *store) {
    return store->header.symmetry->width * sizeof(Edge);
}

// `stepped` follows the rows in their block.
static size_t node_bytes(const Store *store) {
    return row_bytes(store) + sizeof *store->stepped;
}

static void free_memo(Store *store) {
    ledger_free(store->header.ledger, g_steal_pointer(&store->memo), store->memo_capacity,
                sizeof(MemoEntry));
}

static void free_slots(Store *store) {
    ledger_free(store->header.ledger, (void *)g_steal_pointer(&store->slots),
                2 * store->node_capacity, sizeof *store->slots);
}

void store_clear(Store *store) {
    free_memo(store);
    free_slots(store);
    ledger_free(store->header.ledger, g_steal_pointer(&store->rows), store->node_capacity,
                node_bytes(store));
    store->node_capacity = store->memo_capacity = 0;
    store->memo_count = 0;
    store->node_count = 0;
}

static uint64_t hash_row(const Edge *row, size_t width) {
    uint64_t hash = 0;
    for (size_t i = 0; i + 1 < width; i += 2)
        hash = ((hash << 23 | hash >> 41) ^ ((uint64_t)row[i] << 32 | row[i + 1])) *
               0x9e3779b97f4a7c15U;
    return mix64(hash + row[width - 1]);
}

static uint64_t slot_value(uint64_t hash, uint32_t node) {
    return (hash & ~(uint64_t)UINT32_MAX) | node;
}

// A value holds the part of the hash that places it, so the table grows without reading a row.
static void place(Store *store, uint64_t value) {
    size_t mask = 2 * store->node_capacity - 1, index = value >> 32 & mask;
    while (atomic_load_explicit(&store->slots[index], memory_order_relaxed))
        index = (index + 1) & mask;
    atomic_store_explicit(&store->slots[index], value, memory_order_relaxed);
}
static void index_rows(Store *store) {
    enum {
        AHEAD = 16
    };
    size_t width = store->header.symmetry->width, mask = 2 * store->node_capacity - 1;
    uint64_t hashes[AHEAD];
    for (uint32_t first = 1; first < store->node_count; first += AHEAD) {
        uint32_t count = MIN(store->node_count - first, AHEAD);
        for (uint32_t i = 0; i < count; i++) {
            hashes[i] = hash_row(store->rows + (first + i) * width, width);
            __builtin_prefetch((const void *)&store->slots[hashes[i] >> 32 & mask]);
        }
        for (uint32_t i = 0; i < count; i++)
            place(store, slot_value(hashes[i], first + i));
    }
}

static bool resize_nodes(Store *store, size_t capacity, size_t kept) {
    if (capacity == store->node_capacity && store->slots) {
        memset((void *)store->slots, 0, 2 * capacity * sizeof *store->slots);
        memset((void *)store->stepped, 0, capacity * sizeof *store->stepped);
        return true;
    }
    free_slots(store);
    Edge *rows = capacity <= MOST_NODES
                     ? ledger_alloc(store->header.ledger, capacity, node_bytes(store))
                     : NULL;
    if (!rows)
        return false;
    Edge *stepped = rows + capacity * store->header.symmetry->width;
    if (kept) {
        memcpy(rows, store->rows, kept * row_bytes(store));
        memcpy(stepped, (void *)store->stepped, kept * sizeof *stepped);
    }
    ledger_free(store->header.ledger, store->rows, store->node_capacity, node_bytes(store));
    store->rows = rows;
    store->stepped = (_Atomic uint32_t *)stepped;
    store->node_capacity = capacity;
    store->slots = ledger_alloc(store->header.ledger, 2 * capacity, sizeof *store->slots);
    return store->slots;
}

void store_forget(Store *store) {
    memset(store->memo, 0, store->memo_capacity * sizeof(MemoEntry));
    store->memo_count = 0;
}

static bool resize_memo(Store *store, size_t capacity) {
    if (capacity == store->memo_capacity && store->memo) {
        store_forget(store);
        return true;
    }
    free_memo(store);
    store->memo_count = 0;
    store->memo_capacity = capacity;
    store->memo = ledger_alloc(store->header.ledger, capacity, sizeof(MemoEntry));
    return store->memo;
}

// By the top bits of a hash, so that a larger memo is filled in order from a smaller one.
static size_t memo_home(const Store *store, uint64_t key) {
    return (key * 0x9e3779b97f4a7c15U) >> (64 - __builtin_ctzll(store->memo_capacity));
}

static bool enlarge_memo(Store *store) {
    size_t old_count = store->memo_capacity;
    MemoEntry *old = g_steal_pointer(&store->memo);
    bool fits = resize_memo(store, 2 * old_count);
    size_t kept = 0;
    for (size_t i = 0; fits && i < old_count; i++) {
        if (!old[i].result_plus_one)
            continue;
        size_t index = memo_home(store, old[i].key);
        while (store->memo[index].key)
            index = (index + 1) & (store->memo_capacity - 1);
        atomic_init(&store->memo[index].key, old[i].key);
        atomic_init(&store->memo[index].result_plus_one, old[i].result_plus_one);
        kept++;
    }
    store->memo_count = kept;
    ledger_free(store->header.ledger, old, old_count, sizeof *old);
    return fits;
}

// Shrinks only by a factor of four or more, since fresh pages cost more than large tables do.
static size_t capacity_for(size_t needed, size_t present) {
    size_t capacity = (size_t)1 << g_bit_storage(MAX(needed, FIRST_CAPACITY - 1));
    return capacity <= present && present < 4 * capacity ? present : capacity;
}

bool store_load(Store *store, const Automaton *automaton) {
    uint32_t size = automaton ? automaton->size : 1;
    if (!resize_nodes(store,
                      capacity_for(MAX(store->node_count, 2 * (size_t)size), store->node_capacity),
                      0) ||
        !resize_memo(store, capacity_for(2 * store->memo_count, store->memo_capacity)))
        return false;
    if (automaton)
        memcpy(store->rows, automaton->rows, size * row_bytes(store));
    store->node_count = size;
    index_rows(store);
    return true;
}

Stop store_recover(Store *store) {
    Halt halt = atomic_exchange(&store->halt, HALT_NONE);
    store->node_count = (uint32_t)MIN(store->node_count, store->node_capacity);
    if (halt == HALT_BUDGET)
        return store->work > store->most_work ? STOP_STEPS : budget_check(&store->budget);
    if (halt == HALT_MEMO)
        return enlarge_memo(store) ? STOP_NONE : STOP_MEMORY;

    size_t old_count = 2 * store->node_capacity;
    _Atomic uint64_t *old = g_steal_pointer(&store->slots);
    bool fits = resize_nodes(store, 2 * store->node_capacity, store->node_count);
    for (size_t i = 0; fits && i < old_count; i++)
        if (old[i])
            place(store, old[i]);
    ledger_free(store->header.ledger, (void *)old, old_count, sizeof *old);
    return fits ? STOP_NONE : STOP_MEMORY;
}

Automaton *store_extract(const Store *store, Edge root) {
    return automaton_extract(store->header, store->rows,
                             (uint32_t)MIN(store->node_count, store->node_capacity), root);
}

Hand hand_new(Store *store, size_t longest, unsigned turn) {
    const size_t rows_a_letter = 4;
    const Symmetry *symmetry = store->header.symmetry;
    Edge *scratch = g_new(Edge, rows_a_letter * (longest + 4) * symmetry->width);
    return (Hand){.store = store,
                  .symmetry = symmetry,
                  .width = symmetry->width,
                  .turn = turn,
                  .scratch = scratch,
                  .scratch_base = scratch};
}

void hand_clear(Hand *hand) {
    hand->store->memo_count += hand->unreported;
    hand->store->work += hand->unreported;
    g_free(hand->scratch_base);
}

void hand_read_row(const Hand *hand, Edge edge, Edge *row) {
    const Edge *stored = hand->store->rows + edge_node(edge) * hand->width;
    unsigned renaming = hand->symmetry->member[edge_tag(edge)];
    if (!renaming) {
        memcpy(row, stored, hand->width * sizeof *row);
        return;
    }
    const uint32_t *images = symmetry_images(hand->symmetry, renaming);
    for (size_t column = 0; column < hand->width; column++)
        row[images[column]] = edge_renamed(hand->symmetry, renaming, stored[column]);
}

// Writes the least of the row's renamings to `least`. Returns the tag that leads back from it.
static unsigned choose_in_orbit(const Symmetry *symmetry, const Edge *row, Edge *least) {
    unsigned candidates = (1U << symmetry->order) - 1; // by the renaming that leads back
    for (size_t column = 0; column < symmetry->width && (candidates & (candidates - 1)); column++) {
        Edge best = UINT32_MAX;
        unsigned ties = 0;
        for (unsigned rest = candidates; rest; rest &= rest - 1) {
            unsigned back = (unsigned)__builtin_ctz(rest);
            Edge edge = edge_renamed(symmetry, symmetry->inverse[back],
                                     row[symmetry_images(symmetry, back)[column]]);
            ties = (edge < best ? 0 : ties) | (unsigned)(edge <= best) << back;
            best = MIN(best, edge);
        }
        candidates = ties;
    }
    unsigned back = (unsigned)__builtin_ctz(candidates);
    const uint32_t *images = symmetry_images(symmetry, back);
    if (!back)
        memcpy(least, row, symmetry->width * sizeof *row);
    for (size_t column = 0; back && column < symmetry->width; column++)
        least[column] = edge_renamed(symmetry, symmetry->inverse[back], row[images[column]]);
    return symmetry->tag_of_coset[candidates];
}

static bool claim_nodes(Hand *hand) {
    Store *store = hand->store;
    uint32_t first = hand_is_halted(hand) ? 0 : atomic_fetch_add(&store->node_count, NODES_A_CLAIM);
    if (first && first + NODES_A_CLAIM > store->node_capacity)
        store->halt = HALT_NODES;
    if (hand_is_halted(hand))
        return false;
    hand->next_node = first;
    hand->last_node = first + NODES_A_CLAIM;
    return true;
}

void hand_count_work(Hand *hand) {
    Store *store = hand->store;
    if (++hand->unreported < WORK_A_REPORT)
        return;
    hand->unreported = 0;
    if (atomic_fetch_add(&store->memo_count, WORK_A_REPORT) > store->memo_capacity / 8 * 5)
        store->halt = HALT_MEMO;
    uint64_t work = atomic_fetch_add(&store->work, WORK_A_REPORT) + WORK_A_REPORT;
    if (work > store->most_work ||
        (work / WORK_A_REPORT % REPORTS_A_CHECK == 0 && budget_check(&store->budget)))
        store->halt = HALT_BUDGET;
}

Edge hand_make(Hand *hand, const Edge *row) {
    Store *store = hand->store;
    const size_t width = hand->width, mask = 2 * store->node_capacity - 1;
    Edge any = NO_WORDS, differs = 0;
    for (size_t column = 0; column < width; column++) {
        any |= row[column];
        differs |= row[column] ^ row[0];
    }
    if (!any || (hand->next_node == hand->last_node && !claim_nodes(hand)))
        return NO_WORDS;
    // The row is written to the thread's next node, which is kept only if the row is new.
    Edge *least = store->rows + hand->next_node * width;
    unsigned tag = choose_in_orbit(hand->symmetry, row, least);
    if (!differs && edge_tag(row[0]) == TAG_ALL)
        tag = TAG_ALL;
    uint64_t hash = hash_row(least, width);
    for (size_t index = hash >> 32 & mask;; index = (index + 1) & mask) {
        uint64_t value = atomic_load_explicit(&store->slots[index], memory_order_acquire);
        if (!value && atomic_compare_exchange_strong(&store->slots[index], &value,
                                                     slot_value(hash, hand->next_node)))
            return hand->next_node++ << TAG_BITS | tag;
        if (value >> 32 == hash >> 32 &&
            !memcmp(store->rows + (uint32_t)value * width, least, width * sizeof *least))
            return (uint32_t)value << TAG_BITS | tag;
    }
}

// The entry of `key`, claimed if it is new; NULL if the memo is full.
static MemoEntry *memo_entry(Hand *hand, uint64_t key) {
    Store *store = hand->store;
    for (size_t index = memo_home(store, key), probes = 0; probes < store->memo_capacity;
         index = (index + 1) & (store->memo_capacity - 1), probes++) {
        MemoEntry *entry = &store->memo[index];
        uint64_t found = atomic_load_explicit(&entry->key, memory_order_relaxed);
        if (!found && atomic_compare_exchange_strong(&entry->key, &found, key)) {
            hand_count_work(hand);
            return entry;
        }
        if (found == key)
            return entry;
    }
    store->halt = HALT_MEMO;
    return NULL;
}

// Whether the result is known, or will not be because the store has halted.
static bool recall(const Hand *hand, const MemoEntry *entry, Edge *result) {
    uint64_t known =
        entry ? atomic_load_explicit(&entry->result_plus_one, memory_order_acquire) : 0;
    *result = known ? (Edge)(known - 1) : NO_WORDS;
    return known || !entry || hand_is_halted(hand);
}

static Edge remember(const Hand *hand, MemoEntry *entry, Edge result) {
    if (!hand_is_halted(hand))
        atomic_store_explicit(&entry->result_plus_one, (uint64_t)result + 1, memory_order_release);
    return result;
}

// Renames two edges so that the first is its node's own set. Returns the renaming that leads back.
static unsigned straighten(const Symmetry *symmetry, Edge *x, Edge *y) {
    unsigned back = symmetry->member[edge_tag(*x)];
    *x = edge_renamed(symmetry, symmetry->inverse[back], *x);
    *y = edge_renamed(symmetry, symmetry->inverse[back], *y);
    return back;
}

// The recursions below are as deep as the words are long, which the method limits.
// NOLINTBEGIN(misc-no-recursion)

static Edge unite_straight(Hand *hand, Edge x, Edge y) {
    MemoEntry *entry = memo_entry(hand, (uint64_t)x << 32 | y);
    Edge result = NO_WORDS;
    if (recall(hand, entry, &result))
        return result;
    Edge *row = hand_push_row(hand), *other = hand_push_row(hand);
    hand_read_row(hand, x, row);
    hand_read_row(hand, y, other);
    // One set often holds the other, which spares the look-up of a row.
    if (!hand_unite_rows(hand, row, other))
        result = x;
    else
        result = memcmp(row, other, hand->width * sizeof *row) ? hand_make(hand, row) : y;
    hand_pop_row(hand);
    hand_pop_row(hand);
    return remember(hand, entry, result);
}

// The first pass settles what it can at sight, and asks for the memory that the second will read.
bool hand_unite_rows(Hand *hand, Edge *row, const Edge *other) {
    const Store *store = hand->store;
    const size_t width = hand->width;
    Edge *open = hand_push_row(hand), changed = 0;
    size_t open_count = 0;
    for (size_t column = 0; column < width; column++) {
        Edge x = row[column], y = other[column];
        Edge taken = -(Edge)((x == NO_WORDS) | (edge_tag(y) == TAG_ALL));
        bool kept = (y == NO_WORDS) | (x == y) | (edge_tag(x) == TAG_ALL);
        changed |= (x ^ y) & taken;
        row[column] = x ^ ((x ^ y) & taken);
        open[open_count] = (Edge)column;
        open_count += !taken & !kept;
    }
    for (size_t i = 0; i < open_count; i++) {
        Edge x = MAX(row[open[i]], other[open[i]]), y = MIN(row[open[i]], other[open[i]]);
        straighten(hand->symmetry, &x, &y);
        __builtin_prefetch(&store->memo[memo_home(store, (uint64_t)x << 32 | y)]);
        __builtin_prefetch(store->rows + edge_node(x) * width);
        __builtin_prefetch(store->rows + edge_node(y) * width);
    }
    for (size_t i = 0; i < open_count; i++) {
        size_t column = open[hand_column(hand, i, open_count)];
        Edge before = row[column], x = MAX(before, other[column]), y = MIN(before, other[column]);
        unsigned back = straighten(hand->symmetry, &x, &y);
        row[column] = edge_renamed(hand->symmetry, back, unite_straight(hand, x, y));
        changed |= row[column] ^ before;
    }
    hand_pop_row(hand);
    return changed;
}

Edge hand_unite(Hand *hand, Edge x, Edge y) {
    if (!x || !y || x == y)
        return x | y;
    unsigned back = straighten(hand->symmetry, &x, &y);
    return edge_renamed(hand->symmetry, back, unite_straight(hand, x, y));
}

Edge hand_intersect(Hand *hand, Edge x, const Automaton *automaton, Edge y) {
    if (!x || !y || edge_tag(y) == TAG_ALL)
        return y ? x : NO_WORDS;
    unsigned back = straighten(hand->symmetry, &x, &y);
    MemoEntry *entry = memo_entry(hand, (uint64_t)x << 32 | y);
    Edge result = NO_WORDS;
    if (!recall(hand, entry, &result)) {
        Edge *row = hand_push_row(hand);
        hand_read_row(hand, x, row);
        for (size_t i = 0; i < hand->width; i++) {
            size_t column = hand_column(hand, i, hand->width);
            row[column] = hand_intersect(hand, row[column], automaton,
                                         edge_child(hand->symmetry, automaton->rows, y, column));
        }
        result = remember(hand, entry, hand_make(hand, row));
        hand_pop_row(hand);
    }
    return edge_renamed(hand->symmetry, back, result);
}

// NOLINTEND(misc-no-recursion)
