/* Sorting networks (Batcher's odd-even mergesort, 1968), which sort each lane across a few vectors.
 * For kernels only. */
#ifndef SEARCH_SORTING_NETWORK_H
#define SEARCH_SORTING_NETWORK_H

#include "base/simd.h"

enum { BATCH_BITS = 3, BATCH = 1 << BATCH_BITS };

INLINE void put_in_order(vint *low, vint *high)
{
    const vint larger = vi_max(*low, *high);
    *low = vi_min(*low, *high);
    *high = larger;
}

/* Each half is sorted already. `half` is a power of two, up to BATCH. */
INLINE void merge_halves(vint *values, int half)
{
    UNROLLED
    for (int i = 0; i < half; i++)
        put_in_order(&values[i], &values[half + i]);
    UNROLLED
    for (int round = 1; round <= BATCH_BITS; round++) {
        const int gap = half >> round;
        UNROLLED
        for (int i = gap; i < 2 * half - gap; i++)
            if (i & gap)
                put_in_order(&values[i], &values[i + gap]);
    }
}

INLINE void sort_batch(vint values[BATCH])
{
    UNROLLED
    for (int round = 0; round < BATCH_BITS; round++) {
        UNROLLED
        for (int first = 0; first < BATCH; first += 2 << round)
            merge_halves(values + first, 1 << round);
    }
}

#endif
