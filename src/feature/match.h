/* Exact brute-force descriptor matching, by filter and refine. Matrix products (GEMM) give a lower
 * bound on every distance, and only the pairs that this cannot rule out are measured, in doubles.
 * Ties go to the lower index. So the result depends on neither the BLAS nor the thread count. */
#ifndef FEATURE_MATCH_H
#define FEATURE_MATCH_H

#include "base/memory.h"
#include "base/pool.h"

enum { MAX_DESCRIPTOR_WIDTH = 1 << 16, MAX_MATCHES = 256 };

/* `count` rows of `width` values. A row with a value that is not finite matches nothing. */
typedef struct descriptor_rows {
    const float *values;
    size_t count, width;
} descriptor_rows;

typedef struct match {
    double squared_distance; /* infinite without a partner */
    int32_t index;           /* -1 without a partner */
} match;

/* The rows that enter the products. Copies of a row would all tie, so those to spare stay out. */
typedef struct distinct_rows {
    descriptor_rows all;
    size_t count;
    ARRAY(int32_t) ids;      /* ascending */
    ARRAY(int32_t) original; /* for each of all rows: its first copy, or -1 if it is not finite */
    ARRAY(float) factor;     /* their side of the product */
} distinct_rows;

/* A zeroed struct is ready for use. */
typedef struct match_work {
    distinct_rows source, target;
    ARRAY(struct copy_count) copies;
    ARRAY(double) centre;
    ARRAY(match) column_best;
    ARRAY(float) column_bounds;
} match_work;

/* Writes `k` matches, nearest first, for each source row. Both sides have the same width. */
lr_status match_nearest(match_work *work, descriptor_rows source, descriptor_rows target, size_t k,
                        pool *workers, match *found);

/* Each source row's nearest target row and the reverse, from one pass over the products. Row i has
 * a mutual match if j = forward[i].index is not negative and backward[j].index is i. */
lr_status match_both_ways(match_work *work, descriptor_rows source, descriptor_rows target,
                          pool *workers, match *forward, match *backward);

void match_release(match_work *work);

#endif
