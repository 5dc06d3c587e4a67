/* k-nearest-neighbour and radius queries, for points that need not lie together. A bound is a
 * squared distance that is just out of reach. */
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

enum { QUERIES_A_BATCH = 16 };

typedef struct query_batch {
    size_t count;
    float xyz[QUERIES_A_BATCH][3];
    size_t found_count[QUERIES_A_BATCH];
    neighbor found[QUERIES_A_BATCH][GROUP];
} query_batch;

/* The answers of find_nearest, but sooner. `k` is at most GROUP, and the tree is not empty. */
typedef void find_batch_kernel(const point_tree *index, query_batch *batch, float bound, size_t k);
DECLARE_KERNEL(find_batch_kernel, find_batch)

/* Counts no further than `most`. */
typedef size_t count_within_kernel(const point_tree *index, const float query[3], float bound,
                                   size_t most);
DECLARE_KERNEL(count_within_kernel, count_within)

#endif
