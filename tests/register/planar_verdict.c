#include "register/planar_fixture.h"

static const se2 HOME = {{0, 0}, 0};

REPEATED_TEST(a_featureless_corridor_is_degenerate_along_its_length, 8)
{
    const scanner models[] = {HALF_CIRCLE, FULL_CIRCLE, {1141, 190, 0}, {1141, 190, 0.08}};
    const se2 from = {{0, 0}, 0.4}, to = {{1.5, 0.1}, 0.2}, rough = {{1.0, 0}, 0.15};
    const se2 guess = se2_between(from, rough);
    const lr_registration_2d_params params =
        params_2d(run % 2 ? LR_METHOD_2D_LINE_ICP : LR_METHOD_2D_AUTO);
    const result_2d result = align_2d(scan_of(PASSAGE, models[run / 2], to, 1),
                                      scan_of(PASSAGE, models[run / 2], from, 2), &params, &guess);
    ck_assert(result.doubts == LR_DOUBT_WEAK_DIRECTIONS && result.weak_direction_count == 1);
    const vec2 along = vec2_heading(-from.angle);
    const vec2 degenerate = {result.weak_directions[0], result.weak_directions[1]};
    ck_assert_double_gt(fabs(vec2_dot(degenerate, along)), 0.9999);
    ck_assert(result.covariance[0] > 1000 && result.covariance[8] < 1e-3);
    const se2 kept_along = {{rough.translation.x, to.translation.y}, to.angle};
    expect_pose(result.T_target_source, se2_between(from, kept_along), 0.02, 0.2);
}

REPEATED_TEST(no_search_finds_a_place_along_a_corridor, 4)
{
    const scanner model = {1141, 190, 0.02 * run};
    const lr_cloud *clouds[2];
    for (int i = 0; i < 2; i++) {
        clouds[i] = scan_of(PASSAGE, model, (se2){{1.5 * i, 0}, 0}, i);
        vec3 *points = points_of(clouds[i], 0);
        const size_t count = clouds[i]->count;
        /* Out of order and moved, they no longer show where the sensor was. */
        for (size_t j = 0; j < count && run % 2; j++) {
            const size_t other = random_mix(j) % (j + 1);
            points[j] = points[other];
            points[other] = vec3_add(cloud_point(clouds[i], j), vec3_of(9, 9, 0));
        }
        clouds[i] = cloud_from(points, count);
    }
    const result_2d result = align_2d(clouds[1], clouds[0], NULL, NULL);
    ck_assert(result.weak_direction_count == 1 && fabs(result.weak_directions[0]) > 0.999);
    ck_assert(!result.trusted && result.source_is_scan == !(run % 2));
}

TEST(a_round_room_is_degenerate_about_its_centre)
{
    vec2 corners[361];
    for (int i = 0; i <= 360; i++)
        corners[i] = vec2_scale(vec2_heading(i * M_PI / 180), 4);
    const floor_plan round_room = {corners, COUNT_OF(corners)};
    const se2 there = {{1, 0}, 0};
    const result_2d result = align_2d(scan_of(round_room, FULL_CIRCLE, there, 1),
                                      scan_of(round_room, FULL_CIRCLE, HOME, 2), NULL, &there);
    ck_assert(result.doubts == LR_DOUBT_WEAK_DIRECTIONS && result.weak_direction_count == 1);
    ck_assert_double_eq_tol(result.weak_directions[0], 0, 0.02);
    ck_assert_double_eq_tol(result.weak_directions[1] / result.weak_directions[2], 1, 0.03);
}

TEST(a_symmetric_room_is_ambiguous_without_a_guess_or_a_window)
{
    const se2 truth = {{1.5, 0.7}, 0.5}, mirrored = se2_compose((se2){{0, 0}, M_PI}, truth);
    const lr_cloud *source = scan_of(BOX, FULL_CIRCLE, truth, 1);
    const lr_cloud *target = scan_of(BOX, FULL_CIRCLE, HOME, 2);
    const result_2d open = align_2d(source, target, NULL, NULL);
    ck_assert(open.doubts == LR_DOUBT_AMBIGUITY && open.has_rival);
    const bool is_right = open.T_target_source[2] > 0;
    expect_pose(open.T_target_source, is_right ? truth : mirrored, 0.01, 0.1);
    expect_pose(open.T_target_source_rival, is_right ? mirrored : truth, 0.01, 0.1);

    const se2 rough = {{-0.5, -1}, -2.2};
    const result_2d guided = align_2d(source, target, NULL, &rough);
    ck_assert(guided.trusted && !guided.has_rival);
    expect_pose(guided.T_target_source, mirrored, 0.01, 0.1);

    lr_registration_2d_params params = params_2d(LR_METHOD_2D_AUTO);
    params.search_angle_deg = 60, params.search_distance = 2;
    const result_2d limited = align_2d(source, target, &params, NULL);
    ck_assert(limited.trusted);
    expect_pose(limited.T_target_source, truth, 0.01, 0.1);
}

