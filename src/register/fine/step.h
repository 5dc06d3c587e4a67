/* Solves a linear system for the next pose delta: by Gauss-Newton, or in closed form (Kabsch). */
#ifndef REGISTER_FINE_STEP_H
#define REGISTER_FINE_STEP_H

#include "register/fine/linearize.h"

/* Stays within `allowed`. */
vec6 gauss_newton_step(const vec6 *delta, const linear_system *sums, const subspace *allowed);

/* The exact optimum of point-to-point correspondences, with all six degrees of freedom. */
vec6 svd_step(const vec6 *delta, const linear_system *sums);

#endif
