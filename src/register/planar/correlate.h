/* Correlative search by branch and bound, over the angle and both shifts. It always splits the node
 * with the highest bound, so poses come out in the order of their scores, as if all were tried. */
#ifndef REGISTER_PLANAR_CORRELATE_H
#define REGISTER_PLANAR_CORRELATE_H

#include "register/planar/sweep.h"

/* A peak hides the poses within this many steps of it, in each of angle, x and y. */
enum { MAX_PEAKS = 32, PEAK_RADIUS = 3 };

typedef struct search_node {
    int32_t bound, x, y;
    int16_t angle, level;
} search_node;

typedef struct peak {
    pose2 pose;
    double score;
    search_node node;
} peak;

/* A zeroed struct is ready. */
typedef struct correlation {
    peak peaks[MAX_PEAKS]; /* the best first */
    int peak_count;
    bool cut_short; /* the limit on splits was reached, so a better pose may have been missed */
    sweep plan;
    ARRAY(search_node) heap;
    size_t waiting;
} correlation;

lr_status correlate(correlation *work, const score_grid *grid, const outline *source,
                    const search_window *window, pool *workers);
void correlation_release(correlation *work);

#endif