TEST(a_wrong_guess_does_not_mislead_the_search)
{
    const se2 truth = {{1, -1}, 1}, wrong = {{-2, 1}, -2};
    const result_2d result = align_2d(scan_of(FLAT, FULL_CIRCLE, truth, 1),
                                      scan_of(FLAT, FULL_CIRCLE, HOME, 2), NULL, &wrong);
    ck_assert(result.trusted);
    expect_pose(result.T_target_source, truth, 0.01, 0.1);
}

REPEATED_TEST(scans_of_different_places_are_not_trusted, 6)
{
    const lr_registration_2d_params params = params_2d(run);
    const result_2d result = align_2d(scan_of(BOX, FULL_CIRCLE, HOME, 1),
                                      scan_of(FLAT, FULL_CIRCLE, HOME, 2), &params, NULL);
    ck_assert(result.doubts & LR_DOUBT_DISAGREEMENT);
}

REPEATED_TEST(the_cap_on_iterations_is_not_trusted, 6)
{
    lr_registration_2d_params params = params_2d(run);
    params.max_iterations = 1;
    const result_2d result = align_2d(scan_of(FLAT, FULL_CIRCLE, (se2){{0.2, 0}, 0.05}, 1),
                                      scan_of(FLAT, FULL_CIRCLE, HOME, 2), &params, NULL);
    ck_assert(result.stop_reason == LR_STOP_MAX_ITERATIONS && !result.trusted);
}

REPEATED_TEST(a_scan_with_no_returns_gives_the_guess_back, 18)
{
    const lr_cloud *nothing = scan_of((floor_plan){0}, HALF_CIRCLE, HOME, 1);
    const lr_cloud *scan = scan_of(FLAT, HALF_CIRCLE, HOME, 1);
    const lr_registration_2d_params params = params_2d(run / 3);
    const se2 guess = {{0.3, 0.1}, 0.2};
    const result_2d result =
        align_2d(run % 3 == 0 ? scan : nothing, run % 3 == 1 ? scan : nothing, &params, &guess);
    ck_assert(result.doubts == LR_DOUBT_NO_PAIRS && result.stop_reason == LR_STOP_NO_PAIRS);
    ck_assert_mem_eq(result.T_target_source, matrix_of(guess).at, sizeof(matrix_2d));
    ck_assert(result.weak_direction_count == 3 && result.covariance[4] >= 1e4);
}

TEST(no_pairs_within_reach_give_the_guess_back)
{
    const lr_cloud *scan = scan_of(FLAT, HALF_CIRCLE, HOME, 1);
    const lr_registration_2d_params params = params_2d(LR_METHOD_2D_LINE_ICP);
    const se2 guess = {{100, 0}, 0.2};
    const result_2d result = align_2d(scan, scan, &params, &guess);
    ck_assert(result.doubts == LR_DOUBT_NO_PAIRS && result.overlap == 0);
    ck_assert_mem_eq(result.T_target_source, matrix_of(guess).at, sizeof(matrix_2d));
}

TEST(scoring_trusts_the_true_pose_alone)
{
    const se2 truth = {{1, -1}, 1};
    const lr_cloud *source = scan_of(FLAT, FULL_CIRCLE, truth, 1);
    lr_registration_2d *registration;
    OK(lr_registration_2d_create(NULL, &registration));
    OK(lr_registration_2d_set_target(registration, scan_of(FLAT, FULL_CIRCLE, HOME, 2)));
    for (int off = 0; off < 6; off++) {
        const matrix_2d given = matrix_of((se2){{1 + 0.2 * off * off, -1}, 1});
        result_2d result = {.size = sizeof result};
        OK(lr_registration_2d_score(registration, source, given.at, &result));
        ck_assert(result.trusted == (off == 0) && result.stop_reason == LR_STOP_SCORED);
        ck_assert_mem_eq(result.T_target_source, given.at, sizeof given);
    }
    lr_registration_2d_destroy(registration);
}
