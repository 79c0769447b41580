#include "engine/termination/plan.h"

extern const Technique TECHNIQUE_WEIGHTS, TECHNIQUE_MIRROR;

const Method PLAN[] = {
    {&TECHNIQUE_WEIGHTS, 0, TRAIT_JUST_MIRRORED, 10000, 0.02},
    {&TECHNIQUE_MIRROR, 0, TRAIT_PAIRS | TRAIT_JUST_MIRRORED, 1000, 0.5, 1, TRAIT_JUST_MIRRORED},
    {0}};
