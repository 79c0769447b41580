#include "engine/core/pair_memo.h"

#include "engine/base/hash.h"

typedef struct {
    UT_hash_handle hh;
    uint64_t pair;
    RuleId rule;
} Entry;

struct PairMemo {
    Alphabet *alphabet;
    Rules *rules;
    Entry *entries;
    void *scratch[2];
};

PairMemo *pair_memo_new(Alphabet *alphabet, Rules *rules) {
    PairMemo *memo = g_new0(PairMemo, 1);
    memo->alphabet = alphabet;
    memo->rules = rules;
    for (size_t i = 0; i < 2; i++)
        memo->scratch[i] = g_malloc(alphabet_function(alphabet)->element_size);
    return memo;
}

void pair_memo_free(PairMemo *memo) {
    if (!memo)
        return;
    Entry *entry = memo->entries;
    HASH_CLEAR(hh, memo->entries);
    while (entry) {
        Entry *next = entry->hh.next;
        g_free(entry);
        entry = next;
    }
    g_free(memo->scratch[0]);
    g_free(memo->scratch[1]);
    g_free(memo);
}

static RuleId add_rule(PairMemo *memo, Rules *rules, Letter s, Letter t) {
    const PairFunction *function = alphabet_function(memo->alphabet);
    const void *first = alphabet_element(memo->alphabet, s),
               *second = alphabet_element(memo->alphabet, t);
    size_t size = function->element_size;
    memcpy(memo->scratch[0], first, size);
    memcpy(memo->scratch[1], second, size);
    function->ops->apply(function, memo->scratch[0], memo->scratch[1]);
    if (!memcmp(memo->scratch[0], first, size) && !memcmp(memo->scratch[1], second, size))
        return NO_RULE;
    Letter right[2];
    size_t length = 0;
    for (size_t i = 0; i < 2; i++) {
        right[length] = alphabet_intern_element(memo->alphabet, memo->scratch[i]);
        length += right[length] != NO_LETTER;
    }
    return rules_add(rules, (Span){(Letter[]){s, t}, 2}, (Span){right, length});
}

RuleId pair_memo_rule(PairMemo *memo, Letter s, Letter t) {
    uint64_t pair = (uint64_t)s << 32 | t;
    Entry *entry = NULL;
    HASH_FIND(hh, memo->entries, &pair, sizeof pair, entry);
    if (!entry) {
        entry = g_new0(Entry, 1);
        entry->pair = pair;
        entry->rule = add_rule(memo, memo->rules, s, t);
        HASH_ADD(hh, memo->entries, pair, sizeof pair, entry);
    }
    return entry->rule;
}

void pair_memo_list(PairMemo *memo, Rules *rules) {
    size_t letter_count = alphabet_size(memo->alphabet);
    for (Letter s = 0; s < letter_count; s++)
        for (Letter t = 0; t < letter_count; t++)
            add_rule(memo, rules, s, t);
}

size_t pair_memo_bytes(const PairMemo *memo) {
    const size_t bookkeeping = 128; // hash handle, allocator's header, rule
    size_t element_size = alphabet_function(memo->alphabet)->element_size;
    return HASH_COUNT(memo->entries) * (bookkeeping + 32) +
           alphabet_size(memo->alphabet) * (bookkeeping + element_size);
}
