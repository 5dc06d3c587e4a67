#include "mapping/planar/block_system.h"

#include <string.h>

lr_status block_system_shape(block_system *system)
{
    const elimination *plan = &system->plan;
    TRY(elimination_run(&system->plan));
    TRY(RESERVE(system->diagonal, plan->count));
    TRY(RESERVE(system->values, plan->count));
    return RESERVE(system->below, plan->column_starts.at[plan->count]);
}

void block_system_clear(block_system *system)
{
    const elimination *plan = &system->plan;
    memset(system->diagonal.at, 0, plan->count * sizeof(mat3));
    memset(system->values.at, 0, plan->count * sizeof(vec3));
    memset(system->below.at, 0, plan->column_starts.at[plan->count] * sizeof(mat3));
}

void block_system_add(block_system *system, size_t node, const mat3 *block, vec3 value)
{
    const size_t rank = system->plan.ranks.at[node];
    mat3_add(&system->diagonal.at[rank], block, 1);
    system->values.at[rank] = vec3_add(system->values.at[rank], value);
}

void block_system_couple(block_system *system, size_t row, size_t column, const mat3 *block)
{
    const elimination *plan = &system->plan;
    const size_t a = plan->ranks.at[row], b = plan->ranks.at[column];
    const mat3 lower = a > b ? *block : mat3_transpose(block);
    size_t entry = plan->column_starts.at[MIN(a, b)];
    while (plan->rows.at[entry] != MAX(a, b))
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

/* Takes one node out of the later ones' equations, and leaves L in its column. */
static void eliminate(block_system *system, size_t column)
{
    const size_t *starts = system->plan.column_starts.at, *rows = system->plan.rows.at;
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

static void substitute_back(block_system *system, size_t column)
{
    const size_t *starts = system->plan.column_starts.at, *rows = system->plan.rows.at;
    vec3 *values = system->values.at;
    for (size_t entry = starts[column]; entry < starts[column + 1]; entry++) {
        const mat3 factor = mat3_transpose(&system->below.at[entry]);
        values[column] = vec3_sub(values[column], mat3_apply(&factor, values[rows[entry]]));
    }
}

void block_system_solve(block_system *system)
{
    for (size_t column = 0; column < system->plan.count; column++)
        eliminate(system, column);
    for (size_t column = system->plan.count; column-- > 0;)
        substitute_back(system, column);
}

void block_system_release(block_system *system)
{
    elimination_release(&system->plan);
    RELEASE(system->diagonal);
    RELEASE(system->below);
    RELEASE(system->values);
}
