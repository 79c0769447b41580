#include "engine/worst/symbolic/node_table.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 1 << 10,
    MOST_NODES = 1 << (32 - TAG_BITS)
};

static size_t row_bytes(const NodeTable *table) {
    return table->header.symmetry->width * sizeof(Edge);
}

// `stepped` follows the rows in their block.
static size_t node_bytes(const NodeTable *table) {
    return row_bytes(table) + sizeof *table->stepped;
}

static void free_memo(NodeTable *table) {
    bounded_free(table->header.allocator, g_steal_pointer(&table->memo), table->memo_capacity,
                 sizeof(MemoEntry));
}

static void free_slots(NodeTable *table) {
    bounded_free(table->header.allocator, (void *)g_steal_pointer(&table->slots),
                 2 * table->node_capacity, sizeof *table->slots);
}

void node_table_clear(NodeTable *table) {
    free_memo(table);
    free_slots(table);
    bounded_free(table->header.allocator, g_steal_pointer(&table->rows), table->node_capacity,
                 node_bytes(table));
    table->node_capacity = table->memo_capacity = 0;
    table->memo_count = 0;
    table->node_count = 0;
}

// A value holds the part of the hash that places it, so the table grows without reading a row.
static void place(NodeTable *table, uint64_t value) {
    size_t mask = 2 * table->node_capacity - 1, index = value >> 32 & mask;
    while (atomic_load_explicit(&table->slots[index], memory_order_relaxed))
        index = (index + 1) & mask;
    atomic_store_explicit(&table->slots[index], value, memory_order_relaxed);
}
static void index_rows(NodeTable *table) {
    enum {
        AHEAD = 16
    };
    size_t width = table->header.symmetry->width, mask = 2 * table->node_capacity - 1;
    uint64_t hashes[AHEAD];
    for (uint32_t first = 1; first < table->node_count; first += AHEAD) {
        uint32_t count = MIN(table->node_count - first, AHEAD);
        for (uint32_t i = 0; i < count; i++) {
            hashes[i] = hash_row(table->rows + (first + i) * width, width);
            __builtin_prefetch((const void *)&table->slots[hashes[i] >> 32 & mask]);
        }
        for (uint32_t i = 0; i < count; i++)
            place(table, slot_value(hashes[i], first + i));
    }
}

static bool resize_nodes(NodeTable *table, size_t capacity, size_t kept) {
    if (capacity == table->node_capacity && table->slots) {
        memset((void *)table->slots, 0, 2 * capacity * sizeof *table->slots);
        memset((void *)table->stepped, 0, capacity * sizeof *table->stepped);
        return true;
    }
    free_slots(table);
    Edge *rows = capacity <= MOST_NODES
                     ? bounded_alloc(table->header.allocator, capacity, node_bytes(table))
                     : NULL;
    if (!rows)
        return false;
    Edge *stepped = rows + capacity * table->header.symmetry->width;
    if (kept) {
        memcpy(rows, table->rows, kept * row_bytes(table));
        memcpy(stepped, (void *)table->stepped, kept * sizeof *stepped);
    }
    bounded_free(table->header.allocator, table->rows, table->node_capacity, node_bytes(table));
    table->rows = rows;
    table->stepped = (_Atomic uint32_t *)stepped;
    table->node_capacity = capacity;
    table->slots = bounded_alloc(table->header.allocator, 2 * capacity, sizeof *table->slots);
    return table->slots;
}

void node_table_forget(NodeTable *table) {
    memset(table->memo, 0, table->memo_capacity * sizeof(MemoEntry));
    table->memo_count = 0;
}

static bool resize_memo(NodeTable *table, size_t capacity) {
    if (capacity == table->memo_capacity && table->memo) {
        node_table_forget(table);
        return true;
    }
    free_memo(table);
    table->memo_count = 0;
    table->memo_capacity = capacity;
    table->memo = bounded_alloc(table->header.allocator, capacity, sizeof(MemoEntry));
    return table->memo;
}

static bool enlarge_memo(NodeTable *table) {
    size_t old_count = table->memo_capacity;
    MemoEntry *old = g_steal_pointer(&table->memo);
    bool fits = resize_memo(table, 2 * old_count);
    size_t kept = 0;
    for (size_t i = 0; fits && i < old_count; i++) {
        if (!old[i].result_plus_one)
            continue;
        size_t index = memo_home(table, old[i].key);
        while (table->memo[index].key)
            index = (index + 1) & (table->memo_capacity - 1);
        atomic_init(&table->memo[index].key, old[i].key);
        atomic_init(&table->memo[index].result_plus_one, old[i].result_plus_one);
        kept++;
    }
    table->memo_count = kept;
    bounded_free(table->header.allocator, old, old_count, sizeof *old);
    return fits;
}

// Shrinks only by a factor of four or more, since fresh pages cost more than large tables do.
static size_t capacity_for(size_t needed, size_t present) {
    size_t capacity = (size_t)1 << g_bit_storage(MAX(needed, FIRST_CAPACITY - 1));
    return capacity <= present && present < 4 * capacity ? present : capacity;
}

bool node_table_load(NodeTable *table, const Automaton *automaton) {
    uint32_t size = automaton ? automaton->size : 1;
    if (!resize_nodes(table,
                      capacity_for(MAX(table->node_count, 2 * (size_t)size), table->node_capacity),
                      0) ||
        !resize_memo(table, capacity_for(2 * table->memo_count, table->memo_capacity)))
        return false;
    if (automaton)
        memcpy(table->rows, automaton->rows, size * row_bytes(table));
    table->node_count = size;
    index_rows(table);
    return true;
}

Stop node_table_recover(NodeTable *table) {
    Halt halt = atomic_exchange(&table->halt, HALT_NONE);
    table->node_count = (uint32_t)MIN(table->node_count, table->node_capacity);
    if (halt == HALT_BUDGET)
        return table->work > table->most_work ? STOP_STEPS : budget_check(&table->budget);
    if (halt == HALT_MEMO)
        return enlarge_memo(table) ? STOP_NONE : STOP_MEMORY;

    size_t old_count = 2 * table->node_capacity;
    _Atomic uint64_t *old = g_steal_pointer(&table->slots);
    bool fits = resize_nodes(table, 2 * table->node_capacity, table->node_count);
    for (size_t i = 0; fits && i < old_count; i++)
        if (old[i])
            place(table, old[i]);
    bounded_free(table->header.allocator, (void *)old, old_count, sizeof *old);
    return fits ? STOP_NONE : STOP_MEMORY;
}

Automaton *node_table_extract(const NodeTable *table, Edge root) {
    return automaton_extract(table->header, table->rows,
                             (uint32_t)MIN(table->node_count, table->node_capacity), root);
}
