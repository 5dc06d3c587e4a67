/* Quickselect (Hoare, 1961), vectorised: the value of a given rank, without moving the values. For
 * kernels only. */
#ifndef SEARCH_QUICKSELECT_H
#define SEARCH_QUICKSELECT_H

#include "base/memory.h"
#include "base/random.h"
#include "base/simd.h"
#include "search/tuning.h"

#include <stdbool.h>

/* Up to this many values, counting each one's rank beats narrowing down. */
enum { MAX_COUNTED_VALUES = 2 * GROUP };

/* The value of a given rank, and how many of its equals come before that rank. */
typedef struct order_statistic {
    float value;
    size_t ties;
} order_statistic;

/* Reads MAX_COUNTED_VALUES values, of which `count` are meant. */
static inline order_statistic select_by_counting(const float *values, size_t count, size_t rank)
{
    enum { PARTS = MAX_COUNTED_VALUES / LANES };
    vfloat parts[PARTS];
    vint below[PARTS];
    UNROLLED
    for (int i = 0; i < PARTS; i++) {
        const vint meant = vi_lanes(0) + i * LANES < (int32_t)count;
        parts[i] = v_select(meant, v_load(values + (size_t)i * LANES), v_all(INFINITY));
        below[i] = vi_all(0);
    }
    for (size_t other = 0; other < count; other++) {
        UNROLLED
        for (int i = 0; i < PARTS; i++)
            below[i] -= values[other] < parts[i];
    }
    vfloat value = v_all(-INFINITY);
    vint ties = vi_all(INT32_MAX);
    UNROLLED
    for (int i = 0; i < PARTS; i++) {
        const vint slack = (int32_t)rank - below[i];
        value = v_max(value, v_select(slack >= 0, parts[i], v_all(-INFINITY)));
        ties = vi_min(ties, vi_select(slack >= 0, slack, vi_all(INT32_MAX)));
    }
    return (order_statistic){v_most(value), (size_t)vi_least(ties)};
}

static inline float pick_pivot(const float *values, size_t count, random_stream *random)
{
    const uint64_t bits = random_bits(random);
    const float a = values[(bits & 0xFFFFF) * count >> 20];
    const float b = values[(bits >> 20 & 0xFFFFF) * count >> 20];
    const float c = values[(bits >> 40 & 0xFFFFF) * count >> 20];
    return v_max(v_min(v_all(a), v_all(b)), v_min(v_max(v_all(a), v_all(b)), v_all(c)))[0];
}

/* Works on copies in `lower` and `upper`; `values` may be one of them. */
static inline order_statistic quickselect(const float *values, size_t count, size_t rank,
                                          float *lower, float *upper)
{
    random_stream random = {count};
    while (count > MAX_COUNTED_VALUES) {
        const float pivot = pick_pivot(values, count, &random);
        size_t below = 0, above = 0;
        for (size_t i = 0; i < count; i += LANES) {
            const unsigned meant = (1U << MIN(count - i, LANES)) - 1;
            const vfloat vector = v_load(values + i);
            const unsigned less = v_bits(vector < pivot) & meant;
            const unsigned more = v_bits(vector > pivot) & meant;
            v_pack(lower + below, vector, less);
            v_pack(upper + above, vector, more);
            below += (size_t)__builtin_popcount(less);
            above += (size_t)__builtin_popcount(more);
        }
        if (rank >= below && rank < count - above)
            return (order_statistic){pivot, rank - below};
        const bool high = rank >= below;
        values = high ? upper : lower;
        rank -= high ? count - above : 0;
        count = high ? above : below;
    }
    return select_by_counting(values, count, rank);
}

INLINE size_t count_below(const float *values, size_t count, float limit)
{
    vint below = {0};
    for (size_t i = 0; i < count; i += GROUP)
        FOR_VECTORS (lane)
            below -= v_load(values + i + lane) < limit;
    return (size_t)vi_total(below);
}

/* One end of a bracket of values, and the number that lie below it. */
typedef struct bracket_end {
    float value;
    size_t below;
} bracket_end;

/* Interpolation search: counting is much cheaper than a round of quickselect, so it brackets the
 * rank first. Each guess aims a little short from the farther end, so that both ends move. */
INLINE void bracket_rank(const float *values, size_t count, size_t rank, float most,
                         bracket_end ends[2])
{
    const size_t enough = MAX(MAX_COUNTED_VALUES, count / SEARCH_TUNING.bracket_reduction);
    for (int guess = 0;
         guess < SEARCH_TUNING.max_interpolation_steps && ends[1].below - ends[0].below > enough;
         guess++) {
        const int64_t width = (int64_t)(ends[1].below - ends[0].below),
                      ahead = (int64_t)(rank - ends[0].below), margin = width / 16 + 4;
        const float share = (float)(ahead + (2 * ahead > width ? -margin : margin)) / (float)width;
        const float limit = ends[0].value + share * (MIN(ends[1].value, most) - ends[0].value);
        const size_t below = count_below(values, count, limit);
        ends[below > rank] = (bracket_end){limit, below};
    }
}

/* The values are whole groups. They lie from `least` to `most`, but for infinite ones beyond the
 * rank. `scratch` takes twice their number. */
INLINE order_statistic select_rank(const float *values, size_t count, size_t rank, float least,
                                   float most, float *scratch)
{
    if (count <= MAX_COUNTED_VALUES)
        return select_by_counting(values, count, rank);
    bracket_end ends[2] = {{least, 0}, {INFINITY, count}};
    bracket_rank(values, count, rank, most, ends);
    const float low = ends[0].value, high = ends[1].value;
    size_t between = 0;
    for (size_t i = 0; i < count; i += LANES) {
        const vfloat vector = v_load(values + i);
        const unsigned chosen = v_bits((vector >= low) & (vector < high));
        v_pack(scratch + between, vector, chosen);
        between += (size_t)__builtin_popcount(chosen);
    }
    return quickselect(scratch, between, rank - ends[0].below, scratch, scratch + count);
}

#endif
