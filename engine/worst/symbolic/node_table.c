#include "engine/worst/symbolic/node_table.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 1 << 10,
    MOST_NODES = 1 << (32 - TAG_BITS)
};

static size_t row_bytes(const NodeTable *node_table) {
    return node_table->header.symmetry->width * sizeof(Edge);
}

// `stepped` follows the rows in their block.
static size_t node_bytes(const NodeTable *node_table) {
    return row_bytes(node_table) + sizeof *node_table->stepped;
}

static void free_memo(NodeTable *node_table) {
    bounded_free(node_table->header.allocator, g_steal_pointer(&node_table->memo),
                 node_table->memo_capacity, sizeof(MemoEntry));
}

static void free_slots(NodeTable *node_table) {
    bounded_free(node_table->header.allocator, (void *)g_steal_pointer(&node_table->slots),
                 2 * node_table->node_capacity, sizeof *node_table->slots);
}

void node_table_clear(NodeTable *node_table) {
    free_memo(node_table);
    free_slots(node_table);
    bounded_free(node_table->header.allocator, g_steal_pointer(&node_table->rows),
                 node_table->node_capacity, node_bytes(node_table));
    node_table->node_capacity = node_table->memo_capacity = 0;
    node_table->memo_count = 0;
    node_table->node_count = 0;
}

// A value holds the part of the hash that places it, so the table grows without reading a row.
static void place(NodeTable *node_table, uint64_t value) {
    size_t mask = 2 * node_table->node_capacity - 1, index = value >> 32 & mask;
    while (atomic_load_explicit(&node_table->slots[index], memory_order_relaxed))
        index = (index + 1) & mask;
    atomic_store_explicit(&node_table->slots[index], value, memory_order_relaxed);
}
static void index_rows(NodeTable *node_table) {
    enum {
        AHEAD = 16
    };
    size_t width = node_table->header.symmetry->width, mask = 2 * node_table->node_capacity - 1;
    uint64_t hashes[AHEAD];
    for (uint32_t first = 1; first < node_table->node_count; first += AHEAD) {
        uint32_t count = MIN(node_table->node_count - first, AHEAD);
        for (uint32_t i = 0; i < count; i++) {
            hashes[i] = hash_row(node_table->rows + (first + i) * width, width);
            __builtin_prefetch((const void *)&node_table->slots[hashes[i] >> 32 & mask]);
        }
        for (uint32_t i = 0; i < count; i++)
            place(node_table, slot_value(hashes[i], first + i));
    }
}

static bool resize_nodes(NodeTable *node_table, size_t capacity, size_t kept) {
    if (capacity == node_table->node_capacity && node_table->slots) {
        memset((void *)node_table->slots, 0, 2 * capacity * sizeof *node_table->slots);
        memset((void *)node_table->stepped, 0, capacity * sizeof *node_table->stepped);
        return true;
    }
    free_slots(node_table);
    Edge *rows = capacity <= MOST_NODES
                     ? bounded_alloc(node_table->header.allocator, capacity, node_bytes(node_table))
                     : NULL;
    if (!rows)
        return false;
    Edge *stepped = rows + capacity * node_table->header.symmetry->width;
    if (kept) {
        memcpy(rows, node_table->rows, kept * row_bytes(node_table));
        memcpy(stepped, (void *)node_table->stepped, kept * sizeof *stepped);
    }
    bounded_free(node_table->header.allocator, node_table->rows, node_table->node_capacity,
                 node_bytes(node_table));
    node_table->rows = rows;
    node_table->stepped = (_Atomic uint32_t *)stepped;
    node_table->node_capacity = capacity;
    node_table->slots =
        bounded_alloc(node_table->header.allocator, 2 * capacity, sizeof *node_table->slots);
    return node_table->slots;
}

void node_table_forget(NodeTable *node_table) {
    memset(node_table->memo, 0, node_table->memo_capacity * sizeof(MemoEntry));
    node_table->memo_count = 0;
}

static bool resize_memo(NodeTable *node_table, size_t capacity) {
    if (capacity == node_table->memo_capacity && node_table->memo) {
        node_table_forget(node_table);
        return true;
    }
    free_memo(node_table);
    node_table->memo_count = 0;
    node_table->memo_capacity = capacity;
    node_table->memo = bounded_alloc(node_table->header.allocator, capacity, sizeof(MemoEntry));
    return node_table->memo;
}

static bool enlarge_memo(NodeTable *node_table) {
    size_t old_count = node_table->memo_capacity;
    MemoEntry *old = g_steal_pointer(&node_table->memo);
    bool fits = resize_memo(node_table, 2 * old_count);
    size_t kept = 0;
    for (size_t i = 0; fits && i < old_count; i++) {
        if (!old[i].result_plus_one)
            continue;
        size_t index = memo_home(node_table, old[i].key);
        while (node_table->memo[index].key)
            index = (index + 1) & (node_table->memo_capacity - 1);
        atomic_init(&node_table->memo[index].key, old[i].key);
        atomic_init(&node_table->memo[index].result_plus_one, old[i].result_plus_one);
        kept++;
    }
    node_table->memo_count = kept;
    bounded_free(node_table->header.allocator, old, old_count, sizeof *old);
    return fits;
}

// Shrinks only by a factor of four or more, since fresh pages cost more than large tables do.
static size_t capacity_for(size_t needed, size_t present) {
    size_t capacity = (size_t)1 << g_bit_storage(MAX(needed, FIRST_CAPACITY - 1));
    return capacity <= present && present < 4 * capacity ? present : capacity;
}

bool node_table_load(NodeTable *node_table, const Automaton *automaton) {
    uint32_t size = automaton ? automaton->size : 1;
    if (!resize_nodes(
            node_table,
            capacity_for(MAX(node_table->node_count, 2 * (size_t)size), node_table->node_capacity),
            0) ||
        !resize_memo(node_table,
                     capacity_for(2 * node_table->memo_count, node_table->memo_capacity)))
        return false;
    if (automaton)
        memcpy(node_table->rows, automaton->rows, size * row_bytes(node_table));
    node_table->node_count = size;
    index_rows(node_table);
    return true;
}

Stop node_table_recover(NodeTable *node_table) {
    Halt halt = atomic_exchange(&node_table->halt, HALT_NONE);
    node_table->node_count = (uint32_t)MIN(node_table->node_count, node_table->node_capacity);
    if (halt == HALT_BUDGET)
        return node_table->work > node_table->most_work ? STOP_STEPS
                                                        : budget_check(&node_table->budget);
    if (halt == HALT_MEMO)
        return enlarge_memo(node_table) ? STOP_NONE : STOP_MEMORY;

    size_t old_count = 2 * node_table->node_capacity;
    _Atomic uint64_t *old = g_steal_pointer(&node_table->slots);
    bool fits = resize_nodes(node_table, 2 * node_table->node_capacity, node_table->node_count);
    for (size_t i = 0; fits && i < old_count; i++)
        if (old[i])
            place(node_table, old[i]);
    bounded_free(node_table->header.allocator, (void *)old, old_count, sizeof *old);
    return fits ? STOP_NONE : STOP_MEMORY;
}

Automaton *node_table_extract(const NodeTable *node_table, Edge root) {
    return automaton_extract(node_table->header, node_table->rows,
                             (uint32_t)MIN(node_table->node_count, node_table->node_capacity),
                             root);
}
