#include "engine/worst/symbolic/set_operations.h"

#include <string.h>

enum {
    NODES_A_CLAIM = 32,
    WORK_A_REPORT = 64,
    REPORTS_A_CHECK = 64
};

SetWorker set_worker_new(NodeTable *node_table, size_t longest, unsigned turn) {
    const size_t rows_a_letter = 4;
    const Symmetry *symmetry = node_table->header.symmetry;
    Edge *scratch = g_new(Edge, rows_a_letter * (longest + 4) * symmetry->width);
    return (SetWorker){.node_table = node_table,
                       .symmetry = symmetry,
                       .width = symmetry->width,
                       .turn = turn,
                       .scratch = scratch,
                       .scratch_base = scratch};
}

void set_worker_clear(SetWorker *worker) {
    worker->node_table->memo_count += worker->unreported;
    worker->node_table->work += worker->unreported;
    g_free(worker->scratch_base);
}

static void read_row(const SetWorker *worker, const Edge *rows, Edge edge, Edge *row) {
    const Edge *stored = rows + edge_node(edge) * worker->width;
    unsigned renaming = worker->symmetry->member[edge_tag(edge)];
    if (!renaming) {
        memcpy(row, stored, worker->width * sizeof *row);
        return;
    }
    const uint32_t *images = symmetry_images(worker->symmetry, renaming);
    for (size_t column = 0; column < worker->width; column++)
        row[images[column]] = edge_renamed(worker->symmetry, renaming, stored[column]);
}

