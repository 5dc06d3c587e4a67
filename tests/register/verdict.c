/* What a result says about itself. */
#include "math/select.h"
#include "register/fixture.h"

TEST(the_iteration_cap_is_not_convergence)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    lr_registration_params params = default_params();
    params.max_iterations = 2;
    const outcome result = align(&pair, &params, NULL);
    ck_assert(result.stop_reason == LR_STOP_MAX_ITERATIONS && result.iterations == 2);
    ck_assert(!result.trusted && (result.doubts & LR_DOUBT_NOT_CONVERGED));
    ck_assert_str_eq(lr_stop_reason_name(result.stop_reason), "max-iterations");
}

TEST(a_spent_time_budget_returns_the_guess_untrusted)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    lr_registration_params params = default_params();
    params.time_budget = 0;
    const outcome result = align(&pair, &params, &pair.truth);
    ck_assert(result.stop_reason == LR_STOP_TIME_BUDGET && !result.trusted);
    EXPECT_NEAR(&result, &pair.truth, 0, 1e-12);
}

REPEATED_TEST(with_no_pairs_in_reach_the_guess_comes_back_unchanged, 2)
{
    const rigid guess = pose_of(vec3_of(run ? 1e14 : 500, 0.1, 0.2), vec3_of(0.1, 0.2, 0.3)),
                identity = rigid_identity();
    const scan_pair pair = sampled_pair(1000, &identity);
    const outcome result = align(&pair, NULL, &guess);
    double expected[16];
    rigid_export(&guess, expected);
    for (int i = 0; i < 16; i++)
        ck_assert_double_eq(result.T_target_source[i], expected[i]);
    ck_assert(result.stop_reason == LR_STOP_NO_PAIRS && result.doubts == LR_DOUBT_NO_PAIRS);
    ck_assert(!result.trusted && result.overlap == 0 && result.weak_direction_count == 6);
    for (int i = 0; i < 36; i++)
        ck_assert(i % 7 ? result.covariance[i] == 0
                        : result.covariance[i] > 1e3 && isfinite(result.covariance[i]));
}

REPEATED_TEST(ground_on_ground_is_not_trusted_however_much_overlaps, 7)
{
    scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 1);
    pair.target = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 2).target;
    lr_registration_params params = default_params();
    params.method = run;
    params.max_distance = 3;
    const outcome result = align(&pair, &params, &pair.truth);
    ck_assert(result.overlap > 0.5 && !result.trusted && (result.doubts & LR_DOUBT_DISAGREEMENT));
}

TEST(a_result_never_costs_more_than_its_guess)
{
    /* Steps on a sample with a wide correspondence distance leave a good guess, and one more cannot
     * get back. */
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 4);
    const outcome settled = align(&pair, NULL, NULL);
    const rigid guess = pose_in(&settled);
    int kept = 0;
    for (int cap = 2; cap < 10; cap++) {
        lr_registration_params params = default_params();
        params.max_iterations = cap;
        const outcome result = align(&pair, &params, &guess);
        ck_assert(result.cost <= result.guess_cost && result.cost > 0);
        kept += metres_off(&result, &guess) == 0;
    }
    ck_assert_int_gt(kept, 0);
    ck_assert(settled.cost < settled.guess_cost * 0.8);
}

REPEATED_TEST(along_a_corridor_or_tunnel_the_guess_is_kept, 8)
{
    const scan_pair pair =
        simulated_pair(run / 4 ? LR_SCENE_TUNNEL : LR_SCENE_CORRIDOR, run % 2, 1);
    rigid guess = pose_of(pair.truth.translation, vec3_of(0, 0, 0.02));
    guess.translation = vec3_add(guess.translation, vec3_of(0.4, 0.1, -0.05));
    lr_registration_params params = default_params();
    params.voxel_size = run / 2 % 2 ? 0.25 : 0;
    const outcome result = align(&pair, &params, &guess);
    ck_assert(result.doubts == LR_DOUBT_WEAK_DIRECTIONS && result.weak_direction_count == 1);
    ck_assert(result.weak_directions[0] > 0.999 && result.covariance[0] > 1e3);
    const vec6 error = error_of(&result, &pair.truth);
    ck_assert_double_eq_tol(error.at[0], 0.4, 0.003);
    ck_assert(hypot(error.at[1], error.at[2]) < 0.01 && degrees_off(&result, &pair.truth) < 0.15);
}

