/* The score of a pose hypothesis: symmetric inlier count, less free-space violations. */
#ifndef REGISTER_PLANAR_HYPOTHESIS_SCORE_H
#define REGISTER_PLANAR_HYPOTHESIS_SCORE_H

#include "register/planar/correspondences.h"

/* Shares of both surfel maps' weight. The rest is occluded or out of the other's field of view. */
typedef struct hypothesis_score_2d {
    double inliers;    /* lies on the other surfel map */
    double violations; /* lies where the other saw free space */
    double support;    /* the weighted inliers, less the cost of the violations */
} hypothesis_score_2d;

hypothesis_score_2d score_hypothesis_2d(const surfel_map_2d *source, const surfel_map_2d *target,
                                        se2 pose, simd_level simd);

#endif
