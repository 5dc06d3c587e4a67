/* How far to believe a pose in the plane. Nothing here allocates or fails. */
#ifndef REGISTER_PLANAR_VERDICT_H
#define REGISTER_PLANAR_VERDICT_H

#include "register/planar/evidence.h"

typedef struct planar_verdict {
    lr_doubt_flags doubts;
    double overlap, rmse; /* of the source's points within `max_distance` of the target */
    double max_distance;
    double agreement, conflict, support;
    mat3 information, covariance; /* of the pose's x, y and angle */
    int weak_count;
    vec3 weak[3]; /* unit motions */
} planar_verdict;

planar_verdict planar_judge(const outline *source, const outline *target, pose2 pose,
                            simd_level simd);

/* The doubts that follow from how the steps ended. */
static inline lr_doubt_flags doubts_of_stop(lr_stop_reason stop)
{
    if (stop == LR_STOP_NO_PAIRS)
        return LR_DOUBT_NO_PAIRS;
    return stop == LR_STOP_MAX_ITERATIONS ? LR_DOUBT_NOT_CONVERGED : 0;
}

#endif
