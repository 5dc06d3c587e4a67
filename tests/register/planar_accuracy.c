#include "math/mat3.h"
#include "register/planar_fixture.h"

static const se2 HOME = {{0, 0}, 0}, THERE = {{1.1, -0.6}, 0.7};

static void expect_solved(const result_2d *result, se2 truth, double metres, double degrees)
{
    expect_pose(result->T_target_source, truth, metres, degrees);
    EXPECT(result->trusted, "not trusted: %s", lr_doubt_text(result->doubts));
}

REPEATED_TEST(a_scan_lands_on_itself, 6)
{
    const lr_cloud *scan = scan_of(FLAT, HALF_CIRCLE, THERE, 1);
    const lr_registration_2d_params params = params_2d(run);
    const result_2d result = align_2d(scan, scan, &params, NULL);
    expect_solved(&result, HOME, 1e-6, 1e-5);
    ck_assert_int_eq(result.stop_reason, LR_STOP_CONVERGED);
}

REPEATED_TEST(turning_on_the_spot_is_followed, 5)
{
    const se2 turned = {{0, 0}, (run - 2) * 0.7 + 0.1};
    const result_2d result = align_2d(scan_of(FLAT, HALF_CIRCLE, turned, 1),
                                      scan_of(FLAT, HALF_CIRCLE, HOME, 2), NULL, NULL);
    expect_solved(&result, turned, 0.015, 0.3);
}

REPEATED_TEST(a_full_circle_is_found_at_any_angle, 8)
{
    random_stream random = random_start(run, 0);
    const se2 truth = {{random_uniform(&random, -1, 2.5), random_uniform(&random, -2, 1)},
                       random_uniform(&random, -M_PI, M_PI)};
    const result_2d result = align_2d(scan_of(FLAT, FULL_CIRCLE, truth, 1),
                                      scan_of(FLAT, FULL_CIRCLE, HOME, 2), NULL, NULL);
    expect_solved(&result, truth, 0.008, 0.15);
}

TEST(decreasing_angles_give_the_same_pose)
{
    const scanner left = {181, 180, 0}, right = {181, -180, 0};
    const lr_cloud *target = scan_of(FLAT, HALF_CIRCLE, HOME, 2);
    const result_2d one = align_2d(scan_of(FLAT, left, THERE, 1), target, NULL, NULL);
    const result_2d other = align_2d(scan_of(FLAT, right, THERE, 1), target, NULL, NULL);
    expect_solved(&one, THERE, 0.01, 0.2);
    expect_solved(&other, pose_from(one.T_target_source), 1e-9, 1e-9);
}

TEST(scans_in_utm_without_a_viewpoint_give_the_same_pose)
{
    const lr_cloud *source = scan_of(FLAT, HALF_CIRCLE, THERE, 1);
    const lr_cloud *target = scan_of(FLAT, HALF_CIRCLE, HOME, 2);
    const se2 far = {{UTM_PLACE.x, UTM_PLACE.y}, 0}, aside = {{0.25, 0}, 0};
    const result_2d near = align_2d(source, target, NULL, NULL);
    const result_2d moved = align_2d(moved_2d(source, aside), moved_2d(target, far), NULL, NULL);
    ck_assert(moved.source_is_scan && moved.target_is_scan);
    const se2 expected = se2_compose(far, pose_from(near.T_target_source));
    expect_solved(&moved, se2_compose(expected, se2_inverse(aside)), 0.001, 0.01);
    ck_assert_double_eq_tol(moved.pivot[0], expected.translation.x, 0.001);
}

REPEATED_TEST(the_unit_of_length_does_not_matter, 2)
{
    const double factor = run ? 1024 : 1.0 / 1024;
    const lr_cloud *plain[2] = {scan_of(FLAT, HALF_CIRCLE, THERE, 1),
                                scan_of(FLAT, HALF_CIRCLE, HOME, 2)},
                   *scaled[2];
    for (int i = 0; i < 2; i++) {
        vec3 *points = points_of(plain[i], 0);
        for (size_t j = 0; j < plain[i]->count; j++)
            points[j] = vec3_scale(points[j], factor);
        scaled[i] = cloud_from(points, plain[i]->count);
    }
    se2 expected = pose_from(align_2d(plain[0], plain[1], NULL, NULL).T_target_source);
    expected.translation = vec2_scale(expected.translation, factor);
    const result_2d result = align_2d(scaled[0], scaled[1], NULL, NULL);
    expect_solved(&result, expected, 1e-6 * factor, 1e-5);
}

REPEATED_TEST(a_scan_is_found_in_a_map, 3)
{
    const se2 truth = {{2.6 * run, -0.3}, 2.0 * run + 1};
    const result_2d result =
        align_2d(scan_of(FLAT, HALF_CIRCLE, truth, 1), map_of(FLAT, 0.03), NULL, NULL);
    expect_solved(&result, truth, 0.01, 0.15);
    ck_assert(result.source_is_scan && !result.target_is_scan);
}

