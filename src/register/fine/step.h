/* From the equations at one motion to the next motion. */
#ifndef REGISTER_FINE_STEP_H
#define REGISTER_FINE_STEP_H

#include "register/fine/equations.h"

/* Stays within `allowed`. */
vec6 gauss_newton_step(const vec6 *motion, const equations *sums, const subspace *allowed);

/* The exact optimum of point-to-point pairs, with all six degrees of freedom. */
vec6 svd_step(const vec6 *motion, const equations *sums);

#endif
