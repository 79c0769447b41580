// T_s(w) as a sweep through s w and a sweep back. The last letter of w may then change the first
// of the result, which no window allows.
#ifndef QRW_ENGINE_CLASS_TWO_SWEEPS_H
#define QRW_ENGINE_CLASS_TWO_SWEEPS_H

#include "engine/class/transducer.h"

// Whether every T_s keeps words normal, and T_s T_t = T_u T_v on them for each rule s t -> u v.
// False also if the work runs out.
bool two_sweeps_suffice(SidedMap map, Work *work);

// Applies T_s in place to a letter s that a normal word follows.
void two_sweeps_apply(SidedMap map, Letter *letters, size_t length);

#endif
