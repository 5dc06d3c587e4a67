/* Vectors as wide as the level that a *.simd.c file is being compiled for.
 *
 * Data is laid out in groups of GROUP values, whatever the width, and sums keep the group's lanes
 * apart. So every level gives the same bits. */
#ifndef BASE_SIMD_H
#define BASE_SIMD_H

#include "base/cpu.h"

#include <math.h>
#include <string.h>

#if defined(LEVEL_avx512)
#define LANES 16
#define KERNEL(name) name##_avx512
#elif defined(LEVEL_avx2)
#define LANES 8
#define KERNEL(name) name##_avx2
#elif defined(LEVEL_neon)
#define LANES 4
#define KERNEL(name) name##_neon
#else
#define LANES 4
#define KERNEL(name) name##_portable
#endif

enum { VECTORS = GROUP / LANES };

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")

/* Runs over the vectors of a group; `lane` is the first lane of each. */
#define FOR_VECTORS(lane)                                                                          \
    UNROLLED                                                                                       \
    for (int lane = 0; (lane) < GROUP; (lane) += LANES)

typedef float vfloat __attribute__((vector_size(4 * LANES)));
typedef int32_t vint __attribute__((vector_size(4 * LANES))); /* as a mask, all ones for true */

typedef struct vpoint {
    vfloat x, y, z;
} vpoint;

INLINE vfloat v_all(float value)
{
    return value - (vfloat){0};
}

INLINE vint vi_all(int32_t value)
{
    return value - (vint){0};
}

