/* Information matrices of edges: checks, inverses and changes of frame. */
#ifndef GRAPH_INFORMATION_H
#define GRAPH_INFORMATION_H

#include "graph/edge.h"

/* Takes a user's row-major covariance or information matrix with `size` rows, or says why it is
 * none. A variance of 0, as of a locked direction, becomes a tiny one. */
lr_status information_import(size_t size, const double *matrix, bool is_covariance,
                             mat6 *information);

/* From rotations about `pivot`, as a registration reports them, to rotations about `origin`. */
mat6 information_move_pivot(size_t dof, const mat6 *information, vec3 pivot, vec3 origin);

/* The same matrix in axes that `rotation` maps the present ones to. */
mat6 information_rotate(size_t dof, const mat6 *information, const mat3 *rotation);

/* The lower Cholesky factor. A pivot that is not positive leaves its column 0, and gives false. */
bool semidefinite_cholesky(size_t size, const mat6 *m, mat6 *factor);

/* Solves factor x = v, with 0 for a column of zeros. */
vec6 cholesky_forward(size_t size, const mat6 *factor, const vec6 *v);

/* The inverse of a positive definite matrix. False if it is not. */
bool definite_inverse(size_t size, const mat6 *m, mat6 *inverse);

#endif
