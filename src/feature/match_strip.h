/* Matching a strip of source rows against all target rows. */
#ifndef FEATURE_MATCH_STRIP_H
#define FEATURE_MATCH_STRIP_H

#include "feature/match.h"
#include "math/product.h"

/* In the products' units, in which no descriptor value exceeds 1. */
#define NO_BOUND_YET 1e29F
#define PADDING_DISTANCE 1e30F

typedef struct match_strip {
    const distinct_rows *source, *target;
    double squared_scale; /* from squared distances to the products' units */
    size_t k;
    match *found; /* `k` for each of all source rows */
    /* By distinct target row. Bounds of minus infinity ask for no best. */
    match *column_best;
    float *column_bounds;
} match_strip;

/* Does up to TILE_ROWS distinct source rows, from `first` on. */
typedef void match_rows_kernel(const match_strip *strip, size_t first);
DECLARE_KERNEL(match_rows_kernel, match_rows)

#endif
