/* Degeneracy analysis: the eigen-directions of the point-to-line Hessian (Zhang et al. 2016).
 * Ours takes the cross Hessian, in which the noise of the normals cancels. */
#ifndef REGISTER_PLANAR_DEGENERACY_H
#define REGISTER_PLANAR_DEGENERACY_H

#include "register/planar/linear_system.h"

/* The eigenvectors of the cross Hessian, each scaled to move the points by one unit, the least
 * constrained first. A delta m is the sum of vectors[i] times the dot product of m and duals[i]. */
typedef struct eigen_directions_2d {
    vec3 vectors[3], duals[3];
    double eigenvalues[3]; /* as the number of points whose normals lie along it */
} eigen_directions_2d;

eigen_directions_2d hessian_eigen_directions_2d(const linear_system_2d *system);

/* The inverse of the Hessian on the span of all but the first `degenerate_count` directions. */
mat3 constrained_inverse_2d(const mat3 *hessian, const eigen_directions_2d *directions,
                            int degenerate_count);

#endif
