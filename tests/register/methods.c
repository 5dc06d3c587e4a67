/* What sets each fine method apart. */
#include "register/fixture.h"

static const lr_method CELL_METHODS[] = {LR_METHOD_VGICP, LR_METHOD_NDT};

static lr_registration_params with_method(lr_method method)
{
    lr_registration_params params = default_params();
    params.method = method;
    return params;
}

/* Besl and McKay's algorithm, by brute force. */
static rigid textbook_icp_step(const scan_pair *pair, const rigid *pose, double max_distance)
{
    vec3 ours = {0}, theirs = {0};
    mat3 correlation = {0};
    double count = 0;
    for (size_t i = 0; i < pair->source->count; i++) {
        const vec3 point = cloud_point(pair->source, i), placed = rigid_apply(pose, point);
        vec3 nearest = vec3_of(INFINITY, 0, 0);
        for (size_t j = 0; j < pair->target->count; j++) {
            const vec3 apart = vec3_sub(cloud_point(pair->target, j), placed);
            if (vec3_dot(apart, apart) < vec3_dot(nearest, nearest))
                nearest = apart;
        }
        if (vec3_norm(nearest) > max_distance)
            continue;
        nearest = vec3_add(nearest, placed);
        ours = vec3_add(ours, point), theirs = vec3_add(theirs, nearest), count++;
        for (int k = 0; k < 9; k++)
            correlation.at[k / 3][k % 3] += nearest.at[k / 3] * point.at[k % 3];
    }
    for (int k = 0; k < 9; k++)
        correlation.at[k / 3][k % 3] -= theirs.at[k / 3] * ours.at[k % 3] / count;
    const mat3 turn = kabsch_rotation(&correlation);
    return (rigid){turn, vec3_scale(vec3_sub(theirs, mat3_apply(&turn, ours)), 1 / count)};
}

static lr_registration_params plain_steps(lr_method method)
{
    lr_registration_params params = with_method(method);
    params.coarse = LR_COARSE_NONE;
    params.robust = LR_ROBUST_NONE;
    params.downsample = params.warm_up = params.hold_weak_directions = false;
    params.max_distance = 1;
    return params;
}

/* With every angle allowed, `normal-icp` is plain ICP. */
REPEATED_TEST(icp_takes_the_textbook_steps, 2)
{
    const rigid truth = pose_of(vec3_of(0.4, 0.1, -0.3), vec3_of(0.02, 0.01, 0.06));
    const scan_pair pair = sampled_pair(700, &truth);
    lr_registration_params params = plain_steps(run ? LR_METHOD_NORMAL_ICP : LR_METHOD_ICP);
    params.max_normal_angle_deg = 90;
    rigid expected = rigid_identity();
    for (params.max_iterations = 1; params.max_iterations <= 5; params.max_iterations++) {
        expected = textbook_icp_step(&pair, &expected, params.max_distance);
        const outcome result = align(&pair, &params, NULL);
        EXPECT_NEAR(&result, &expected, 2e-6, 2e-5);
    }
}

/* With every point a feature, it is plain ICP from the target to the source. */
TEST(feature_icp_takes_the_textbook_steps_backwards)
{
    const rigid truth = pose_of(vec3_of(-0.3, 0.2, 0.3), vec3_of(0.03, -0.01, 0.05));
    const scan_pair pair = sampled_pair(700, &truth),
                    swapped = {.source = pair.target, .target = pair.source};
    lr_registration_params params = plain_steps(LR_METHOD_FEATURE_ICP);
    params.feature_share = 1;
    rigid back = rigid_identity();
    for (params.max_iterations = 1; params.max_iterations <= 5; params.max_iterations++) {
        back = textbook_icp_step(&swapped, &back, params.max_distance);
        const rigid expected = rigid_inverse(&back);
        const outcome result = align(&pair, &params, NULL);
        EXPECT_NEAR(&result, &expected, 2e-6, 2e-5);
    }
}

REPEATED_TEST(cells_register_simulated_scans_to_millimetres, 4)
{
    const scan_pair pair =
        simulated_pair(run / 2 ? LR_SCENE_ROOM : LR_SCENE_STREET, LR_SENSOR_HDL64, 3);
    const lr_registration_params params = with_method(CELL_METHODS[run % 2]);
    const rigid identity = rigid_identity();
    const outcome result = align(&pair, &params, &identity);
    EXPECT_NEAR(&result, &pair.truth, 0.01, 0.02);
    ck_assert(result.trusted);
    ck_assert_double_eq_tol(result.cell_size / result.voxel_size, 4, 0.5);
}

