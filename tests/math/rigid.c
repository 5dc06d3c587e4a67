#include "support/clouds.h"

static double largest_difference(const mat3 *a, const mat3 *b)
{
    double worst = 0;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            worst = fmax(worst, fabs(a->at[i][j] - b->at[i][j]));
    return worst;
}

TEST(a_quarter_turn_about_z_takes_x_to_y)
{
    const mat3 turn = so3_exp(vec3_of(0, 0, M_PI / 2));
    ck_assert(largest_difference(&turn, &(mat3){{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}}}) < 1e-15);
}

TEST(rotation_vectors_survive_a_round_trip_at_any_angle)
{
    const double angles[] = {0, 1e-12, 1e-5, 1, 2.5, M_PI - 1e-9};
    const vec3 *axes = random_points(1, 600, vec3_of(1, 1, 1));
    for (int i = 0; i < 600; i++) {
        const vec3 vector = vec3_scale(axes[i], angles[i % 6] / vec3_norm(axes[i]));
        const mat3 rotation = so3_exp(vector);
        const double error = vec3_norm(vec3_sub(so3_log(&rotation), vector));
        EXPECT(error < 1e-14, "angle %g is off by %g", angles[i % 6], error);
    }
}

TEST(the_rotation_jacobian_matches_finite_differences)
{
    const vec3 vector = vec3_of(0.7, -1.1, 0.4), change = vec3_of(2e-7, 1e-7, -3e-7);
    const mat3 jacobian = so3_left_jacobian(vector), before = so3_exp(vector);
    const mat3 added = so3_exp(mat3_apply(&jacobian, change));
    const mat3 predicted = mat3_multiply(&added, &before);
    const mat3 actual = so3_exp(vec3_add(vector, change));
    ck_assert(largest_difference(&predicted, &actual) < 1e-13);
}

TEST(a_rounded_rotation_is_made_orthonormal)
{
    const double typed[16] = {0.707, -0.707, 0, 1, 0.707, 0.707, 0, 2, 0, 0, 1, 3, 0, 0, 0, 1};
    rigid pose;
    OK(rigid_import("guess", typed, &pose));
    const mat3 exact = so3_exp(vec3_of(0, 0, M_PI / 4));
    ck_assert(largest_difference(&pose.rotation, &exact) < 1e-4);
    ck_assert_double_eq_tol(mat3_determinant(&pose.rotation), 1, 1e-14);
    ck_assert(points_equal(pose.translation, vec3_of(1, 2, 3)));
}
