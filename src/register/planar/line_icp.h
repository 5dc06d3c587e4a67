/* Point-to-line ICP. It allocates nothing and cannot fail. */
#ifndef REGISTER_PLANAR_LINE_ICP_H
#define REGISTER_PLANAR_LINE_ICP_H

#include "register/planar/pairing.h"

typedef struct line_icp_settings {
    double max_distance; /* of the first pairs; it narrows as the steps shrink */
    double robust_scale; /* of the last pairs */
    double tolerance;
    int max_iterations;
    mat3 prior; /* the information of the start's x, y and angle; zero for none */
} line_icp_settings;

/* For a start within a few cells. */
line_icp_settings line_icp_defaults(double cell);

/* Keeps the start along directions that the pairs do not determine. */
planar_fit line_icp(const outline *source, const outline *target, pose2 start,
                    const line_icp_settings *settings, simd_level simd);

#endif
