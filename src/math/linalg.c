#include "math/linalg.h"

#include <lapacke.h>
#include <stddef.h>

/* LAPACK reads our rows as columns. Asking for that order keeps LAPACKE from copying. */
enum { ORDER = LAPACK_COL_MAJOR, WORK = 64 };

/* An eigenvalue below this counts as 0, so that its inverse leaves room for products. */
static const double MIN_EIGENVALUE = 1e-200;

double vec6_dot(const vec6 *a, const vec6 *b)
{
    double sum = 0;
    for (int i = 0; i < 6; i++)
        sum += a->at[i] * b->at[i];
    return sum;
}

vec6 mat6_row(const mat6 *m, int row)
{
    vec6 result;
    for (int i = 0; i < 6; i++)
        result.at[i] = m->at[row][i];
    return result;
}

vec6 mat6_apply(const mat6 *m, const vec6 *v)
{
    vec6 result;
    for (int i = 0; i < 6; i++) {
        const vec6 row = mat6_row(m, i);
        result.at[i] = vec6_dot(&row, v);
    }
    return result;
}

mat6 mat6_transpose(const mat6 *m)
{
    mat6 result;
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < 6; j++)
            result.at[i][j] = m->at[j][i];
    return result;
}

mat6 mat6_multiply(const mat6 *a, const mat6 *b)
{
    mat6 result = {0};
    for (int i = 0; i < 6; i++)
        for (int k = 0; k < 6; k++)
            for (int j = 0; j < 6; j++)
                result.at[i][j] += a->at[i][k] * b->at[k][j];
    return result;
}

mat6 mat6_congruent(const mat6 *a, const mat6 *m)
{
    const mat6 left = mat6_multiply(a, m), right = mat6_transpose(a);
    mat6 result = mat6_multiply(&left, &right);
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < i; j++)
            result.at[i][j] = result.at[j][i];
    return result;
}

void mat6_add(mat6 *m, const mat6 *other, double factor)
{
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < 6; j++)
            m->at[i][j] += factor * other->at[i][j];
}

void mat6_add_outer(mat6 *m, const vec6 *v, double factor)
{
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < 6; j++)
            m->at[i][j] += factor * (v->at[i] * v->at[j]);
}

/* LAPACK prints, or never ends, on what is not finite. */
static bool all_finite(const double *values, int count)
{
    for (int i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return false;
    return true;
}

static bool copy_corner(int size, const mat6 *m, mat6 *corner)
{
    *corner = (mat6){0};
    for (int i = 0; i < size; i++) {
        if (!all_finite(m->at[i], size))
            return false;
        for (int j = 0; j < size; j++)
            corner->at[i][j] = m->at[i][j];
    }
    return true;
}

/* By SVD, which is the same for such a matrix. LAPACK's symmetric solvers call dsymv, for which
 * OpenBLAS wakes its threads at any size. */
bool eigen_semidefinite(int size, const mat6 *m, vec6 *values, mat6 *vectors)
{
    double falling[6], work[WORK];
    mat6 copy, left;
    *values = (vec6){0};
    *vectors = (mat6){0};
    if (!copy_corner(size, m, &copy) ||
        LAPACKE_dgesvd_work(ORDER, 'A', 'N', size, size, *copy.at, 6, falling, *left.at, 6, NULL, 1,
                            work, WORK) != 0)
        return false;
    for (int i = 0; i < size; i++) {
        values->at[i] = falling[size - 1 - i];
        for (int j = 0; j < size; j++)
            vectors->at[i][j] = left.at[size - 1 - i][j];
    }
    return true;
}

bool eigen_generalized(int size, const mat6 *m, const mat6 *metric, vec6 *values, mat6 *vectors)
{
    mat6 whitening, whitened_vectors;
    if (!eigen_semidefinite(size, metric, values, &whitening) || (size > 0 && values->at[0] == 0))
        return false;
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            whitening.at[i][j] /= sqrt(values->at[i]);
    const mat6 whitened = mat6_congruent(&whitening, m);
    if (!eigen_semidefinite(size, &whitened, values, &whitened_vectors))
        return false;
    *vectors = mat6_multiply(&whitened_vectors, &whitening);
    return true;
}

static double trace_of(int size, const mat6 *m)
{
    double sum = 0;
    for (int i = 0; i < size; i++)
        sum += m->at[i][i];
    return sum;
}

/* Faster than the SVD. False unless the traces, which bound the largest eigenvalues, show
 * that none would be cut off. */
static bool plain_inverse(int size, const mat6 *m, double cutoff, mat6 *inverse)
{
    mat6 factor;
    if (!copy_corner(size, m, &factor) || !inverse_cholesky_factor(size, 6, *factor.at))
        return false;
    *inverse = (mat6){0};
    for (int i = 0; i < size; i++) {
        vec6 row = {0};
        for (int j = 0; j <= i; j++)
            row.at[j] = factor.at[i][j];
        mat6_add_outer(inverse, &row, 1);
    }
    const double largest = trace_of(size, inverse);
    return largest * trace_of(size, m) * cutoff < 1 && largest < 1 / MIN_EIGENVALUE;
}

mat6 pseudo_inverse(int size, const mat6 *m, double cutoff)
{
    mat6 plain;
    if (plain_inverse(size, m, cutoff, &plain))
        return plain;
    vec6 values;
    mat6 vectors, inverse = {0};
    if (!eigen_semidefinite(size, m, &values, &vectors))
        return inverse;
    for (int i = 0; i < size; i++) {
        const vec6 vector = mat6_row(&vectors, i);
        if (values.at[i] > cutoff * values.at[size - 1] && values.at[i] > MIN_EIGENVALUE)
            mat6_add_outer(&inverse, &vector, 1 / values.at[i]);
    }
    return inverse;
}

bool inverse_cholesky_factor(int size, int stride, double *m)
{
    if (LAPACKE_dpotrf_work(ORDER, 'U', size, m, stride) != 0)
        return false;
    /* By substitution, since OpenBLAS wakes its threads for dtrtri. */
    for (int i = 0; i < size; i++) {
        double *row = m + (ptrdiff_t)i * stride;
        row[i] = 1 / row[i];
        for (int j = 0; j < i; j++) {
            double sum = 0;
            for (int k = j; k < i; k++)
                sum += row[k] * m[k * stride + j];
            row[j] = -sum * row[i];
        }
    }
    return true;
}

mat3 kabsch_rotation(const mat3 *correlation)
{
    /* In LAPACK's eyes this is the transpose, so its U and V' land here as V' and U. */
    mat3 copy = *correlation, u, v_transposed;
    double values[3], work[WORK];
    if (!all_finite(copy.at[0], 3) || !all_finite(copy.at[1], 3) || !all_finite(copy.at[2], 3) ||
        LAPACKE_dgesvd_work(ORDER, 'A', 'A', 3, 3, *copy.at, 3, values, *v_transposed.at, 3, *u.at,
                            3, work, WORK) != 0)
        return mat3_identity();
    /* Flat or noisy pairs can fit a reflection best; then flip the axis of the least singular
     * value. */
    if (mat3_determinant(&u) * mat3_determinant(&v_transposed) < 0)
        for (int i = 0; i < 3; i++)
            u.at[i][2] = -u.at[i][2];
    return mat3_multiply(&u, &v_transposed);
}
