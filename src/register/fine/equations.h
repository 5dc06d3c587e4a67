/* The weighted least-squares problem of a set of pairs, for a small motion about the pivot. */
#ifndef REGISTER_FINE_EQUATIONS_H
#define REGISTER_FINE_EQUATIONS_H

#include "register/pairs.h"

typedef struct objective {
    lr_method method;
    lr_robust robust;
    double scale;
    bool prefer_flat;
} objective;

static inline bool is_point_to_point(lr_method method)
{
    return method == LR_METHOD_ICP || method == LR_METHOD_NORMAL_ICP ||
           method == LR_METHOD_FEATURE_ICP;
}

typedef struct equations {
    mat6 hessian;
    vec6 gradient;
    double pairs, cost;
    /* Point to point alone: the weighted sums of the arms, and of partner's arm times arm'. */
    vec3 arms;
    mat3 correlation;
} equations;

/* Every `stride`-th source leaf from `first` up to `end`. */
typedef struct leaf_sample {
    size_t first, end, stride;
} leaf_sample;

typedef void sum_equations_kernel(const pairing *pairs, const objective *goal, leaf_sample leaves,
                                  equations *sums);
DECLARE_KERNEL(sum_equations_kernel, sum_equations)

/* These pair points with cells, and leave the partners alone. */
DECLARE_KERNEL(sum_equations_kernel, sum_vgicp)
DECLARE_KERNEL(sum_equations_kernel, sum_ndt)

/* The leaves are those of the feature points. */
DECLARE_KERNEL(sum_equations_kernel, sum_feature_icp)

/* A measure of a pose that is the same for all methods: each source point's squared distance from
 * its partner, across its own surface and at most `cap`, weighed by its flatness, if its patch is
 * plain. Fills only `cost`, and `pairs` with the sum of the weights. A method's own cost would not
 * do: it can fall by losing pairs, or by laying the two scan patterns on each other. */
typedef void sum_misfit_kernel(const pairing *pairs, float cap, leaf_sample leaves,
                               equations *sums);
DECLARE_KERNEL(sum_misfit_kernel, sum_misfit)

#endif
