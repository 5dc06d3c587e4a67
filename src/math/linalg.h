/* Small dense problems, through LAPACK. Nothing here allocates. */
#ifndef MATH_LINALG_H
#define MATH_LINALG_H

#include "math/rigid.h"

#include <stdbool.h>

typedef struct vec6 {
    double at[6];
} vec6;

/* A smaller matrix takes the top left corner, and leaves the rest zero. */
typedef struct mat6 {
    double at[6][6];
} mat6;

double vec6_dot(const vec6 *a, const vec6 *b);
vec6 mat6_row(const mat6 *m, int row);
vec6 mat6_apply(const mat6 *m, const vec6 *v);
mat6 mat6_transpose(const mat6 *m);
mat6 mat6_multiply(const mat6 *a, const mat6 *b);

/* a m a' */
mat6 mat6_congruent(const mat6 *a, const mat6 *m);

/* m += factor other */
void mat6_add(mat6 *m, const mat6 *other, double factor);

/* m += factor v v' */
void mat6_add_outer(mat6 *m, const vec6 *v, double factor);

/* A positive semi-definite matrix's eigenvalues in rising order, and their unit eigenvectors as
 * rows. False if it is not finite. */
bool eigen_semidefinite(int size, const mat6 *m, vec6 *values, mat6 *vectors);

/* The generalised eigenproblem m v = value metric v, with v' metric v = 1. `metric` is positive
 * definite. */
bool eigen_generalized(int size, const mat6 *m, const mat6 *metric, vec6 *values, mat6 *vectors);

/* The Moore-Penrose inverse of a positive semi-definite matrix. Eigenvalues below `cutoff` times
 * the largest count as 0. */
mat6 pseudo_inverse(int size, const mat6 *m, double cutoff);

/* Replaces the lower triangle of a matrix, whose rows lie `stride` apart, with the inverse of its
 * Cholesky factor. False if it is not positive definite. */
bool inverse_cholesky_factor(int size, int stride, double *m);

/* Orthogonal Procrustes by SVD: the rotation that best maps points a to points b, from the sum of b
 * a' over centred pairs. */
mat3 kabsch_rotation(const mat3 *correlation);

#endif
