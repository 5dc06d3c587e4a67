/* The pose's covariance, by a block jackknife: from how far the pose would move without each region
 * of the scan in turn. The inverse Hessian takes every residual as independent, and comes out too
 * small, since errors are shared within a region: a moving car, a bush, a scan pattern.
 *
 * All methods are measured by GICP's residuals, and what GICP would still correct counts as bias.
 * That is how point-to-point ICP's pull towards the scan pattern shows. */
#ifndef REGISTER_COVARIANCE_H
#define REGISTER_COVARIANCE_H

#include "register/problem.h"

typedef struct pose_covariance {
    mat6 covariance;
    bool converged; /* the surfaces ask for no pose far from this one */
} pose_covariance;

/* For the present correspondences. `degenerate` is part of `free`; what lies outside `free` is
 * locked. */
pose_covariance estimate_covariance(problem *task, const vec6 *delta,
                                    double max_correspondence_distance, const subspace *free,
                                    const subspace *degenerate);

#endif
