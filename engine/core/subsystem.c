#include "engine/core/subsystem.h"

Subsystem subsystem_keeping_length(const System *whole, bool reversed) {
    Rules *rules = rules_new();
    RuleId *original = g_new(RuleId, whole->rules->count);
    for (RuleId id = 0; id < whole->rules->count; id++) {
        Span left = rules_left(whole->rules, id), right = rules_right(whole->rules, id);
        if (left.length == right.length)
            original[rules_add(rules, reversed ? right : left, reversed ? left : right)] = id;
    }
    return (Subsystem){system_new(whole->name, alphabet_copy(whole->alphabet, NO_LETTER), rules),
                       original};
}

void subsystem_clear(Subsystem *subsystem) {
    g_clear_pointer(&subsystem->system, system_free);
    g_clear_pointer(&subsystem->original, g_free);
}
