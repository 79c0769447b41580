// The instructions that vector code may use. This needs no GLib, so that the kernels need none.
#ifndef QRW_ENGINE_BASE_KERNEL_H
#define QRW_ENGINE_BASE_KERNEL_H

typedef enum {
    KERNEL_BEST, // the fastest that the processor has
    KERNEL_PORTABLE,
    KERNEL_AVX2,
    KERNEL_AVX512
} Kernel;

#endif
