// For the body of a hot loop that is written once and compiled for each constant argument.
#ifndef QRW_ENGINE_BASE_HOT_H
#define QRW_ENGINE_BASE_HOT_H

#define HOT static inline __attribute__((always_inline))

#endif
