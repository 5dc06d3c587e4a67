/* The poses that the methods find. */
#include "register/fixture.h"

static const lr_method METHODS[] = {LR_METHOD_GICP, LR_METHOD_PLANE_ICP, LR_METHOD_ICP};

REPEATED_TEST(a_cloud_registers_to_itself, 3)
{
    scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    pair.source = pair.target;
    lr_registration_params params = default_params();
    params.method = METHODS[run];
    const outcome result = align(&pair, &params, NULL);
    const rigid identity = rigid_identity();
    EXPECT_NEAR(&result, &identity, 1e-12, 1e-12);
    ck_assert(result.trusted && result.stop_reason == LR_STOP_CONVERGED && result.overlap == 1);
}

REPEATED_TEST(a_moved_copy_is_recovered_exactly_with_any_robust_weight, 15)
{
    const rigid truth = pose_of(vec3_of(0.2, -0.1, 0.15), vec3_of(0.01, -0.02, 0.03)),
                back = rigid_inverse(&truth);
    scan_pair pair = sampled_pair(2000, &truth);
    pair.source = moved_points(pair.target, &back);
    lr_registration_params params = default_params();
    params.method = METHODS[run % 3];
    params.robust = run / 3;
    params.downsample = false;
    const outcome result = align(&pair, &params, NULL);
    EXPECT_NEAR(&result, &truth, 2e-6, 2e-5);
    ck_assert(result.trusted && result.rmse < 1e-5 && result.voxel_size == 0);
}

REPEATED_TEST(simulated_scans_register_to_millimetres, 4)
{
    const scan_pair pair =
        simulated_pair(run / 2 ? LR_SCENE_ROOM : LR_SCENE_STREET, LR_SENSOR_HDL64, 3);
    lr_registration_params params = default_params();
    params.method = METHODS[run % 2];
    const outcome result = align(&pair, &params, NULL);
    EXPECT_NEAR(&result, &pair.truth, 0.003, 0.02);
    ck_assert(result.trusted);
}

REPEATED_TEST(sixteen_beams_register_on_defaults, 2)
{
    const scan_pair pair =
        simulated_pair(run ? LR_SCENE_ROOM : LR_SCENE_STREET, LR_SENSOR_VLP16, 3);
    const outcome result = align(&pair, NULL, NULL);
    EXPECT_NEAR(&result, &pair.truth, 0.015, 0.2);
    ck_assert(result.trusted);
}

/* Patches of one ring would pull the pitch by 0.1 to 0.3 degrees. The viewpoint is not needed. */
REPEATED_TEST(single_rings_do_not_pull_the_tilt, 4)
{
    const bool sixteen = run % 2;
    scan_pair pair = simulated_pair(LR_SCENE_STREET, sixteen ? LR_SENSOR_VLP16 : LR_SENSOR_HDL32,
                                    (uint64_t)run + 1);
    const rigid away = pose_of(vec3_of(300, 200, 100), vec3_of(0, 0, 0));
    pair.target =
        cloud_from(points_of(moved_points(pair.target, &away), 0), lr_cloud_size(pair.target));
    pair.truth = rigid_compose(&away, &pair.truth);
    const outcome result = align(&pair, NULL, &away);
    EXPECT_NEAR(&result, &pair.truth, 0.015, sixteen ? 0.08 : 0.03);
}

REPEATED_TEST(the_scale_comes_from_the_data, 3)
{
    const double scale = (double[]){1e-3, 1, 1e3}[run];
    const rigid truth = pose_of(vec3_of(0.4, 0.3, -0.2), vec3_of(0.02, 0.03, -0.05));
    scan_pair pair = sampled_pair(8000, &truth);
    const lr_cloud **clouds[] = {&pair.source, &pair.target};
    for (int side = 0; side < 2; side++) {
        vec3 *points = points_of(*clouds[side], 0);
        for (int i = 0; i < 8000; i++)
            points[i] = vec3_scale(points[i], scale);
        *clouds[side] = cloud_from(points, 8000);
    }
    pair.truth.translation = vec3_scale(truth.translation, scale);
    const outcome result = align(&pair, NULL, NULL);
    EXPECT_NEAR(&result, &pair.truth, 1e-3 * scale, 0.005);
    ck_assert(result.trusted);
    ck_assert_double_eq_tol(result.voxel_size / scale, 0.15, 0.03);
}

