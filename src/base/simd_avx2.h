/* The AVX2 part of simd.h. */
#include <immintrin.h>

#define v_min(a, b) ((vfloat)_mm256_min_ps(a, b))
#define v_max(a, b) ((vfloat)_mm256_max_ps(a, b))
#define v_sqrt(a) ((vfloat)_mm256_sqrt_ps(a))
#define vi_min(a, b) ((vint)_mm256_min_epi32((__m256i)(a), (__m256i)(b)))
#define vi_max(a, b) ((vint)_mm256_max_epi32((__m256i)(a), (__m256i)(b)))
#define v_bits(mask) ((unsigned)_mm256_movemask_ps((__m256)(mask)))

INLINE float v_least(vfloat vector)
{
    __m128 least = _mm_min_ps(_mm256_castps256_ps128(vector), _mm256_extractf128_ps(vector, 1));
    least = _mm_min_ps(least, _mm_movehl_ps(least, least));
    return _mm_cvtss_f32(_mm_min_ps(least, _mm_movehdup_ps(least)));
}

INLINE int32_t vi_least(vint vector)
{
    __m128i least = _mm_min_epi32(_mm256_castsi256_si128((__m256i)vector),
                                  _mm256_extracti128_si256((__m256i)vector, 1));
    least = _mm_min_epi32(least, _mm_shuffle_epi32(least, 0x4E));
    return _mm_cvtsi128_si32(_mm_min_epi32(least, _mm_shuffle_epi32(least, 0xB1)));
}

INLINE vint vi_shift_in(vint before, vint vector)
{
    const __m256i middle = _mm256_permute2x128_si256((__m256i)before, (__m256i)vector, 0x21);
    return (vint)_mm256_alignr_epi8((__m256i)vector, middle, 12);
}

/* Half by half, since shuffles across the halves are slow on AMD's CPUs. */
INLINE void v_pack(float *to, vfloat vector, unsigned bits)
{
    const __m256i order = _mm256_loadu2_m128i((const __m128i *)PACKING[bits >> 4],
                                              (const __m128i *)PACKING[bits & 15]);
    const __m256 packed = (__m256)_mm256_shuffle_epi8((__m256i)vector, order);
    _mm_storeu_ps(to, _mm256_castps256_ps128(packed));
    _mm_storeu_ps(to + __builtin_popcount(bits & 15), _mm256_extractf128_ps(packed, 1));
}
