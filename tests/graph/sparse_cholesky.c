#include "graph/sparse_cholesky.h"
#include "support/clouds.h"

static mat6 random_definite(random_stream *random)
{
    mat6 m = {0};
    for (int i = 0; i < 6; i++) {
        vec6 v;
        for (int j = 0; j < 6; j++)
            v.at[j] = random_normal(random);
        mat6_add_outer(&m, &v, 0.2);
        m.at[i][i] += 0.1;
    }
    return m;
}

/* Gauss-Jordan on rows of `size` + 1 values, whose last become the solution. */
static void solve_densely(double *rows, size_t size)
{
    const size_t width = size + 1;
    for (size_t pivot = 0; pivot < size; pivot++)
        for (size_t row = 0; row < size; row++) {
            const double factor = rows[row * width + pivot] / rows[pivot * width + pivot];
            for (size_t column = pivot; column < width && row != pivot; column++)
                rows[row * width + column] -= factor * rows[pivot * width + column];
        }
    for (size_t row = 0; row < size; row++)
        rows[row * width + size] /= rows[row * width + row];
}

static void add_to_both(sparse_cholesky *system, double *dense, size_t a, size_t b,
                        const mat6 *block)
{
    const size_t dof = system->dof, width = dof * system->ordering.count + 1;
    sparse_cholesky_add(system, a, b, block);
    for (size_t i = 0; i < dof; i++)
        for (size_t j = 0; j < dof; j++) {
            dense[(dof * a + i) * width + dof * b + j] += block->at[i][j];
            if (a != b)
                dense[(dof * b + j) * width + dof * a + i] += block->at[i][j];
        }
}

/* Returns the same system as dense rows. */
static double *solve_random_system(sparse_cholesky *system, size_t dof, size_t nodes, size_t links,
                                   pool *workers)
{
    random_stream random = random_start(1, nodes);
    size_t *ends = TEST_ARRAY(size_t, 2 * links);
    OK(min_degree_begin(&system->ordering, nodes));
    for (size_t i = 0; i < 2 * links; i += 2) {
        ends[i] = random_bits(&random) % nodes;
        ends[i + 1] = (ends[i] + 1 + random_bits(&random) % (nodes - 1)) % nodes;
        OK(min_degree_link(&system->ordering, ends[i], ends[i + 1]));
    }
    OK(sparse_cholesky_analyze(system, dof, workers));
    sparse_cholesky_clear(system);

    const size_t width = dof * nodes + 1;
    double *dense = TEST_ARRAY(double, width *width);
    for (size_t i = 0; i < 2 * links; i += 2) {
        const mat6 a = random_definite(&random), b = random_definite(&random);
        const mat6 aa = mat6_multiply(&a, &a), bb = mat6_multiply(&b, &b),
                   ab = mat6_multiply(&a, &b);
        add_to_both(system, dense, ends[i], ends[i], &aa);
        add_to_both(system, dense, ends[i + 1], ends[i + 1], &bb);
        add_to_both(system, dense, ends[i], ends[i + 1], &ab);
    }
    for (size_t node = 0; node < nodes; node++) {
        const mat6 own = random_definite(&random);
        add_to_both(system, dense, node, node, &own);
        for (size_t i = 0; i < dof; i++)
            dense[(dof * node + i + 1) * width - 1] = sparse_cholesky_vector(system, node)[i] =
                random_normal(&random);
    }
    OK(sparse_cholesky_factorize(system, workers, "", 0));
    sparse_cholesky_solve(system);
    return dense;
}

REPEATED_TEST(sparse_cholesky_matches_dense_elimination, 16)
{
    const size_t dof = run < 8 ? 3 : 6, nodes = 2 + 7 * (size_t)(run % 8), size = dof * nodes;
    sparse_cholesky system = {0};
    double *dense =
        solve_random_system(&system, dof, nodes, nodes * (1 + run % 4), &(pool){.threads = 1});
    solve_densely(dense, size);
    for (size_t i = 0; i < size; i++)
        EXPECT(fabs(sparse_cholesky_vector(&system, i / dof)[i % dof] -
                    dense[(i + 1) * (size + 1) - 1]) < 1e-11,
               "unknown %zu differs", i);
    sparse_cholesky_release(&system);
}

REPEATED_TEST(neither_threads_nor_the_simd_level_change_a_bit, 2)
{
    const size_t dof = 3 + 3 * (size_t)run, nodes = 100;
    sparse_cholesky plain = {0}, fast = {0};
    solve_random_system(&plain, dof, nodes, 20 * nodes, &(pool){.threads = 1});
    pool workers;
    OK(pool_start(&workers, 3, NULL));
    solve_random_system(&fast, dof, nodes, 20 * nodes, &workers);
    ck_assert_mem_eq(plain.vector.at, fast.vector.at, dof * nodes * sizeof(double));
    pool_stop(&workers);
    sparse_cholesky_release(&plain);
    sparse_cholesky_release(&fast);
}

TEST(min_degree_fill_in_is_linear_for_laps_of_a_building)
{
    enum { LAP = 1000, NODES = 3 * LAP };
    min_degree_ordering ordering = {0};
    OK(min_degree_begin(&ordering, NODES));
    for (size_t node = 1; node < NODES; node++) {
        OK(min_degree_link(&ordering, node - 1, node));
        if (node >= LAP)
            OK(min_degree_link(&ordering, node - LAP, node));
    }
    OK(min_degree_run(&ordering));
    ck_assert_uint_lt(ordering.column_starts.at[NODES], 8 * (size_t)NODES);
    min_degree_release(&ordering);
}
