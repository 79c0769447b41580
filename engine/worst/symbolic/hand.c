#include "engine/worst/symbolic/hand.h"

#include <string.h>

enum {
    NODES_A_CLAIM = 32,
    WORK_A_REPORT = 64,
    REPORTS_A_CHECK = 64
};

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

static void read_row(const Hand *hand, const Edge *rows, Edge edge, Edge *row) {
    const Edge *stored = rows + edge_node(edge) * hand->width;
    unsigned renaming = hand->symmetry->member[edge_tag(edge)];
    if (!renaming) {
        memcpy(row, stored, hand->width * sizeof *row);
        return;
    }
    const uint32_t *images = symmetry_images(hand->symmetry, renaming);
    for (size_t column = 0; column < hand->width; column++)
        row[images[column]] = edge_renamed(hand->symmetry, renaming, stored[column]);
}

void hand_read_row(const Hand *hand, Edge edge, Edge *row) {
    read_row(hand, hand->store->rows, edge, row);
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

// As with unions, the first pass settles what it can at sight and asks for memory for the rest.
static Edge intersect_straight(Hand *hand, Edge x, const Automaton *automaton, Edge y) {
    const Store *store = hand->store;
    const size_t width = hand->width;
    MemoEntry *entry = memo_entry(hand, (uint64_t)x << 32 | y);
    Edge result = NO_WORDS;
    if (recall(hand, entry, &result))
        return result;
    Edge *row = hand_push_row(hand), *other = hand_push_row(hand), *open = hand_push_row(hand);
    size_t open_count = 0;
    hand_read_row(hand, x, row);
    read_row(hand, automaton->rows, y, other);
    for (size_t column = 0; column < width; column++) {
        row[column] &= -(Edge)(other[column] != NO_WORDS);
        open[open_count] = (Edge)column;
        open_count += (row[column] != NO_WORDS) & (edge_tag(other[column]) != TAG_ALL);
    }
    for (size_t i = 0; i < open_count; i++) {
        Edge left = row[open[i]], right = other[open[i]];
        straighten(hand->symmetry, &left, &right);
        __builtin_prefetch(&store->memo[memo_home(store, (uint64_t)left << 32 | right)]);
        __builtin_prefetch(store->rows + edge_node(left) * width);
    }
    for (size_t i = 0; i < open_count; i++) {
        size_t column = open[hand_column(hand, i, open_count)];
        row[column] = hand_intersect(hand, row[column], automaton, other[column]);
    }
    result = remember(hand, entry, hand_make(hand, row));
    hand->scratch = row;
    return result;
}

Edge hand_intersect(Hand *hand, Edge x, const Automaton *automaton, Edge y) {
    if (!x || !y || edge_tag(y) == TAG_ALL)
        return y ? x : NO_WORDS;
    unsigned back = straighten(hand->symmetry, &x, &y);
    return edge_renamed(hand->symmetry, back, intersect_straight(hand, x, automaton, y));
}

// NOLINTEND(misc-no-recursion)
