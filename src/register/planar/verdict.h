/* The verdict on a 2D pose: inlier ratio, degeneracy test and covariance. Nothing here allocates
 * or fails. */
#ifndef REGISTER_PLANAR_VERDICT_H
#define REGISTER_PLANAR_VERDICT_H

#include "register/planar/hypothesis_score.h"

typedef struct verdict_2d {
    lr_doubt_flags doubts;
    double overlap, rmse; /* of the source's points within `max_distance` of the target */
    double max_distance;
    double agreement, violations, support;
    mat3 information, covariance; /* of the pose's x, y and angle */
    int degenerate_count;
    vec3 degenerate[3]; /* unit vectors of x, y and angle */
} verdict_2d;

verdict_2d judge_2d(const surfel_map_2d *source, const surfel_map_2d *target, se2 pose,
                    simd_level simd);

/* The doubts that follow from how the steps ended. */
static inline lr_doubt_flags doubts_of_stop_2d(lr_stop_reason stop)
{
    if (stop == LR_STOP_NO_PAIRS)
        return LR_DOUBT_NO_PAIRS;
    return stop == LR_STOP_MAX_ITERATIONS ? LR_DOUBT_NOT_CONVERGED : 0;
}

#endif
