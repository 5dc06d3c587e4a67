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

typedef struct equations {
    mat6 hessian;
    vec6 gradient;
    double pairs, cost;
    /* For `icp` alone: the weighted sums of the arms, and of partner's arm times arm'. */
    vec3 arms;
    mat3 correlation;
} equations;

/* Every `stride`-th source leaf from `first` up to `end`. */
typedef struct leaf_sample {
    size_t first, end, stride;
} leaf_sample;

/* Unless NULL, `costs` gets each source point's, in square metres, or -1 if it has no partner. */
typedef void sum_equations_kernel(const pairing *pairs, const objective *goal, leaf_sample leaves,
                                  float *costs, equations *sums);
DECLARE_KERNEL(sum_equations_kernel, sum_equations)

#endif
