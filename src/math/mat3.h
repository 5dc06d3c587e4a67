/* Sums and inverses of 3x3 matrices, as covariances in the plane need them. */
#ifndef MATH_MAT3_H
#define MATH_MAT3_H

#include "math/rigid.h"

static inline mat3 mat3_diagonal(double x, double y, double z)
{
    return (mat3){{{x, 0, 0}, {0, y, 0}, {0, 0, z}}};
}

/* m += factor other */
static inline void mat3_add(mat3 *m, const mat3 *other, double factor)
{
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            m->at[i][j] += factor * other->at[i][j];
}

/* m += factor v v' */
static inline void mat3_add_outer(mat3 *m, vec3 v, double factor)
{
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            m->at[i][j] += factor * (v.at[i] * v.at[j]);
}

/* a m a' */
static inline mat3 mat3_congruent(const mat3 *a, const mat3 *m)
{
    const mat3 left = mat3_multiply(a, m), right = mat3_transpose(a);
    mat3 result = mat3_multiply(&left, &right);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < i; j++)
            result.at[i][j] = result.at[j][i];
    return result;
}

/* Of a positive definite matrix, by its factors L D L'. Only the lower triangle is read. */
static inline mat3 mat3_inverse_definite(const mat3 *m)
{
    const double first = m->at[0][0], l10 = m->at[1][0] / first, l20 = m->at[2][0] / first;
    const double second = m->at[1][1] - l10 * m->at[1][0];
    const double l21 = (m->at[2][1] - l20 * m->at[1][0]) / second;
    const double third = m->at[2][2] - l20 * m->at[2][0] - l21 * l21 * second;
    mat3 inverse = mat3_diagonal(1 / first, 0, 0);
    mat3_add_outer(&inverse, vec3_of(-l10, 1, 0), 1 / second);
    mat3_add_outer(&inverse, vec3_of(l10 * l21 - l20, -l21, 1), 1 / third);
    return inverse;
}

#endif
