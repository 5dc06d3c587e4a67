/* Linear subspaces of pose deltas: what is locked, what is degenerate, and what is left to solve
 * for (solution remapping: Zhang, Kaess and Singh 2016). */
#ifndef REGISTER_SUBSPACE_H
#define REGISTER_SUBSPACE_H

#include "register/pose_delta.h"

/* Rows that span a set of deltas. With angles times `characteristic_length`, they are orthonormal.
 */
typedef struct subspace {
    int count;
    mat6 rows;
    double characteristic_length;
} subspace;

subspace subspace_unlocked(lr_dof_flags lock, double characteristic_length);

/* The inner product that makes the rows orthonormal. */
double subspace_inner(const subspace *space, const vec6 *a, const vec6 *b);

/* Adds what is new in `delta`, if that is more than rounding. */
void subspace_extend(subspace *space, const vec6 *delta);

void subspace_join(subspace *space, const subspace *other);

/* Those of its rows that do not turn. */
subspace subspace_translations(const subspace *space);

/* What is left of `space` at right angles to `part`. */
subspace subspace_without(const subspace *space, const subspace *part);

/* The same space, with rows as close to single axes as they can be, and no mere traces of others.
 */
subspace subspace_along_axes(const subspace *space);

vec6 subspace_project(const subspace *space, const vec6 *delta);

/* The inverse of a Hessian within the space, and zero across it. */
mat6 subspace_inverse(const subspace *space, const mat6 *hessian);

#endif