REPEATED_TEST(on_a_bare_plane_only_height_and_tilt_are_found, 14)
{
    const vec3 half = vec3_of(10, 10, run / 7 ? 0.02 : 0);
    const scan_pair pair = {.source = cloud_from(random_points(1, 8000, half), 8000),
                            .target = cloud_from(random_points(2, 8000, half), 8000)};
    const rigid guess = pose_of(vec3_of(0.5, -0.3, 0.2), vec3_of(0.01, 0, 0.1));
    const rigid level = pose_of(vec3_of(0.5, -0.3, 0), vec3_of(0, 0, 0.1));
    lr_registration_params params = default_params();
    params.method = run % 7;
    const outcome result = align(&pair, &params, &guess);
    EXPECT_NEAR(&result, &level, 0.002, 0.02);
    ck_assert_int_eq(result.doubts, LR_DOUBT_WEAK_DIRECTIONS);
    ck_assert_int_eq(result.weak_direction_count, 3);
    for (size_t i = 0; i < 3; i++)
        ck_assert(result.weak_directions[6 * i + (i < 2 ? i : 5)] > 0.999);
    ck_assert(result.covariance[35] > 1e3 && result.covariance[14] < 1e-5);
}

TEST(gentle_hills_determine_the_pose)
{
    const rigid truth = pose_of(vec3_of(0.3, 0.2, 0.1), vec3_of(0, 0, 0.02)),
                back = rigid_inverse(&truth);
    const lr_cloud *hills[2];
    for (int side = 0; side < 2; side++) {
        vec3 *points = random_points((uint64_t)side, 10000, vec3_of(10, 10, 0));
        for (int i = 0; i < 10000; i++)
            points[i].z = 0.3 * sin(points[i].x) + 0.4 * cos(0.7 * points[i].y);
        hills[side] = cloud_from(points, 10000);
    }
    const scan_pair pair = {.source = moved_points(hills[0], &back), .target = hills[1]};
    const outcome result = align(&pair, NULL, NULL);
    EXPECT_NEAR(&result, &truth, 0.005, 0.02);
    ck_assert(result.trusted);
}

TEST(locking_the_weak_direction_makes_a_corridor_trusted)
{
    const scan_pair pair = simulated_pair(LR_SCENE_CORRIDOR, LR_SENSOR_HDL64, 1);
    lr_registration_params params = default_params();
    params.lock = LR_DOF_X;
    ck_assert(align(&pair, &params, &pair.truth).trusted);
}

TEST(a_lock_that_the_scans_contradict_is_not_trusted)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    const rigid identity = rigid_identity();
    lr_registration_params params = default_params();
    params.lock = LR_DOF_X;
    ck_assert(align(&pair, &params, &identity).doubts & LR_DOUBT_DISAGREEMENT);
}