TEST(a_scan_is_found_in_a_map_with_thick_walls)
{
    const lr_cloud *thin = map_of(FLAT, 0.007);
    vec3 *points = points_of(thin, 0);
    random_stream random = random_start(1, 0);
    for (size_t i = 0; i < thin->count; i++)
        points[i] = vec3_add(points[i], random_point(&random, vec3_of(0.07, 0.07, 0)));
    const result_2d result =
        align_2d(scan_of(FLAT, HALF_CIRCLE, THERE, 1), cloud_from(points, thin->count), NULL, NULL);
    expect_solved(&result, THERE, 0.07, 0.5); /* within the walls */
    ck_assert_double_lt(result.voxel_size, 0.4);
}

TEST(posts_alone_fix_a_pose)
{
    vec3 *posts = random_points(1, 60, vec3_of(10, 10, 0));
    const lr_cloud *source = moved_2d(cloud_from(posts, 50), se2_inverse(THERE));
    const result_2d result = align_2d(source, cloud_from(posts + 10, 50), NULL, NULL);
    expect_pose(result.T_target_source, THERE, 0.01, 0.1);
}

TEST(a_map_is_found_in_a_map)
{
    const se2 truth = {{30, -20}, 2.5};
    const result_2d result =
        align_2d(moved_2d(map_of(FLAT, 0.043), se2_inverse(truth)), map_of(FLAT, 0.03), NULL, NULL);
    expect_solved(&result, truth, 0.01, 0.02);
}

TEST(strays_and_points_that_are_no_measurements_change_nothing)
{
    const lr_cloud *clean = scan_of(FLAT, HALF_CIRCLE, THERE, 1);
    vec3 *points = points_of(clean, 4); /* two stay at the sensor */
    points[clean->count] = vec3_of(NAN, 0, 0);
    points[clean->count + 1] = vec3_of(-1e9, 3e8, 0);
    const lr_cloud *dirty = cloud_from(points, clean->count + 4);
    const lr_cloud *other = scan_of(FLAT, HALF_CIRCLE, HOME, 2);
    const result_2d result = align_2d(dirty, other, NULL, NULL);
    const result_2d reverse = align_2d(other, dirty, NULL, NULL);
    expect_solved(&result, THERE, 0.01, 0.2);
    expect_solved(&reverse, se2_inverse(THERE), 0.01, 0.2);
    ck_assert(result.source_ignored == 3 && reverse.target_ignored == 3);
}

REPEATED_TEST(the_papers_distances_are_solved_in_a_hallway, 6)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = LR_SCENE_HALLWAY, params.sensor = LR_SENSOR_LMS511;
    lr_simulator *simulator;
    OK(lr_simulator_create(&params, &simulator));
    const double apart = (const double[]){1.7, 2.6, 7.1}[run / 2];
    lr_cloud *scans[2] = {test_cloud(), test_cloud()};
    for (int i = 0; i < 2; i++) {
        const double T[16] = {1, 0, 0, i * apart, 0, 1, 0, 0, 0, 0, 1, 0.5, 0, 0, 0, 1};
        OK(lr_simulator_scan(simulator, i, T, scans[i]));
    }
    lr_simulator_destroy(simulator);
    const result_2d result = align_2d(scans[1 - run % 2], scans[run % 2], NULL, NULL);
    expect_solved(&result, (se2){{run % 2 ? -apart : apart, 0}, 0}, 0.03, 0.1);
}

/* The squared errors, in units of the covariance, have a mean of 3 if it is exact. */
REPEATED_TEST(the_covariance_matches_the_errors, 3)
{
    const scanner model = (const scanner[]){HALF_CIRCLE, {720, 270, 0.03}, {360, 359, 0.02}}[run];
    const lr_registration_2d_params params = params_2d(LR_METHOD_2D_LINE_ICP);
    enum { TRIALS = 40 };
    double mean = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const se2 from = {{0.02 * trial, 0}, 0.15 * trial}, step = {{0.4, -0.2}, 0.3};
        const result_2d result = align_2d(scan_of(FLAT, model, se2_compose(from, step), trial),
                                          scan_of(FLAT, model, from, 99 + trial), &params, &step);
        const se2 found = pose_from(result.T_target_source);
        const vec3 error =
            vec3_of(found.translation.x - step.translation.x,
                    found.translation.y - step.translation.y, found.angle - step.angle);
        mat3 covariance;
        memcpy(&covariance, result.covariance, sizeof covariance);
        const mat3 information = mat3_inverse_definite(&covariance);
        mean += vec3_dot(error, mat3_apply(&information, error)) / TRIALS;
    }
    EXPECT(mean > 1.3 && mean < 4.5, "the mean is %g", mean);
}
