/* Right-looking block LDLT, with the forward substitution done on the way. */
#include "graph/sparse_ldlt.h"

#include <string.h>

lr_status sparse_ldlt_analyze(sparse_ldlt *system)
{
    const min_degree_ordering *ordering = &system->ordering;
    TRY(min_degree_run(&system->ordering));
    TRY(RESERVE(system->diagonal, ordering->count));
    TRY(RESERVE(system->values, ordering->count));
    return RESERVE(system->below, ordering->column_starts.at[ordering->count]);
}

void sparse_ldlt_clear(sparse_ldlt *system)
{
    const min_degree_ordering *ordering = &system->ordering;
    memset(system->diagonal.at, 0, ordering->count * sizeof(mat3));
    memset(system->values.at, 0, ordering->count * sizeof(vec3));
    memset(system->below.at, 0, ordering->column_starts.at[ordering->count] * sizeof(mat3));
}

void sparse_ldlt_add_diagonal(sparse_ldlt *system, size_t node, const mat3 *block, vec3 value)
{
    const size_t rank = system->ordering.ranks.at[node];
    mat3_add(&system->diagonal.at[rank], block, 1);
    system->values.at[rank] = vec3_add(system->values.at[rank], value);
}

void sparse_ldlt_add_off_diagonal(sparse_ldlt *system, size_t row, size_t column, const mat3 *block)
{
    const min_degree_ordering *ordering = &system->ordering;
    const size_t a = ordering->ranks.at[row], b = ordering->ranks.at[column];
    const mat3 lower = a > b ? *block : mat3_transpose(block);
    size_t entry = ordering->column_starts.at[MIN(a, b)];
    while (ordering->rows.at[entry] != MAX(a, b))
        entry++;
    mat3_add(&system->below.at[entry], &lower, 1);
}

/* m -= a b' */
static inline void subtract_product(mat3 *restrict m, const mat3 *a, const mat3 *b)
{
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
#pragma GCC unroll 3
        for (int j = 0; j < 3; j++)
            m->at[i][j] -=
                a->at[i][0] * b->at[j][0] + a->at[i][1] * b->at[j][1] + a->at[i][2] * b->at[j][2];
}

/* Eliminates one node from the later ones (Schur complement), and leaves L in its column. */
static void eliminate(sparse_ldlt *system, size_t column)
{
    const size_t *starts = system->ordering.column_starts.at, *rows = system->ordering.rows.at;
    mat3 *below = system->below.at;
    vec3 *values = system->values.at;
    const mat3 inverse = mat3_inverse_definite(&system->diagonal.at[column]);
    for (size_t entry = starts[column]; entry < starts[column + 1]; entry++) {
        const size_t row = rows[entry];
        const mat3 factor = mat3_multiply(&below[entry], &inverse);
        subtract_product(&system->diagonal.at[row], &below[entry], &factor);
        for (size_t lower = entry + 1, fill = starts[row]; lower < starts[column + 1]; lower++) {
            while (rows[fill] != rows[lower])
                fill++;
            subtract_product(&below[fill], &below[lower], &factor);
        }
        values[row] = vec3_sub(values[row], mat3_apply(&factor, values[column]));
        below[entry] = factor;
    }
    values[column] = mat3_apply(&inverse, values[column]);
}

static void substitute_back(sparse_ldlt *system, size_t column)
{
    const size_t *starts = system->ordering.column_starts.at, *rows = system->ordering.rows.at;
    vec3 *values = system->values.at;
    for (size_t entry = starts[column]; entry < starts[column + 1]; entry++) {
        const mat3 factor = mat3_transpose(&system->below.at[entry]);
        values[column] = vec3_sub(values[column], mat3_apply(&factor, values[rows[entry]]));
    }
}

void sparse_ldlt_solve(sparse_ldlt *system)
{
    for (size_t column = 0; column < system->ordering.count; column++)
        eliminate(system, column);
    for (size_t column = system->ordering.count; column-- > 0;)
        substitute_back(system, column);
}

void sparse_ldlt_release(sparse_ldlt *system)
{
    min_degree_release(&system->ordering);
    RELEASE(system->diagonal);
    RELEASE(system->below);
    RELEASE(system->values);
}
