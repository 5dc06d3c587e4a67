/* Loops that do nothing but read, or nothing but compute, to time what one core can do at best. */
#include <stddef.h>
#include <string.h>

#if defined(__AVX512F__)
enum { LANES = 16 };
#elif defined(__AVX__)
enum { LANES = 8 };
#else
enum { LANES = 4 };
#endif

/* Enough independent chains to fill the pipelines, and few enough to stay in registers. */
enum { CHAINS = 7 };

typedef float vector __attribute__((vector_size(4 * LANES)));
typedef unsigned bits __attribute__((vector_size(4 * LANES)));

static volatile float one = 1;
static volatile unsigned sink;

/* Returns the bytes read. */
size_t read_bytes(const char *bytes, size_t count, size_t repeats)
{
    const size_t whole = count / sizeof(bits[4]) * sizeof(bits[4]);
    for (size_t repeat = 0; repeat < repeats; repeat++) {
        bits seen = {0};
        for (size_t i = 0; i < whole; i += sizeof(bits[4])) {
            bits a, b, c, d;
            memcpy(&a, bytes + i, sizeof a);
            memcpy(&b, bytes + i + sizeof a, sizeof a);
            memcpy(&c, bytes + i + 2 * sizeof a, sizeof a);
            memcpy(&d, bytes + i + 3 * sizeof a, sizeof a);
            seen |= (a | b) | (c | d);
        }
        for (int lane = 0; lane < LANES; lane++)
            sink = seen[lane];
    }
    return whole * repeats;
}

/* Adds and multiplies in equal numbers, not fused, as the library does. Returns the operations. */
size_t compute(size_t repeats)
{
    const vector unit = one - (vector){0};
    vector sums[CHAINS], products[CHAINS];
#pragma GCC unroll 8
    for (int i = 0; i < CHAINS; i++)
        sums[i] = products[i] = unit * (float)i;
    for (size_t repeat = 0; repeat < repeats; repeat++) {
#pragma GCC unroll 8
        for (int i = 0; i < CHAINS; i++) {
            sums[i] += unit;
            products[i] *= unit;
        }
    }
    vector total = {0};
#pragma GCC unroll 8
    for (int i = 0; i < CHAINS; i++)
        total += sums[i] * products[i];
    for (int lane = 0; lane < LANES; lane++)
        sink = total[lane] > 0;
    return repeats * 2 * CHAINS * LANES;
}
