/* Correlative scan matching (Olson 2009) by branch and bound (Hess et al. 2016). Ours branches
 * on the angle too, and is best-first, so peaks come out in the order of their scores, as in an
 * exhaustive search. */
#ifndef REGISTER_PLANAR_BRANCH_AND_BOUND_H
#define REGISTER_PLANAR_BRANCH_AND_BOUND_H

#include "register/planar/bnb_projection.h"

/* Non-maximum suppression: a peak suppresses the poses within this many steps of it, in each of
 * angle, x and y. */
enum { MAX_BNB_PEAKS = 32, BNB_PEAK_RADIUS = 3 };

typedef struct bnb_node {
    int32_t bound, x, y;
    int16_t angle, level;
} bnb_node;

typedef struct bnb_peak {
    se2 pose;
    double score;
    bnb_node node;
} bnb_peak;

/* A zeroed struct is ready. */
typedef struct bnb_search {
    bnb_peak peaks[MAX_BNB_PEAKS]; /* the best first */
    int peak_count;
    bool truncated; /* the limit on bounds was reached, so a better pose may have been missed */
    bnb_projection projection;
    ARRAY(bnb_node) heap;
    size_t heap_size;
} bnb_search;

lr_status branch_and_bound(bnb_search *work, const score_grid *grid, const surfel_map_2d *source,
                           const search_window_2d *window, pool *workers);
void bnb_search_release(bnb_search *work);

#endif
