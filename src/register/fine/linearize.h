/* The kernels that linearise each method's residuals into a linear system. */
#ifndef REGISTER_FINE_LINEARIZE_H
#define REGISTER_FINE_LINEARIZE_H

#include "register/correspondences.h"
#include "register/linear_system.h"

typedef struct icp_objective {
    lr_method method;
    lr_robust robust;
    double scale;
    bool prefer_flat;
} icp_objective;

static inline bool is_point_to_point(lr_method method)
{
    return method == LR_METHOD_ICP || method == LR_METHOD_NORMAL_ICP ||
           method == LR_METHOD_FEATURE_ICP;
}

/* Every `stride`-th source leaf from `first` up to `end`. */
typedef struct leaf_sample {
    size_t first, end, stride;
} leaf_sample;

typedef void linearize_kernel(const correspondence_set *pairs, const icp_objective *objective,
                              leaf_sample leaves, linear_system *sums);
DECLARE_KERNEL(linearize_kernel, linearize_points)

/* These match points to cells, and need no nearest neighbours. */
DECLARE_KERNEL(linearize_kernel, linearize_vgicp)
DECLARE_KERNEL(linearize_kernel, linearize_ndt)

/* The leaves are those of the feature points. */
DECLARE_KERNEL(linearize_kernel, linearize_feature_icp)

/* For continuous-time ICP: GICP's system with each correspondence weighted by its relative time
 * (`weighted[0]`), and by the square of that. */
typedef void linearize_time_weighted_kernel(const correspondence_set *pairs,
                                            const icp_objective *objective,
                                            const float *relative_times, leaf_sample leaves,
                                            linear_system weighted[2]);
DECLARE_KERNEL(linearize_time_weighted_kernel, linearize_time_weighted)

/* The truncated point-to-plane cost, as in MSAC, by which the poses of all methods are compared.
 * It is over the reliable patches, weighted by their flatness, and fills only `cost`, and `count`
 * with the sum of the weights. A method's own cost would not do: it can fall by losing
 * correspondences, or by laying the two scan patterns on each other. */
typedef void sum_truncated_cost_kernel(const correspondence_set *pairs, float cap,
                                       leaf_sample leaves, linear_system *sums);
DECLARE_KERNEL(sum_truncated_cost_kernel, sum_truncated_cost)

#endif
