/* The Gauss-Newton normal equations of point-to-line ICP, in x, y and angle. */
#ifndef REGISTER_PLANAR_LINEAR_SYSTEM_H
#define REGISTER_PLANAR_LINEAR_SYSTEM_H

#include "register/planar/correspondences.h"

typedef struct linear_system_2d {
    size_t correspondences;
    double weight, cost; /* the cost is the weighted sum of squared residuals */
    vec3 gradient;
    mat3 hessian;
    /* The Hessian from one normal of each side. Their noise is independent, so it does not pass for
     * a constraint along a bare wall. */
    mat3 cross_hessian;
    mat3 gradient_covariance; /* summed over runs of neighbouring correspondences */
    vec2 lever_arms;          /* the weighted sum of the points' offsets from the source's origin */
    double squared_lever_arms;
} linear_system_2d;

linear_system_2d linearize_2d(const surfel_map_2d *source, const surfel_map_2d *target, se2 pose,
                              double max_distance, double robust_scale, simd_level simd);

#endif
