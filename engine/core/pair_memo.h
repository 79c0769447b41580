// The rules of a pair function, each computed when it is first needed. Serves one thread.
#ifndef QRW_ENGINE_CORE_PAIR_MEMO_H
#define QRW_ENGINE_CORE_PAIR_MEMO_H

#include "engine/core/alphabet.h"
#include "engine/core/rules.h"

typedef struct PairMemo PairMemo;

// New letters go to `alphabet`, and new rules to `rules`.
PairMemo *pair_memo_new(Alphabet *alphabet, Rules *rules);
void pair_memo_free(PairMemo *memo);

// The rule for s t, or NO_RULE.
RuleId pair_memo_rule(PairMemo *memo, Letter s, Letter t);

// Appends to `rules` the rule of every pair of a listed alphabet, in lexicographic order.
void pair_memo_list(PairMemo *memo, Rules *rules);

// About how much memory the letters and pairs met so far take.
size_t pair_memo_bytes(const PairMemo *memo);

#endif
