/* Supernodal Cholesky factorisation: consecutive columns with the same rows form a dense panel,
 * which is factorised left-looking and then updates the later columns (right-looking). */
#include "graph/sparse_cholesky.h"

#include "base/clock.h"
#include "graph/panel_product.h"
#include "graph/tuning.h"

#include <string.h>

static size_t row_count(const sparse_cholesky *system, size_t rank)
{
    return system->ordering.column_starts.at[rank + 1] - system->ordering.column_starts.at[rank];
}

static const size_t *rows_of(const sparse_cholesky *system, size_t rank)
{
    return system->ordering.rows.at + system->ordering.column_starts.at[rank];
}

static bool continues_supernode(const sparse_cholesky *system, size_t rank)
{
    return rank > 0 && row_count(system, rank - 1) == row_count(system, rank) + 1 &&
           rows_of(system, rank - 1)[0] == rank &&
           (system->columns.at[rank - 1].earlier + 1) * system->dof <
               POSE_GRAPH_TUNING.max_panel_width;
}

lr_status sparse_cholesky_analyze(sparse_cholesky *system, size_t dof, const pool *workers)
{
    const size_t count = system->ordering.count;
    TRY(min_degree_run(&system->ordering));
    TRY(RESERVE(system->columns, count));
    system->dof = dof;
    size_t used = 0, tallest = 0;
    for (size_t rank = 0; rank < count; rank++) {
        block_column *column = &system->columns.at[rank];
        const size_t earlier = continues_supernode(system, rank) ? column[-1].earlier + 1 : 0;
        *column = (block_column){used + dof * earlier,
                                 dof * (earlier + 1 + row_count(system, rank)), earlier};
        used += dof * column->stride;
        tallest = MAX(tallest, column->stride);
    }
    system->value_count = used + GROUP;
    system->product_size = dof * (tallest + GROUP);
    TRY(RESERVE(system->values, system->value_count));
    TRY(RESERVE(system->inverse_pivots, dof * count));
    TRY(RESERVE(system->vector, dof * count));
    return RESERVE(system->products, system->product_size * (size_t)workers->threads);
}

void sparse_cholesky_clear(sparse_cholesky *system)
{
    memset(system->values.at, 0, system->value_count * sizeof(double));
    memset(system->vector.at, 0, system->dof * system->ordering.count * sizeof(double));
}

void sparse_cholesky_add(sparse_cholesky *system, size_t row, size_t column, const mat6 *block)
{
    const size_t a = system->ordering.ranks.at[row], b = system->ordering.ranks.at[column];
    const block_column *target = &system->columns.at[MIN(a, b)];
    double *to = system->values.at + target->first;
    if (a != b) {
        to += system->dof;
        for (const size_t *each = rows_of(system, MIN(a, b)); *each != MAX(a, b); each++)
            to += system->dof;
    }
    for (size_t j = 0; j < system->dof; j++)
        for (size_t i = 0; i < system->dof; i++)
            to[j * target->stride + i] += a >= b ? block->at[i][j] : block->at[j][i];
}

/* ---- Factorisation ---- */

typedef struct supernode_update {
    sparse_cholesky *system;
    size_t last; /* the rank of the supernode's last block column */
    simd_level simd;
} supernode_update;

static inline void subtract_block(double *restrict to, size_t to_stride, const double *from,
                                  size_t from_stride, size_t dof)
{
#pragma GCC unroll 6
    for (size_t j = 0; j < dof; j++)
#pragma GCC unroll 6
        for (size_t i = 0; i < dof; i++)
            to[j * to_stride + i] -= from[j * from_stride + i];
}

/* Subtracts a supernode's Schur complement from the block columns that its rows name. */
static void update_columns(void *context, size_t begin, size_t end, int worker)
{
    const supernode_update *update = context;
    const sparse_cholesky *system = update->system;
    const size_t dof = system->dof, count = row_count(system, update->last);
    const size_t *rows = rows_of(system, update->last);
    const block_column source = system->columns.at[update->last];
    const double *below = system->values.at + source.first - dof * source.earlier * source.stride;
    double *product = system->products.at + (size_t)worker * system->product_size;
    for (size_t entry = begin; entry < end; entry++) {
        const panel_view panel = {below + dof * (entry + 1), dof * (count - entry),
                                  dof * (source.earlier + 1), source.stride};
        panel_product(update->simd)(panel, dof, product);
        const block_column target = system->columns.at[rows[entry]];
        const size_t *target_rows = rows_of(system, rows[entry]);
        for (size_t lower = entry, place = 0; lower < count; lower++) {
            if (lower > entry)
                while (target_rows[place++] != rows[lower])
                    continue;
            double *to = system->values.at + target.first + dof * place;
            const double *from = product + dof * (lower - entry);
            if (dof == 3)
                subtract_block(to, target.stride, from, panel.height + GROUP, 3);
            else
                subtract_block(to, target.stride, from, panel.height + GROUP, 6);
        }
    }
}

static void subtract_multiple(double *restrict to, const double *from, double factor, size_t count)
{
    for (size_t i = 0; i < count; i++)
        to[i] -= factor * from[i];
}

