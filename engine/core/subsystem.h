// The rules of a system that keep the length, as a system of their own.
#ifndef QRW_ENGINE_CORE_SUBSYSTEM_H
#define QRW_ENGINE_CORE_SUBSYSTEM_H

#include "engine/core/system.h"

typedef struct {
    System *system;   // on the same letters; it may have no rules
    RuleId *original; // the number that each rule has in the whole system
} Subsystem;

// With `reversed`, each rule goes from its right side to its left.
Subsystem subsystem_keeping_length(const System *whole, bool reversed);

void subsystem_clear(Subsystem *subsystem);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Subsystem, subsystem_clear)

#endif
