/* Seeded random numbers (SplitMix64): the same sequence on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <math.h>
#include <stdint.h>

typedef struct random_stream {
    uint64_t state;
} random_stream;

static inline uint64_t random_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

/* Streams of one seed are independent, so that parallel work can take one each. */
static inline random_stream random_start(uint64_t seed, uint64_t stream)
{
    return (random_stream){random_mix(random_mix(seed + 1) + stream)};
}

static inline uint64_t random_bits(random_stream *random)
{
    random->state += 0x9E3779B97F4A7C15U;
    return random_mix(random->state);
}

/* From `low` up to, not including, `high`. */
static inline double random_uniform(random_stream *random, double low, double high)
{
    return low + (high - low) * ((double)(random_bits(random) >> 11) * 0x1p-53);
}

static inline double random_normal(random_stream *random)
{
    const double radius = sqrt(-2 * log(1 - random_uniform(random, 0, 1)));
    return radius * cos(random_uniform(random, 0, 2 * M_PI));
}

#endif
