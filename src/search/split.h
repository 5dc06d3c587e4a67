/* Building the kd-tree, by median splits along the longest side. */
#ifndef SEARCH_SPLIT_H
#define SEARCH_SPLIT_H

#include "search/tree.h"

enum { SCRATCH_PER_POINT = 2 };

typedef struct leaf_range {
    size_t first, count;
} leaf_range;

/* Halves a range of several leaves as nearly as keeps each node's leaves together. */
static inline leaf_range range_half(leaf_range range, bool second)
{
    size_t unit = 1;
    while (unit * GROUP < range.count)
        unit *= GROUP;
    const size_t left = (range.count + unit) / (2 * unit) * unit;
    return second ? (leaf_range){range.first + left, range.count - left}
                  : (leaf_range){range.first, left};
}

/* Splits the range's points between its halves, or stores the box of a single leaf. With `fully`,
 * goes on down to the leaves. `scratch` has SCRATCH_PER_POINT floats for each position in the
 * range.
 */
typedef void split_range_kernel(point_tree *index, float *scratch, leaf_range range, bool fully);
DECLARE_KERNEL(split_range_kernel, split_range)

#endif