INLINE vfloat v_load(const float *from)
{
    vfloat vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

INLINE vint vi_load(const int32_t *from)
{
    vint vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

INLINE void v_store(float *to, vfloat vector)
{
    memcpy(to, &vector, sizeof vector);
}

INLINE void vi_store(int32_t *to, vint vector)
{
    memcpy(to, &vector, sizeof vector);
}

INLINE void v_add_to(float *sums, vfloat vector)
{
    v_store(sums, v_load(sums) + vector);
}

/* lane, lane + 1, ... */
INLINE vint vi_lanes(int lane)
{
    static const int32_t NUMBERS[GROUP] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vi_load(NUMBERS + lane);
}

/* Plain loads beat the gather instructions on most CPUs. */
INLINE vfloat v_gather(const float *values, vint indices)
{
    float gathered[LANES];
    UNROLLED
    for (int i = 0; i < LANES; i++)
        gathered[i] = values[(uint32_t)indices[i]];
    return v_load(gathered);
}

INLINE vint vi_select(vint mask, vint yes, vint no)
{
    return (mask & yes) | (~mask & no);
}

INLINE vfloat v_select(vint mask, vfloat yes, vfloat no)
{
    return (vfloat)vi_select(mask, (vint)yes, (vint)no);
}

/* Zero where the mask is false, even for NaN. */
INLINE vfloat v_where(vint mask, vfloat value)
{
    return (vfloat)(mask & (vint)value);
}

INLINE vfloat v_abs(vfloat value)
{
    return (vfloat)((vint)value & INT32_MAX);
}

/* For each choice among four lanes, the shuffle of bytes that brings them to the front. */
#define BYTES_OF(lane) (0x03020100U + 0x04040404U * (lane))
#define SHUFFLE(a, b, c, d)                                                                        \
    {                                                                                              \
        BYTES_OF(a), BYTES_OF(b), BYTES_OF(c), BYTES_OF(d)                                         \
    }
static const _Alignas(16) uint32_t PACKING[16][4] = {
    SHUFFLE(0, 0, 0, 0), SHUFFLE(0, 0, 0, 0), SHUFFLE(1, 0, 0, 0), SHUFFLE(0, 1, 0, 0),
    SHUFFLE(2, 0, 0, 0), SHUFFLE(0, 2, 0, 0), SHUFFLE(1, 2, 0, 0), SHUFFLE(0, 1, 2, 0),
    SHUFFLE(3, 0, 0, 0), SHUFFLE(0, 3, 0, 0), SHUFFLE(1, 3, 0, 0), SHUFFLE(0, 1, 3, 0),
    SHUFFLE(2, 3, 0, 0), SHUFFLE(0, 2, 3, 0), SHUFFLE(1, 2, 3, 0), SHUFFLE(0, 1, 2, 3)};
#undef SHUFFLE
#undef BYTES_OF

/* Each of these files defines, with no promise about NaN:
 *   v_min, v_max, vi_min, vi_max, v_sqrt   lane by lane
 *   v_least, vi_least                      across the lanes
 *   v_bits(mask)                           bit i for lane i
 *   vi_shift_in(before, vector)            the last lane of `before`, then all but the last
 *   v_pack(to, vector, bits)               stores the chosen lanes in order; may write LANES */
#if defined(LEVEL_avx512)
#include "base/simd_avx512.h"
#elif defined(LEVEL_avx2)
#include "base/simd_avx2.h"
#else
#include "base/simd_128.h"
#endif

/* As v_pack, and returns how many were chosen. */
INLINE size_t vi_pack(uint32_t *to, vint vector, unsigned bits)
{
    v_pack((float *)to, (vfloat)vector, bits); /* whose stores may alias any type */
    return (size_t)__builtin_popcount(bits);
}

INLINE float v_most(vfloat vector)
{
    return -v_least(-vector);
}

INLINE int32_t vi_total(vint vector)
{
    int32_t total = 0;
    for (int i = 0; i < LANES; i++)
        total += vector[i];
    return total;
}

INLINE vpoint vp_all(const float xyz[3])
{
    return (vpoint){v_all(xyz[0]), v_all(xyz[1]), v_all(xyz[2])};
}

INLINE vpoint vp_load(const float xyz[3][GROUP], int lane)
{
    return (vpoint){v_load(xyz[0] + lane), v_load(xyz[1] + lane), v_load(xyz[2] + lane)};
}

INLINE void vp_store(float xyz[3][GROUP], int lane, vpoint point)
{
    v_store(xyz[0] + lane, point.x);
    v_store(xyz[1] + lane, point.y);
    v_store(xyz[2] + lane, point.z);
}

INLINE vpoint vp_add(vpoint a, vpoint b)
{
    return (vpoint){a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE vpoint vp_sub(vpoint a, vpoint b)
{
    return (vpoint){a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE vpoint vp_scale(vpoint a, vfloat factor)
{
    return (vpoint){a.x * factor, a.y * factor, a.z * factor};
}

INLINE vfloat vp_dot(vpoint a, vpoint b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE vpoint vp_cross(vpoint a, vpoint b)
{
    return (vpoint){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

INLINE vpoint vp_select(vint mask, vpoint yes, vpoint no)
{
    return (vpoint){v_select(mask, yes.x, no.x), v_select(mask, yes.y, no.y),
                    v_select(mask, yes.z, no.z)};
}

INLINE vpoint vp_where(vint mask, vpoint point)
{
    return (vpoint){v_where(mask, point.x), v_where(mask, point.y), v_where(mask, point.z)};
}

/* A symmetric 3x3 matrix in each lane. */
typedef struct vsymmetric {
    vfloat xx, xy, xz, yy, yz, zz;
} vsymmetric;

INLINE vpoint vs_apply(vsymmetric m, vpoint v)
{
    return (vpoint){m.xx * v.x + m.xy * v.y + m.xz * v.z, m.xy * v.x + m.yy * v.y + m.yz * v.z,
                    m.xz * v.x + m.yz * v.y + m.zz * v.z};
}

INLINE vsymmetric vs_scale(vsymmetric m, vfloat factor)
{
    return (vsymmetric){m.xx * factor, m.xy * factor, m.xz * factor,
                        m.yy * factor, m.yz * factor, m.zz * factor};
}

INLINE vsymmetric vs_diagonal(vfloat value)
{
    return (vsymmetric){.xx = value, .yy = value, .zz = value};
}

/* m + a b', for parallel a and b. */
INLINE vsymmetric vs_add_outer(vsymmetric m, vpoint a, vpoint b)
{
    return (vsymmetric){m.xx + a.x * b.x, m.xy + a.x * b.y, m.xz + a.x * b.z,
                        m.yy + a.y * b.y, m.yz + a.y * b.z, m.zz + a.z * b.z};
}

/* Adds up a group's lanes in a fixed order. */
INLINE double group_sum(const float lanes[GROUP])
{
    float quarter[4];
    for (int i = 0; i < 4; i++)
        quarter[i] = (lanes[i] + lanes[i + 8]) + (lanes[i + 4] + lanes[i + 12]);
    return (quarter[0] + quarter[2]) + (quarter[1] + quarter[3]);
}

#endif
