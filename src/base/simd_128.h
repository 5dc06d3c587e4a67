/* The four-lane part of simd.h: NEON, or the portable level. That uses SSE2 where every CPU of the
 * architecture has it. */
#if defined(LEVEL_neon)
#include <arm_neon.h>

#define v_min(a, b) ((vfloat)vminq_f32(a, b))
#define v_max(a, b) ((vfloat)vmaxq_f32(a, b))
#define v_sqrt(a) ((vfloat)vsqrtq_f32(a))
#define vi_min(a, b) ((vint)vminq_s32(a, b))
#define vi_max(a, b) ((vint)vmaxq_s32(a, b))
#define v_least(a) vminvq_f32(a)
#define vi_least(a) vminvq_s32(a)
#define v_bits(mask) ((unsigned)vaddvq_s32((mask) & (vint){1, 2, 4, 8}))
#define vi_shift_in(before, vector) ((vint)vextq_s32(before, vector, 3))

INLINE void v_pack(float *to, vfloat vector, unsigned bits)
{
    v_store(to, (vfloat)vqtbl1q_u8((uint8x16_t)vector, (uint8x16_t)vld1q_u32(PACKING[bits])));
}

#else
#if defined(__SSE2__)
#include <emmintrin.h>

#define v_min(a, b) ((vfloat)_mm_min_ps(a, b))
#define v_max(a, b) ((vfloat)_mm_max_ps(a, b))
#define v_sqrt(a) ((vfloat)_mm_sqrt_ps(a))
#define v_bits(mask) ((unsigned)_mm_movemask_ps((__m128)(mask)))

#else
INLINE vfloat v_min(vfloat a, vfloat b)
{
    return v_select(a < b, a, b);
}

INLINE vfloat v_max(vfloat a, vfloat b)
{
    return v_select(a > b, a, b);
}

INLINE vfloat v_sqrt(vfloat a)
{
    return (vfloat){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
}

INLINE unsigned v_bits(vint mask)
{
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}
#endif

INLINE vint vi_min(vint a, vint b)
{
    return vi_select(a < b, a, b);
}

INLINE vint vi_max(vint a, vint b)
{
    return vi_select(a > b, a, b);
}

INLINE float v_least(vfloat a)
{
    a = v_min(a, ((vfloat){a[2], a[3], a[0], a[1]}));
    return v_min(a, ((vfloat){a[1], a[0], a[3], a[2]}))[0];
}

INLINE int32_t vi_least(vint a)
{
    a = vi_min(a, (vint){a[2], a[3], a[0], a[1]});
    return vi_min(a, (vint){a[1], a[0], a[3], a[2]})[0];
}

INLINE vint vi_shift_in(vint before, vint vector)
{
    return (vint){before[3], vector[0], vector[1], vector[2]};
}

INLINE void v_pack(float *to, vfloat vector, unsigned bits)
{
    const vint lanes = (vint)vector;
    UNROLLED
    for (int i = 0; i < LANES; i++) {
        const int32_t lane = lanes[i];
        memcpy(to, &lane, sizeof lane);
        to += bits >> i & 1;
    }
}
#endif
