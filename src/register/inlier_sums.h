/* The kernels of the degeneracy test: which points are inliers, and which directions they
 * constrain. */
#ifndef REGISTER_INLIER_SUMS_H
#define REGISTER_INLIER_SUMS_H

#include "register/fine/linearize.h"

/* What one leaf of the source contributes, kept between the two passes. */
typedef struct leaf_inliers {
    float is_inlier[GROUP]; /* 1 where the point's surface lies on the target's, else 0 */
    float in_view[GROUP];   /* 1 where the target has anything near the point, else 0 */
} leaf_inliers;

typedef struct inlier_information {
    mat6 hessian;       /* point to plane, of the inliers */
    mat6 motion_metric; /* the squared displacement of the matched points */
    double count, squared_distance;
} inlier_information;

/* An inlier is parallel to its corresponding surface, and within `tolerance` of it. A point is in
 * view with a target point within `view`. */
typedef void sum_inliers_kernel(const correspondence_set *pairs, float tolerance, float view,
                                leaf_sample leaves, leaf_inliers *flags, inlier_information *sums);
DECLARE_KERNEL(sum_inliers_kernel, sum_inliers)

/* Six directions in a scan's own axes, about a pivot among its offsets. */
typedef struct eigen_directions {
    float shift[6][3], turn[6][3], pivot[3];
} eigen_directions;

/* For each direction, the number of points whose normal surely constrains it; a point counts by the
 * squared cosine between its normal and its movement. */
typedef struct constraint_counts {
    double all[6], in_view[6], inliers[6];
    double head_on[6]; /* the inliers that face it within 45 degrees */
} constraint_counts;

/* `flags` is NULL for the target. */
typedef void sum_constraints_kernel(const prepared_scan *cloud, const eigen_directions *directions,
                                    leaf_sample leaves, const leaf_inliers *flags,
                                    constraint_counts *sums);
DECLARE_KERNEL(sum_constraints_kernel, sum_constraints)

#endif
