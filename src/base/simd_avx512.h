/* The AVX-512 part of simd.h. */
#include <immintrin.h>

#define v_min(a, b) ((vfloat)_mm512_min_ps(a, b))
#define v_max(a, b) ((vfloat)_mm512_max_ps(a, b))
#define v_sqrt(a) ((vfloat)_mm512_sqrt_ps(a))
#define vi_min(a, b) ((vint)_mm512_min_epi32((__m512i)(a), (__m512i)(b)))
#define vi_max(a, b) ((vint)_mm512_max_epi32((__m512i)(a), (__m512i)(b)))
#define v_least(a) _mm512_reduce_min_ps(a)
#define vi_least(a) _mm512_reduce_min_epi32((__m512i)(a))
#define v_bits(mask) ((unsigned)_mm512_movepi32_mask((__m512i)(mask)))

INLINE vint vi_shift_in(vint before, vint vector)
{
    return (vint)_mm512_alignr_epi32((__m512i)vector, (__m512i)before, 15);
}

/* Compressing straight into memory is very slow on some CPUs. */
INLINE void v_pack(float *to, vfloat vector, unsigned bits)
{
    v_store(to, _mm512_maskz_compress_ps((__mmask16)bits, vector));
}
