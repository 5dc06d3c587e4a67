#include "math/linalg.h"
#include "math/select.h"
#include "support/clouds.h"

static mat6 random_semidefinite(random_stream *random, int size, int rank)
{
    mat6 m = {0};
    for (int i = 0; i < rank; i++) {
        vec6 v = {0};
        for (int j = 0; j < size; j++)
            v.at[j] = random_normal(random);
        mat6_add_outer(&m, &v, 1);
    }
    return m;
}

static void expect_equal(const mat6 *a, const mat6 *b)
{
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < 6; j++)
            EXPECT(fabs(a->at[i][j] - b->at[i][j]) < 1e-10, "%g is not %g", a->at[i][j],
                   b->at[i][j]);
}

REPEATED_TEST(generalized_eigenvectors_diagonalise_both_matrices, 7)
{
    random_stream random = random_start(1, (uint64_t)run);
    const mat6 m = random_semidefinite(&random, run, 4),
               metric = random_semidefinite(&random, run, 20);
    vec6 values;
    mat6 vectors, diagonal = {0}, identity = {0};
    ck_assert(eigen_generalized(run, &m, &metric, &values, &vectors));
    for (int i = 0; i < run; i++) {
        diagonal.at[i][i] = values.at[i];
        identity.at[i][i] = 1;
        ck_assert(i == 0 || values.at[i] >= values.at[i - 1]);
    }
    const mat6 first = mat6_congruent(&vectors, &m), second = mat6_congruent(&vectors, &metric);
    expect_equal(&first, &diagonal);
    expect_equal(&second, &identity);
}

REPEATED_TEST(the_pseudo_inverse_undoes_a_matrix_of_any_rank, 7)
{
    random_stream random = random_start(2, (uint64_t)run);
    const mat6 m = random_semidefinite(&random, 6, run), inverse = pseudo_inverse(6, &m, 1e-12);
    const mat6 back = mat6_congruent(&m, &inverse);
    expect_equal(&back, &m);
}

/* On both sides of the cutoff, and so of the choice between the two ways to invert. */
REPEATED_TEST(the_pseudo_inverse_drops_an_eigenvalue_only_below_the_cutoff, 4)
{
    const double cutoff = 1e-3, least = cutoff * (double[]){0.01, 0.9, 1.1, 100}[run];
    const mat3 axes = so3_exp(vec3_of(0.3, -0.8, 0.5));
    mat6 m = {0}, expected = {0};
    for (int i = 0; i < 3; i++) {
        const vec6 axis = {{axes.at[i][0], axes.at[i][1], axes.at[i][2]}};
        const double value = (double[]){1, 0.5, least}[i];
        mat6_add_outer(&m, &axis, value);
        mat6_add_outer(&expected, &axis, value > cutoff ? 1 / value : 0);
    }
    const mat6 inverse = pseudo_inverse(3, &m, cutoff);
    expect_equal(&inverse, &expected);
}

REPEATED_TEST(the_best_rotation_is_the_true_one_also_for_flat_points, 10)
{
    const vec3 *points = random_points((uint64_t)run, 20, vec3_of(2, 1, run % 2));
    const mat3 truth = so3_exp(vec3_of(points[0].x, points[1].x, points[2].x));
    mat3 correlation = {0};
    for (int n = 0; n < 20; n++)
        for (int i = 0; i < 3; i++)
            for (int j = 0; j < 3; j++)
                correlation.at[i][j] += mat3_apply(&truth, points[n]).at[i] * points[n].at[j];
    const mat3 found = kabsch_rotation(&correlation);
    for (int i = 0; i < 9; i++)
        ck_assert_double_eq_tol(found.at[i / 3][i % 3], truth.at[i / 3][i % 3], 1e-12);
}

TEST(selection_finds_every_rank_among_ties)
{
    for (size_t rank = 0; rank < 60; rank++) {
        double values[60];
        for (int i = 0; i < 60; i++)
            values[i] = floor(i * 7 % 60 / 3.0);
        ck_assert_double_eq(value_of_rank(values, 60, rank), floor((double)rank / 3));
    }
}
