/* What the machine offers: CPUs, and the instruction sets that kernels are compiled for. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include "base/error.h"

/* The CPUs that this process may use, within its affinity and its container's quota. */
int cpu_count(void);

/* Kernels take their data in groups of this many values, a multiple of every vector's width. */
enum { GROUP = 16 };

typedef enum simd_level {
    SIMD_PORTABLE,
#if defined(__x86_64__)
    SIMD_AVX2,
    SIMD_AVX512,
#elif defined(__aarch64__)
    SIMD_NEON,
#endif
    SIMD_LEVELS
} simd_level;

/* The best level of this CPU, or the one that LIDARREG_SIMD forces. */
lr_status simd_choose(simd_level *level);

/* A *.simd.c file is compiled once for each level, and names what it defines with KERNEL(name).
 * Its header declares that with DECLARE_KERNEL(function type, name); callers use
 * name(level)(arguments). */
#if defined(__x86_64__)
#define DECLARE_KERNEL(type, name)                                                                 \
    type name##_portable, name##_avx2, name##_avx512;                                              \
    static inline type *name(simd_level level)                                                     \
    {                                                                                              \
        if (level == SIMD_AVX512)                                                                  \
            return name##_avx512;                                                                  \
        return level == SIMD_AVX2 ? name##_avx2 : name##_portable;                                 \
    }
#elif defined(__aarch64__)
#define DECLARE_KERNEL(type, name)                                                                 \
    type name##_portable, name##_neon;                                                             \
    static inline type *name(simd_level level)                                                     \
    {                                                                                              \
        return level == SIMD_NEON ? name##_neon : name##_portable;                                 \
    }
#else
#define DECLARE_KERNEL(type, name)                                                                 \
    type name##_portable;                                                                          \
    static inline type *name(simd_level level)                                                     \
    {                                                                                              \
        (void)level;                                                                               \
        return name##_portable;                                                                    \
    }
#endif

#endif
