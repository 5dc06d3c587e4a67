#include "graph/information.h"

#include "graph/tuning.h"

static const double MAX_MATRIX_VALUE = 1e30;

/* LAPACK's Cholesky factorisation stops at a singular matrix. */
bool semidefinite_cholesky(size_t size, const mat6 *m, mat6 *factor)
{
    bool is_definite = true;
    *factor = (mat6){0};
    for (size_t j = 0; j < size; j++)
        for (size_t i = j; i < size; i++) {
            double rest = m->at[i][j];
            for (size_t k = 0; k < j; k++)
                rest -= factor->at[i][k] * factor->at[j][k];
            if (i == j && !(rest > POSE_GRAPH_TUNING.min_relative_pivot * fabs(m->at[j][j]))) {
                is_definite = false;
                break;
            }
            factor->at[i][j] = i == j ? sqrt(rest) : rest / factor->at[j][j];
        }
    return is_definite;
}

vec6 cholesky_forward(size_t size, const mat6 *factor, const vec6 *v)
{
    vec6 x = {0};
    for (size_t i = 0; i < size; i++) {
        double rest = v->at[i];
        for (size_t k = 0; k < i; k++)
            rest -= factor->at[i][k] * x.at[k];
        x.at[i] = factor->at[i][i] > 0 ? rest / factor->at[i][i] : 0;
    }
    return x;
}

bool definite_inverse(size_t size, const mat6 *m, mat6 *inverse)
{
    mat6 factor;
    if (!semidefinite_cholesky(size, m, &factor))
        return false;
    vec6 columns[6] = {0};
    *inverse = (mat6){0};
    for (size_t i = 0; i < size; i++) {
        columns[i].at[i] = 1;
        columns[i] = cholesky_forward(size, &factor, &columns[i]);
        for (size_t j = 0; j <= i; j++)
            inverse->at[i][j] = inverse->at[j][i] = vec6_dot(&columns[i], &columns[j]);
    }
    return true;
}

static lr_status import_symmetric(const char *name, size_t size, const double *matrix, mat6 *m)
{
    for (size_t i = 0; i < size * size; i++)
        if (!(fabs(matrix[i]) <= MAX_MATRIX_VALUE))
            return FAIL(LR_ERROR_ARGUMENT, "the %s must be finite and within %g, got %g", name,
                        MAX_MATRIX_VALUE, matrix[i]);
    *m = (mat6){0};
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++) {
            const double a = matrix[size * i + j], b = matrix[size * j + i];
            const double scale = sqrt(fabs(matrix[size * i + i] * matrix[size * j + j]));
            if (fabs(a - b) > POSE_GRAPH_TUNING.matrix_tolerance * scale)
                return FAIL(LR_ERROR_ARGUMENT,
                            "the %s is not symmetric: row %zu, column %zu is %g, but its mirror "
                            "image is %g",
                            name, i + 1, j + 1, a, b);
            m->at[i][j] = (a + b) / 2;
        }
    return LR_OK;
}

/* Diagonal loading. */
static mat6 loaded(size_t size, const mat6 *m, double share, double for_zero)
{
    mat6 result = *m;
    for (size_t i = 0; i < size; i++)
        result.at[i][i] = m->at[i][i] == 0 ? for_zero : m->at[i][i] * (1 + share);
    return result;
}

/* A singular matrix that was rounded may be slightly indefinite. It gets the least loading that
 * mends that. */
lr_status information_import(size_t size, const double *matrix, bool is_covariance,
                             mat6 *information)
{
    const char *name = is_covariance ? "covariance" : "information matrix";
    mat6 given, inverse;
    TRY(import_symmetric(name, size, matrix, &given));
    const double for_zero =
        is_covariance ? POSE_GRAPH_TUNING.locked_variance : 1 / MAX_MATRIX_VALUE;
    double share = 0;
    while (share <= POSE_GRAPH_TUNING.matrix_tolerance) {
        const mat6 definite = loaded(size, &given, share, for_zero);
        if (definite_inverse(size, &definite, &inverse)) {
            *information = is_covariance ? inverse : loaded(size, &given, share, 0);
            for (size_t i = 0; i < size; i++)
                if (!(information->at[i][i] <= MAX_MATRIX_VALUE))
                    return FAIL(LR_ERROR_ARGUMENT, "the %s gives a variance below %g", name,
                                1 / MAX_MATRIX_VALUE);
            return LR_OK;
        }
        share = 10 * fmax(share, POSE_GRAPH_TUNING.min_relative_pivot);
    }
    return FAIL(LR_ERROR_ARGUMENT, "the %s is not positive semi-definite", name);
}

static mat6 transformed(size_t dof, const mat6 *full, const mat6 *information)
{
    mat6 map = {0};
    for (size_t i = 0; i < dof; i++)
        for (size_t j = 0; j < dof; j++)
            map.at[i][j] = full->at[graph_axis(dof, i)][graph_axis(dof, j)];
    return mat6_congruent(&map, information);
}

mat6 information_move_pivot(size_t dof, const mat6 *information, vec3 pivot, vec3 origin)
{
    const vec3 arm = vec3_sub(origin, pivot);
    const mat6 adjoint = {{{1},
                           {0, 1},
                           {0, 0, 1},
                           {0, arm.z, -arm.y, 1},
                           {-arm.z, 0, arm.x, 0, 1},
                           {arm.y, -arm.x, 0, 0, 0, 1}}};
    return transformed(dof, &adjoint, information);
}

mat6 information_rotate(size_t dof, const mat6 *information, const mat3 *rotation)
{
    mat6 both = {0};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            both.at[i][j] = both.at[3 + i][3 + j] = rotation->at[i][j];
    return transformed(dof, &both, information);
}