/* On entry, `inverse_pivots` holds the diagonal of the matrix. */
static void factorize_column(sparse_cholesky *system, size_t rank, simd_level simd)
{
    const block_column column = system->columns.at[rank];
    const size_t dof = system->dof, height = dof * (1 + row_count(system, rank));
    double *block = system->values.at + column.first;
    if (column.earlier > 0) {
        const size_t width = dof * column.earlier;
        const panel_view earlier = {block - width * column.stride, height, width, column.stride};
        panel_product(simd)(earlier, dof, system->products.at);
        for (size_t j = 0; j < dof; j++)
            subtract_multiple(block + j * column.stride, system->products.at + j * (height + GROUP),
                              1, height);
    }
    for (size_t j = 0; j < dof; j++) {
        double *own = block + j * column.stride;
        double *inverse = &system->inverse_pivots.at[dof * rank + j];
        for (const double *left = block; left < own; left += column.stride)
            subtract_multiple(own + j, left + j, left[j], height - j);
        const double scale =
            own[j] > POSE_GRAPH_TUNING.min_relative_pivot * *inverse ? 1 / sqrt(own[j]) : 0;
        for (size_t i = j; i < height; i++)
            own[i] *= scale;
        *inverse = scale;
    }
}

lr_status sparse_cholesky_factorize(sparse_cholesky *system, pool *workers, const char *stage,
                                    double done)
{
    const size_t dof = system->dof, count = system->ordering.count;
    const block_column *columns = system->columns.at;
    for (size_t rank = 0; rank < count; rank++)
        for (size_t j = 0; j < dof; j++)
            system->inverse_pivots.at[dof * rank + j] =
                fabs(system->values.at[columns[rank].first + j * columns[rank].stride + j]);
    for (size_t rank = 0; rank < count; rank++) {
        factorize_column(system, rank, workers->simd);
        if (rank + 1 < count && columns[rank + 1].earlier > 0)
            continue;
        supernode_update update = {system, rank, workers->simd};
        const size_t rows = row_count(system, rank);
        if (rows < POSE_GRAPH_TUNING.min_parallel_rows) {
            update_columns(&update, 0, rows, 0);
            continue;
        }
        TRY(pool_run(workers, NULL, rows, 1, update_columns, &update));
        if (workers->progress.report && clock_seconds() >= workers->next_report)
            TRY(pool_report(workers, stage, done));
    }
    return LR_OK;
}

/* ---- Substitution ---- */

static void substitute_forward(sparse_cholesky *system, size_t rank)
{
    const size_t dof = system->dof, count = row_count(system, rank), *rows = rows_of(system, rank);
    double *own = system->vector.at + dof * rank;
    for (size_t j = 0; j < dof; j++) {
        const double *column = system->values.at + system->columns.at[rank].first +
                               j * system->columns.at[rank].stride;
        own[j] *= system->inverse_pivots.at[dof * rank + j];
        subtract_multiple(own + j + 1, column + j + 1, own[j], dof - j - 1);
        for (size_t entry = 0; entry < count; entry++)
            subtract_multiple(system->vector.at + dof * rows[entry], column + dof * (entry + 1),
                              own[j], dof);
    }
}

/* Inlined for each `dof`, so that the loops unroll. */
static inline __attribute__((always_inline)) void substitute_back(sparse_cholesky *system,
                                                                  size_t rank, size_t dof)
{
    const size_t count = row_count(system, rank), *rows = rows_of(system, rank);
    const size_t stride = system->columns.at[rank].stride;
    const double *block = system->values.at + system->columns.at[rank].first;
    double *own = system->vector.at + dof * rank, known[6] = {0};
    for (size_t entry = 0; entry < count; entry++) {
        const double *solved = system->vector.at + dof * rows[entry];
#pragma GCC unroll 6
        for (size_t i = 0; i < dof; i++)
#pragma GCC unroll 6
            for (size_t j = 0; j < dof; j++)
                known[j] += block[j * stride + dof * (entry + 1) + i] * solved[i];
    }
    for (size_t j = dof; j-- > 0;) {
        double rest = own[j] - known[j];
        for (size_t i = j + 1; i < dof; i++)
            rest -= block[j * stride + i] * own[i];
        own[j] = rest * system->inverse_pivots.at[dof * rank + j];
    }
}

static void solve_transposed(sparse_cholesky *system)
{
    for (size_t rank = system->ordering.count; rank-- > 0;)
        if (system->dof == 3)
            substitute_back(system, rank, 3);
        else
            substitute_back(system, rank, 6);
}

double sparse_cholesky_solve(sparse_cholesky *system)
{
    for (size_t rank = 0; rank < system->ordering.count; rank++)
        substitute_forward(system, rank);
    double product = 0;
    for (size_t i = 0; i < system->dof * system->ordering.count; i++)
        product += system->vector.at[i] * system->vector.at[i];
    solve_transposed(system);
    return product;
}

void sparse_cholesky_sample(sparse_cholesky *system, random_stream *random)
{
    for (size_t i = 0; i < system->dof * system->ordering.count; i++)
        system->vector.at[i] = 2 * (double)(random_bits(random) & 1) - 1; /* Rademacher */
    solve_transposed(system);
}

void sparse_cholesky_release(sparse_cholesky *system)
{
    min_degree_release(&system->ordering);
    RELEASE(system->columns);
    RELEASE(system->values);
    RELEASE(system->inverse_pivots);
    RELEASE(system->vector);
    RELEASE(system->products);
}
