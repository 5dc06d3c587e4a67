/* Searches for one point at a time. A bound is a squared distance that is just out of reach. */
#ifndef SEARCH_QUERY_H
#define SEARCH_QUERY_H

#include "search/neighbor.h"
#include "search/tree.h"

/* The bound that admits points up to and including `distance`. */
static inline float bound_of(double distance)
{
    return distance > 1.5e19 ? INFINITY : nextafterf((float)(distance * distance), INFINITY);
}

/* Writes up to `k` points, nearest first, and returns their number. `k` is at least 1. */
typedef size_t find_nearest_kernel(const point_tree *index, const float query[3], float bound,
                                   size_t k, neighbor *found);
DECLARE_KERNEL(find_nearest_kernel, find_nearest)

/* Counts no further than `most`. */
typedef size_t count_within_kernel(const point_tree *index, const float query[3], float bound,
                                   size_t most);
DECLARE_KERNEL(count_within_kernel, count_within)

#endif