void set_read_row(const SetWorker *worker, Edge edge, Edge *row) {
    read_row(worker, worker->node_table->rows, edge, row);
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

static bool claim_nodes(SetWorker *worker) {
    NodeTable *node_table = worker->node_table;
    uint32_t first =
        worker_is_halted(worker) ? 0 : atomic_fetch_add(&node_table->node_count, NODES_A_CLAIM);
    if (first && first + NODES_A_CLAIM > node_table->node_capacity)
        node_table->halt = HALT_NODES;
    if (worker_is_halted(worker))
        return false;
    worker->next_node = first;
    worker->last_node = first + NODES_A_CLAIM;
    return true;
}

void worker_count_work(SetWorker *worker) {
    NodeTable *node_table = worker->node_table;
    if (++worker->unreported < WORK_A_REPORT)
        return;
    worker->unreported = 0;
    if (atomic_fetch_add(&node_table->memo_count, WORK_A_REPORT) >
        node_table->memo_capacity / 8 * 5)
        node_table->halt = HALT_MEMO;
    uint64_t work = atomic_fetch_add(&node_table->work, WORK_A_REPORT) + WORK_A_REPORT;
    if (work > node_table->most_work ||
        (work / WORK_A_REPORT % REPORTS_A_CHECK == 0 && budget_check(&node_table->budget)))
        node_table->halt = HALT_BUDGET;
}

Edge set_of_row(SetWorker *worker, const Edge *row) {
    NodeTable *node_table = worker->node_table;
    const size_t width = worker->width, mask = 2 * node_table->node_capacity - 1;
    Edge any = NO_WORDS, differs = 0;
    for (size_t column = 0; column < width; column++) {
        any |= row[column];
        differs |= row[column] ^ row[0];
    }
    if (!any || (worker->next_node == worker->last_node && !claim_nodes(worker)))
        return NO_WORDS;
    // The row is written to the thread's next node, which is kept only if the row is new.
    Edge *least = node_table->rows + worker->next_node * width;
    unsigned tag = choose_in_orbit(worker->symmetry, row, least);
    if (!differs && edge_tag(row[0]) == TAG_ALL)
        tag = TAG_ALL;
    uint64_t hash = hash_row(least, width);
    for (size_t index = hash >> 32 & mask;; index = (index + 1) & mask) {
        uint64_t value = atomic_load_explicit(&node_table->slots[index], memory_order_acquire);
        if (!value && atomic_compare_exchange_strong(&node_table->slots[index], &value,
                                                     slot_value(hash, worker->next_node)))
            return worker->next_node++ << TAG_BITS | tag;
        if (value >> 32 == hash >> 32 &&
            !memcmp(node_table->rows + (uint32_t)value * width, least, width * sizeof *least))
            return (uint32_t)value << TAG_BITS | tag;
    }
}

// The entry of `key`, claimed if it is new; NULL if the memo is full.
static MemoEntry *memo_entry(SetWorker *worker, uint64_t key) {
    NodeTable *node_table = worker->node_table;
    for (size_t index = memo_home(node_table, key), probes = 0; probes < node_table->memo_capacity;
         index = (index + 1) & (node_table->memo_capacity - 1), probes++) {
        MemoEntry *entry = &node_table->memo[index];
        uint64_t found = atomic_load_explicit(&entry->key, memory_order_relaxed);
        if (!found && atomic_compare_exchange_strong(&entry->key, &found, key)) {
            worker_count_work(worker);
            return entry;
        }
        if (found == key)
            return entry;
    }
    node_table->halt = HALT_MEMO;
    return NULL;
}

// Whether the result is known, or will not be because the node table has halted.
static bool recall(const SetWorker *worker, const MemoEntry *entry, Edge *result) {
    uint64_t known =
        entry ? atomic_load_explicit(&entry->result_plus_one, memory_order_acquire) : 0;
    *result = known ? (Edge)(known - 1) : NO_WORDS;
    return known || !entry || worker_is_halted(worker);
}

static Edge remember(const SetWorker *worker, MemoEntry *entry, Edge result) {
    if (!worker_is_halted(worker))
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

static Edge unite_straight(SetWorker *worker, Edge x, Edge y) {
    MemoEntry *entry = memo_entry(worker, (uint64_t)x << 32 | y);
    Edge result = NO_WORDS;
    if (recall(worker, entry, &result))
        return result;
    Edge *row = worker_push_row(worker), *other = worker_push_row(worker);
    set_read_row(worker, x, row);
    set_read_row(worker, y, other);
    // One set often holds the other, which spares the look-up of a row.
    if (!set_unite_rows(worker, row, other))
        result = x;
    else
        result = memcmp(row, other, worker->width * sizeof *row) ? set_of_row(worker, row) : y;
    worker_pop_row(worker);
    worker_pop_row(worker);
    return remember(worker, entry, result);
}

// The first pass settles what it can at sight, and asks for the memory that the second will read.
bool set_unite_rows(SetWorker *worker, Edge *row, const Edge *other) {
    const NodeTable *node_table = worker->node_table;
    const size_t width = worker->width;
    Edge *open = worker_push_row(worker), changed = 0;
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
        straighten(worker->symmetry, &x, &y);
        __builtin_prefetch(&node_table->memo[memo_home(node_table, (uint64_t)x << 32 | y)]);
        __builtin_prefetch(node_table->rows + edge_node(x) * width);
        __builtin_prefetch(node_table->rows + edge_node(y) * width);
    }
    for (size_t i = 0; i < open_count; i++) {
        size_t column = open[worker_column(worker, i, open_count)];
        Edge before = row[column], x = MAX(before, other[column]), y = MIN(before, other[column]);
        unsigned back = straighten(worker->symmetry, &x, &y);
        row[column] = edge_renamed(worker->symmetry, back, unite_straight(worker, x, y));
        changed |= row[column] ^ before;
    }
    worker_pop_row(worker);
    return changed;
}

Edge set_unite(SetWorker *worker, Edge x, Edge y) {
    if (!x || !y || x == y)
        return x | y;
    unsigned back = straighten(worker->symmetry, &x, &y);
    return edge_renamed(worker->symmetry, back, unite_straight(worker, x, y));
}

// As with unions, the first pass settles what it can at sight and asks for memory for the rest.
static Edge intersect_straight(SetWorker *worker, Edge x, const Automaton *automaton, Edge y) {
    const NodeTable *node_table = worker->node_table;
    const size_t width = worker->width;
    MemoEntry *entry = memo_entry(worker, (uint64_t)x << 32 | y);
    Edge result = NO_WORDS;
    if (recall(worker, entry, &result))
        return result;
    Edge *row = worker_push_row(worker), *other = worker_push_row(worker),
         *open = worker_push_row(worker);
    size_t open_count = 0;
    set_read_row(worker, x, row);
    read_row(worker, automaton->rows, y, other);
    for (size_t column = 0; column < width; column++) {
        row[column] &= -(Edge)(other[column] != NO_WORDS);
        open[open_count] = (Edge)column;
        open_count += (row[column] != NO_WORDS) & (edge_tag(other[column]) != TAG_ALL);
    }
    for (size_t i = 0; i < open_count; i++) {
        Edge left = row[open[i]], right = other[open[i]];
        straighten(worker->symmetry, &left, &right);
        __builtin_prefetch(&node_table->memo[memo_home(node_table, (uint64_t)left << 32 | right)]);
        __builtin_prefetch(node_table->rows + edge_node(left) * width);
    }
    for (size_t i = 0; i < open_count; i++) {
        size_t column = open[worker_column(worker, i, open_count)];
        row[column] = set_intersect(worker, row[column], automaton, other[column]);
    }
    result = remember(worker, entry, set_of_row(worker, row));
    worker->scratch = row;
    return result;
}

Edge set_intersect(SetWorker *worker, Edge x, const Automaton *automaton, Edge y) {
    if (!x || !y || edge_tag(y) == TAG_ALL)
        return y ? x : NO_WORDS;
    unsigned back = straighten(worker->symmetry, &x, &y);
    return edge_renamed(worker->symmetry, back, intersect_straight(worker, x, automaton, y));
}

// NOLINTEND(misc-no-recursion)
