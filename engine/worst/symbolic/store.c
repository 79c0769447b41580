#include "engine/worst/symbolic/store.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 1 << 10,
    MOST_NODES = 1 << (32 - TAG_BITS)
};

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
