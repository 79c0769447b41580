// An answer that keeps "could not decide" apart from "no".
#ifndef QRW_ENGINE_BASE_TRUTH_H
#define QRW_ENGINE_BASE_TRUTH_H

typedef enum {
    TRUTH_UNKNOWN,
    TRUTH_NO,
    TRUTH_YES
} Truth;

static inline Truth truth_of(int holds) {
    return holds ? TRUTH_YES : TRUTH_NO;
}

#endif
