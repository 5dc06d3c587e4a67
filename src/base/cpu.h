/* Run-time CPU dispatch: the number of CPUs, and the instruction sets that kernels are compiled
 * for. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include "base/error.h"

/* The CPUs that this process may use, within its affinity and its container's quota. */
int cpu_count(void);

/* Kernels take their data in groups of this many values, a multiple of every vector's width. */
enum { GROUP = 16 };

/* The build says which levels it compiles, beyond the portable one. */
#ifdef BUILT_avx2
#define IF_AVX2(...) __VA_ARGS__
#else
#define IF_AVX2(...)
#endif
#ifdef BUILT_avx512
#define IF_AVX512(...) __VA_ARGS__
#else
#define IF_AVX512(...)
#endif
#ifdef BUILT_neon
#define IF_NEON(...) __VA_ARGS__
#else
#define IF_NEON(...)
#endif

typedef enum simd_level {
    SIMD_PORTABLE,
    IF_AVX2(SIMD_AVX2, ) IF_AVX512(SIMD_AVX512, ) IF_NEON(SIMD_NEON, ) SIMD_LEVELS
} simd_level;

/* The best level of this CPU and this build, or the one that LIDARREG_SIMD forces. */
lr_status simd_choose(simd_level *level);

/* A *.simd.c file is compiled once for each level, and names what it defines with KERNEL(name).
 * Its header declares that with DECLARE_KERNEL(function type, name); callers use
 * name(level)(arguments). */
#define DECLARE_KERNEL(type, name)                                                                 \
    type name##_portable, name##_avx2, name##_avx512, name##_neon;                                 \
    static inline type *name(simd_level level)                                                     \
    {                                                                                              \
        static type *const AT_LEVEL[] = {name##_portable,                                          \
                                         IF_AVX2(name##_avx2, ) IF_AVX512(name##_avx512, )         \
                                             IF_NEON(name##_neon, )};                              \
        return AT_LEVEL[level];                                                                    \
    }

#endif
