#include "graph/sparse_ldlt.h"
#include "support/clouds.h"

static mat3 random_definite(random_stream *random)
{
    mat3 m = mat3_diagonal(0.1, 0.1, 0.1);
    for (int i = 0; i < 3; i++)
        mat3_add_outer(&m, random_point(random, vec3_of(1, 1, 1)), 1);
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

static void add_densely(double *rows, size_t nodes, size_t a, size_t b, const mat3 *block)
{
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            rows[(3 * a + i) * (3 * nodes + 1) + 3 * b + j] += block->at[i][j];
}

REPEATED_TEST(sparse_ldlt_matches_dense_elimination, 8)
{
    random_stream random = random_start(1, run);
    const size_t nodes = 2 + 7 * (size_t)run, links = nodes * (1 + run % 4), width = 3 * nodes + 1;
    size_t *ends = TEST_ARRAY(size_t, 2 * links);
    sparse_ldlt system = {0};
    OK(min_degree_begin(&system.ordering, nodes));
    for (size_t i = 0; i < 2 * links; i += 2) {
        ends[i] = random_bits(&random) % nodes;
        ends[i + 1] = (ends[i] + 1 + random_bits(&random) % (nodes - 1)) % nodes;
        OK(min_degree_link(&system.ordering, ends[i], ends[i + 1]));
    }
    OK(sparse_ldlt_analyze(&system));
    sparse_ldlt_clear(&system);

    double *dense = TEST_ARRAY(double, 3 * nodes * width);
    for (size_t i = 0; i < 2 * links; i += 2) {
        const mat3 a = random_definite(&random), b = random_definite(&random);
        const mat3 aa = mat3_multiply(&a, &a), bb = mat3_multiply(&b, &b);
        const mat3 ab = mat3_multiply(&a, &b), ba = mat3_transpose(&ab);
        sparse_ldlt_add_diagonal(&system, ends[i], &aa, vec3_of(0, 0, 0));
        sparse_ldlt_add_diagonal(&system, ends[i + 1], &bb, vec3_of(0, 0, 0));
        sparse_ldlt_add_off_diagonal(&system, ends[i], ends[i + 1], &ab);
        add_densely(dense, nodes, ends[i], ends[i], &aa);
        add_densely(dense, nodes, ends[i + 1], ends[i + 1], &bb);
        add_densely(dense, nodes, ends[i], ends[i + 1], &ab);
        add_densely(dense, nodes, ends[i + 1], ends[i], &ba);
    }
    for (size_t node = 0; node < nodes; node++) {
        const mat3 own = random_definite(&random);
        const vec3 value = random_point(&random, vec3_of(1, 1, 1));
        sparse_ldlt_add_diagonal(&system, node, &own, value);
        add_densely(dense, nodes, node, node, &own);
        for (size_t i = 0; i < 3; i++)
            dense[(3 * node + i + 1) * width - 1] = value.at[i];
    }
    sparse_ldlt_solve(&system);
    solve_densely(dense, 3 * nodes);
    for (size_t i = 0; i < 3 * nodes; i++)
        EXPECT(fabs(sparse_ldlt_solution(&system, i / 3).at[i % 3] - dense[(i + 1) * width - 1]) <
                   1e-11,
               "unknown %zu differs", i);
    sparse_ldlt_release(&system);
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
