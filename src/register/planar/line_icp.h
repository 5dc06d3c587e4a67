/* Point-to-line ICP (Censi 2008), by Gauss-Newton with a Cauchy robust kernel and an optional
 * Gaussian prior. It allocates nothing and cannot fail. */
#ifndef REGISTER_PLANAR_LINE_ICP_H
#define REGISTER_PLANAR_LINE_ICP_H

#include "register/planar/correspondences.h"

typedef struct line_icp_settings {
    double max_distance; /* of the first correspondences; it narrows as the steps shrink */
    double robust_scale; /* the Cauchy kernel's final scale */
    double tolerance;
    int max_iterations;
    mat3 prior; /* the information of the start's x, y and angle; zero for none */
} line_icp_settings;

/* For a start within a few cells. */
line_icp_settings line_icp_defaults(double cell);

/* Keeps the start along degenerate directions. */
icp_result_2d line_icp(const surfel_map_2d *source, const surfel_map_2d *target, se2 start,
                       const line_icp_settings *settings, simd_level simd);

#endif