REPEATED_TEST(robust_weights_reject_an_object_that_moved, 4)
{
    const rigid truth = rigid_identity();
    scan_pair pair = sampled_pair(6000, &truth);
    vec3 *points = points_of(pair.source, 0);
    for (int i = 0; i < 6000; i++)
        points[i].x += points[i].x == -5 && points[i].y > 2 && points[i].z > 0 ? 0.3 : 0;
    pair.source = cloud_from(points, 6000);
    lr_registration_params params = default_params();
    params.robust = LR_ROBUST_NONE;
    const rigid guess = pose_of(vec3_of(0.2, 0.2, 0), vec3_of(0, 0, 0));
    const outcome plain = align(&pair, &params, &guess);
    params.robust = LR_ROBUST_HUBER + run;
    const outcome robust = align(&pair, &params, &guess);
    ck_assert(metres_off(&plain, &truth) > 0.03);
    ck_assert(metres_off(&robust, &truth) < metres_off(&plain, &truth) / (run ? 10 : 2));
}

DATA_TEST(every_near_pair_is_solved_and_trusted)
{
    int row = 0;
    for (scan_pair pair; real_pair("near", &row, &pair);) {
        for (int i = 0; i < 2; i++) {
            lr_registration_params params = default_params();
            params.method = METHODS[i];
            const outcome result = align(&pair, &params, NULL);
            EXPECT_NEAR(&result, &pair.truth, pair.metres, pair.degrees);
            EXPECT(result.trusted, "row %d: %s", row, lr_doubt_text(result.doubts));
        }
    }
    ck_assert_int_ge(row, 7);
}

DATA_TEST(from_the_identity_no_wrong_answer_on_a_far_pair_is_trusted)
{
    int row = 0;
    for (scan_pair pair; real_pair("far", &row, &pair);) {
        lr_registration_params params = default_params();
        params.coarse = LR_COARSE_NONE;
        params.method = row % 7;
        const outcome result = align(&pair, &params, NULL);
        if (result.trusted)
            EXPECT_NEAR(&result, &pair.truth, 2 * pair.metres, 2 * pair.degrees);
    }
    ck_assert_int_ge(row, 13);
}

TEST(small_voxels_grow_only_when_noise_blurs_the_surfaces)
{
    const rigid identity = rigid_identity();
    double sides[2];
    for (int noisy = 0; noisy < 2; noisy++) {
        vec3 *points = points_of(sampled_pair(20000, &identity).target, 0);
        const vec3 *noise = random_points(3, 20000, vec3_scale(vec3_of(0.04, 0.04, 0.04), noisy));
        for (int i = 0; i < 20000; i++)
            points[i] = vec3_add(vec3_scale(points[i], 0.4), noise[i]);
        const lr_cloud *room = cloud_from(points, 20000);
        sides[noisy] = align(&(scan_pair){.source = room, .target = room}, NULL, NULL).voxel_size;
    }
    ck_assert_double_eq_tol(sides[1] / sides[0], 2, 0.1);
}

REPEATED_TEST(a_moved_copy_of_a_handful_of_points_is_recovered_and_trusted, 6)
{
    const size_t count = (size_t[]){4, 10, 50}[run / 2];
    const rigid truth = pose_of(vec3_of(0.2, -0.1, 0.05), vec3_of(0.02, 0.01, -0.04)),
                back = rigid_inverse(&truth);
    const lr_cloud *target = cloud_from(random_points(1, count, vec3_of(5, 5, 5)), count);
    lr_registration_params params = default_params();
    params.method = run % 2 ? LR_METHOD_ICP : LR_METHOD_GICP;
    const outcome result =
        align(&(scan_pair){.source = moved_points(target, &back), .target = target}, &params, NULL);
    EXPECT_NEAR(&result, &truth, 1e-4, 1e-3);
    ck_assert(result.trusted);
}
