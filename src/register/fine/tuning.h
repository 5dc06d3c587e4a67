/* Tuning values of the fine registration. Unless a row names its evidence, it was chosen for speed
 * and accuracy on the KITTI pairs and on simulated streets and rooms. */
#ifndef REGISTER_FINE_TUNING_H
#define REGISTER_FINE_TUNING_H

#include <stddef.h>

static const struct {
    double max_correspondence_distance, robust_scale, point_robust_scale, normal_icp_robust_scale,
        tolerance;
    float half_weight_normal_variance;

    double warm_up_correspondence_distance, warm_up_robust_scale, warm_up_tolerance;
    size_t warm_up_leaves;
    int max_warm_up_iterations;
    double near_robust_scale;

    int brief_warm_up_iterations, brief_iterations;

    double max_extrapolation, creep_length, creep_alignment;

    double cell_size, warm_up_cell_size;
    float ndt_d2, ndt_min_variance, ndt_plane_variance, ndt_pile_variance, ndt_min_points;
} ICP_TUNING = {
    /* The final stage */
    .max_correspondence_distance = 4, /* resolutions */
    .robust_scale = 0.2,              /* resolutions */
    /* Resolutions; a point-to-point residual is as long as the gaps between points. */
    .point_robust_scale = 2,
    .normal_icp_robust_scale = 1.4,       /* resolutions; its filter drops the widest gaps */
    .tolerance = 0.004,                   /* resolutions */
    .half_weight_normal_variance = 0.06F, /* radians squared, or 14 degrees */

    /* The warm-up */
    .warm_up_correspondence_distance = 16, /* resolutions */
    .warm_up_robust_scale = 3,             /* resolutions */
    .warm_up_tolerance = 0.04,             /* resolutions */
    .warm_up_leaves = 160,                 /* of the source, and up to twice as many */
    .max_warm_up_iterations = 30,          /* and half of all at most */
    /* Resolutions, for a start from feature matches. The wide one drags it away on RGB-D pairs. */
    .near_robust_scale = 0.5,

    /* Trying a hypothesis of the global registration */
    .brief_warm_up_iterations = 8, /* at most */
    .brief_iterations = 4,         /* at most */

    /* Step extrapolation */
    .max_extrapolation = 4, /* times the step */
    .creep_length = 0.5,    /* of the step before, along it */
    .creep_alignment = 0.8, /* squared cosine between the two steps */

    /* Cells of VGICP and NDT */
    .cell_size = 4,         /* resolutions of the target; a plane then puts 16 points in a cell */
    .warm_up_cell_size = 4, /* cells */
    .ndt_d2 = 0.43312300F,  /* from Magnusson's outlier ratio of 0.55, with lengths in cells */
    .ndt_min_variance = 0.01F,        /* of a cell's largest, from Magnusson */
    .ndt_plane_variance = 0.01F / 12, /* squared cells; what that leaves across a full plane */
    .ndt_pile_variance = 1e-6F,       /* squared cells; less is a pile of one point */
    .ndt_min_points = 5,              /* in a cell */
};

#endif
