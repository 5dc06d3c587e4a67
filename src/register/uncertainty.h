/* How far a pose may be from the truth. */
#ifndef REGISTER_UNCERTAINTY_H
#define REGISTER_UNCERTAINTY_H

#include "register/problem.h"

/* In units of the resolution. */
static const double SETTLED_DISTANCE = 0.45;

typedef struct uncertainty {
    mat6 covariance;
    bool settled; /* the surfaces ask for no pose far from this one */
} uncertainty;

/* For the present partners. `weak` is part of `free`; what lies outside `free` is locked. */
uncertainty uncertainty_at(problem *task, const vec6 *motion, double reach, const subspace *free,
                           const subspace *weak);

#endif