REPEATED_TEST(the_warm_up_on_larger_cells_recovers_from_a_worse_guess, 2)
{
    const rigid truth = pose_of(vec3_of(0.5, -0.5, 0.4), vec3_of(0, 0, 0.01)),
                identity = rigid_identity();
    const scan_pair pair = sampled_pair(12000, &truth);
    lr_registration_params params = with_method(CELL_METHODS[run]);
    params.cell_size = 0.4;
    const outcome warm = align(&pair, &params, &identity);
    params.warm_up = false;
    const outcome cold = align(&pair, &params, &identity);
    EXPECT_NEAR(&warm, &truth, 0.005, 0.05);
    ck_assert(warm.trusted && warm.cell_size == 0.4);
    ck_assert(!cold.trusted && metres_off(&cold, &truth) > 0.1);
}

/* Cells too small to hold a distribution, one cell for everything, and no feature points. */
REPEATED_TEST(extreme_settings_give_a_finite_result_that_is_right_or_untrusted, 15)
{
    const rigid truth = pose_of(vec3_of(0.3, 0.2, -0.2), vec3_of(0, 0.01, 0.03)),
                identity = rigid_identity();
    const scan_pair pair = sampled_pair(1500, &truth);
    lr_registration_params params =
        with_method(run < 12 ? CELL_METHODS[run % 2] : LR_METHOD_FEATURE_ICP);
    params.cell_size = (double[]){1e-9, 1e-3, 0.1, 100, 1e6, 1e9}[run / 2 % 6];
    params.feature_share = (double[]){0, 1e-9, 0.002}[run % 3];
    const outcome result = align(&pair, &params, &identity);
    pose_in(&result);
    ck_assert(isfinite(result.rmse) && isfinite(result.covariance[0]));
    if (result.trusted)
        EXPECT_NEAR(&result, &truth, 0.05, 0.5);
    if (run < 4 || run == 12 || run == 13)
        ck_assert(result.stop_reason == LR_STOP_NO_PAIRS && metres_off(&result, &identity) == 0);
}

TEST(ndt_ignores_piles_of_one_point)
{
    const rigid truth = pose_of(vec3_of(0.1, 0.1, -0.1), vec3_of(0, 0, 0.01)),
                identity = rigid_identity();
    scan_pair pair = sampled_pair(4000, &truth);
    vec3 *points = points_of(pair.target, 200);
    for (int i = 0; i < 200; i++)
        points[4000 + i] = vec3_of(-3.5, i % 10 - 4.5, 3);
    pair.target = cloud_from(points, 4200);
    lr_registration_params params = with_method(LR_METHOD_NDT);
    params.downsample = false;
    const outcome result = align(&pair, &params, &identity);
    EXPECT_NEAR(&result, &truth, 0.005, 0.05);
}

REPEATED_TEST(the_verdict_is_that_of_the_pose_whatever_the_method, 7)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 2);
    const lr_registration_params params = with_method(run);
    const outcome result = align(&pair, &params, NULL);
    lr_registration *judge = registration_for(&pair, NULL);
    outcome scored = {.size = sizeof scored};
    OK(lr_registration_score(judge, pair.source, result.T_target_source, &scored));
    lr_registration_destroy(judge);
    ck_assert(result.overlap == scored.overlap && result.doubts == scored.doubts);
    ck_assert_double_eq_tol(result.cost / scored.cost, 1, 1e-6);
    ck_assert_double_eq_tol(result.fitness / scored.fitness, 1, 1e-6);
    ck_assert_double_eq_tol(result.agreement, scored.agreement, 1e-6);
    ck_assert_double_eq_tol(result.covariance[0] / scored.covariance[0], 1, 1e-4);
    ck_assert((result.cell_size > 0) == (run == LR_METHOD_VGICP || run == LR_METHOD_NDT));
}

DATA_TEST(the_other_methods_solve_every_near_pair_with_and_without_a_search)
{
    int row = 0;
    for (scan_pair pair; real_pair("near", &row, &pair);) {
        for (int i = 0; i < 8; i++) {
            lr_registration_params params = with_method(LR_METHOD_VGICP + i / 2);
            params.coarse = i % 2 ? LR_COARSE_NONE : LR_COARSE_AUTO;
            const outcome result = align(&pair, &params, NULL);
            EXPECT_NEAR(&result, &pair.truth, pair.metres, pair.degrees);
            EXPECT(result.trusted || result.cell_size == 0, "row %d: %s", row,
                   lr_doubt_text(result.doubts));
        }
    }
    ck_assert_int_ge(row, 7);
}