REPEATED_TEST(any_set_of_degrees_of_freedom_locks_exactly, 7)
{
    const rigid truth = pose_of(vec3_of(1, 2, 0.5), vec3_of(0.3, -0.2, 1));
    const scan_pair pair = sampled_pair(1500, &truth);
    lr_registration_params params = default_params();
    params.method = run;
    for (params.lock = 0; params.lock < 64; params.lock++) {
        vec6 off = {{0.2, -0.15, 0.2, 0.03, -0.02, 0.03}};
        for (int i = 0; i < 6; i++)
            off.at[i] *= !(params.lock >> i & 1);
        const mat3 turn = so3_exp(vec3_of(off.at[3], off.at[4], off.at[5]));
        const rigid guess = {mat3_multiply(&turn, &truth.rotation),
                             vec3_add(truth.translation, vec3_of(off.at[0], off.at[1], off.at[2]))};
        const outcome result = align(&pair, &params, &guess);
        const vec6 moved = error_of(&result, &guess);
        for (size_t i = 0; i < 6; i++) {
            const bool locked = params.lock >> i & 1;
            EXPECT(locked == (fabs(moved.at[i]) <= (i < 3 ? 0 : 1e-15)), "lock %u, axis %zu",
                   params.lock, i);
            EXPECT(locked == (result.covariance[7 * i] == 0), "lock %u, variance %zu", params.lock,
                   i);
        }
        EXPECT_NEAR(&result, &truth, run ? 0.06 : 0.003, run ? 1 : 0.03);
    }
}

/* The median, since a surface that lies along the voxels' border now and then gives a large error.
 */
REPEATED_TEST(the_covariance_has_the_size_of_the_true_errors, 3)
{
    enum { PAIRS = 7 };
    double distances[PAIRS];
    for (uint64_t seed = 0; seed < PAIRS; seed++) {
        const scan_pair pair =
            simulated_pair(run == 2 ? LR_SCENE_ROOM : LR_SCENE_STREET,
                           run == 0 ? LR_SENSOR_HDL32 : LR_SENSOR_VLP16, seed + 1);
        const outcome result = align(&pair, NULL, NULL);
        mat6 covariance;
        memcpy(&covariance, result.covariance, sizeof covariance);
        const mat6 information = pseudo_inverse(6, &covariance, 0);
        const vec6 error = error_of(&result, &pair.truth),
                   weighted = mat6_apply(&information, &error);
        distances[seed] = vec6_dot(&error, &weighted);
        ck_assert_double_eq(result.pivot[0], result.T_target_source[3]);
    }
    const double median = value_of_rank(distances, PAIRS, PAIRS / 2);
    EXPECT(median > 1.5 && median < 10, "the squared Mahalanobis distance is %g, not about 5",
           median);
}

TEST(fitness_and_overlap_match_a_plain_search)
{
    const rigid truth = pose_of(vec3_of(0.1, 0.1, 0), vec3_of(0, 0, 0.02));
    const scan_pair pair = sampled_pair(2000, &truth);
    lr_registration_params params = default_params();
    params.downsample = false;
    params.max_distance = 0.25;
    const outcome result = align(&pair, &params, &truth);
    const rigid pose = pose_in(&result);
    double distances[2000], sum = 0, count = 0;
    lr_kdtree *tree;
    OK(lr_kdtree_create(pair.target, NULL, NULL, &tree));
    OK(lr_kdtree_nearest(tree, moved_points(pair.source, &pose), NULL, NULL, NULL, distances));
    lr_kdtree_destroy(tree);
    for (int i = 0; i < 2000; i++)
        if (distances[i] <= 0.25)
            sum += distances[i] * distances[i], count++;
    ck_assert_double_eq(result.overlap, count / 2000);
    ck_assert_double_eq_tol(result.fitness, sum / count, 1e-7);
    ck_assert_double_eq(result.rmse, sqrt(result.fitness));
}

/* They hardly see the floor, so the height and the pitch may be weak as well. */
REPEATED_TEST(sixteen_beams_in_a_corridor_do_not_lock_on_their_own_pattern, 6)
{
    const scan_pair pair = simulated_pair(LR_SCENE_CORRIDOR, LR_SENSOR_VLP16, (uint64_t)run + 1);
    const outcome result = align(&pair, NULL, NULL);
    ck_assert(result.doubts == LR_DOUBT_WEAK_DIRECTIONS && result.weak_direction_count <= 3);
    ck_assert(result.covariance[0] > 1e3 && fabs(error_of(&result, &pair.truth).at[1]) < 0.005);
    /* The shift along the corridor is itself weak, not only a blend of it with the height. */
    ck_assert(result.weak_directions[0] > 0.999);
}
