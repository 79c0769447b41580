// The Knuth-Bendix procedure on a set of rules: overlaps are resolved, the shortest first.
#ifndef QRW_ENGINE_COMPLETION_OVERLAPS_H
#define QRW_ENGINE_COMPLETION_OVERLAPS_H

#include "engine/completion/rule_set.h"

// Leaves an empty set complete and reduced, or stopped, or with its goal joined. No overlap gives a
// rule with a side of more than `max_length` letters.
void overlaps_resolve_all(RuleSet *set, const Rules *relations, size_t max_length);

#endif
