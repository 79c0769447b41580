// Allocation for tables that may outgrow the machine: counted against a limit, and never fatal.
#ifndef QRW_ENGINE_BASE_LEDGER_H
#define QRW_ENGINE_BASE_LEDGER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t bytes_left;
} Ledger;

// Zeroed memory to release with g_free or ledger_free; NULL if it does not fit.
void *ledger_alloc(Ledger *ledger, size_t count, size_t item_size);
void ledger_free(Ledger *ledger, void *items, size_t count, size_t item_size);

// Makes room for `needed` items in the array that `slot` points to.
bool ledger_grow(Ledger *ledger, void *slot, size_t *capacity, size_t needed, size_t item_size);

#define LEDGER_RESERVE(ledger, array, capacity, needed)                                            \
    ((needed) <= (capacity) || ledger_grow(ledger, &(array), &(capacity), needed, sizeof *(array)))

#endif
