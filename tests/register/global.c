/* Registration without a guess. */
#include "register/fixture.h"
#include "register/global/consensus.h"
#include "support/allocations.h"

#include <stdlib.h>

/* The source as another, unknown frame has it. */
static scan_pair randomly_moved(scan_pair pair, uint64_t seed)
{
    const vec3 *draws = random_points(seed, 2, vec3_of(1, 1, 1));
    const rigid move = pose_of(vec3_scale(draws[0], 30), vec3_scale(draws[1], 1.8)),
                back = rigid_inverse(&move);
    pair.source = moved_points(pair.source, &move);
    pair.truth = rigid_compose(&pair.truth, &back);
    return pair;
}

static lr_registration_params with_coarse(lr_coarse coarse)
{
    lr_registration_params params = default_params();
    params.coarse = coarse;
    return params;
}

REPEATED_TEST(a_scan_in_any_frame_is_found_with_no_settings, 4)
{
    const scan_pair pair = randomly_moved(
        simulated_pair(run < 3 ? LR_SCENE_STREET : LR_SCENE_ROOM, run % 3, 5), (uint64_t)run);
    const outcome result = align(&pair, NULL, NULL);
    EXPECT_NEAR(&result, &pair.truth, 0.1, 0.2);
    ck_assert(result.trusted && result.coarse == LR_COARSE_ROBUST && result.search_voxel_size > 0);
}

TEST(no_search_is_made_with_a_guess_or_when_the_identity_fits)
{
    const scan_pair near = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1),
                    far = randomly_moved(near, 1);
    const rigid identity = rigid_identity();
    const outcome fitting = align(&near, NULL, NULL), guessed = align(&far, NULL, &identity);
    ck_assert(fitting.trusted && fitting.coarse == LR_COARSE_NONE &&
              fitting.search_voxel_size == 0);
    ck_assert(!guessed.trusted && guessed.coarse == LR_COARSE_NONE && guessed.candidates == 1);
}

TEST(centroids_undo_a_long_shift)
{
    const rigid truth = pose_of(vec3_of(300, -40, 7), vec3_of(0, 0, 0.02));
    const scan_pair pair = sampled_pair(4000, &truth);
    const lr_registration_params params = with_coarse(LR_COARSE_CENTROID);
    const outcome result = align(&pair, &params, NULL);
    EXPECT_NEAR(&result, &truth, 0.1, 0.02);
    ck_assert(result.trusted && result.coarse == LR_COARSE_CENTROID);
}

TEST(centroids_keep_the_rotation_of_a_guess)
{
    const rigid truth = pose_of(vec3_of(300, -40, 7), vec3_of(0.5, -1, 2));
    const rigid guess = {.rotation = truth.rotation};
    const scan_pair pair = sampled_pair(4000, &truth);
    const lr_registration_params params = with_coarse(LR_COARSE_CENTROID);
    const outcome result = align(&pair, &params, &guess);
    EXPECT_NEAR(&result, &truth, 0.2, 0.03);
}

REPEATED_TEST(principal_axes_undo_any_rotation_whatever_their_signs, 6)
{
    scan_pair pair = simulated_pair(LR_SCENE_ROOM, LR_SENSOR_VLP16, 2);
    pair.source = pair.target;
    pair.truth = rigid_identity();
    pair = randomly_moved(pair, (uint64_t)run);
    const lr_registration_params params = with_coarse(LR_COARSE_PCA);
    const outcome result = align(&pair, &params, NULL);
    EXPECT_NEAR(&result, &pair.truth, 0.02, 0.03);
    ck_assert(result.trusted && result.candidates == 4);
}

/* With one step, refinement cannot make up for a wrong start. */
TEST(principal_axes_alone_bring_a_copy_home)
{
    lr_registration_params params = with_coarse(LR_COARSE_PCA);
    params.downsample = params.warm_up = false;
    params.max_iterations = 1;
    for (uint64_t seed = 0; seed < 20; seed++) {
        const lr_cloud *cloud = cloud_from(random_points(seed, 150, vec3_of(2, 6, 4)), 150);
        const scan_pair pair = randomly_moved(
            (scan_pair){.source = cloud, .target = cloud, .truth = rigid_identity()}, seed);
        const outcome result = align(&pair, &params, NULL);
        EXPECT_NEAR(&result, &pair.truth, 1e-3, 1e-3);
    }
}

REPEATED_TEST(the_search_respects_locks, 2)
{
    scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 2);
    pair.truth = pose_of(vec3_of(20, -9, 0), vec3_of(0, 0, 2.5));
    const rigid back = rigid_inverse(&pair.truth), identity = rigid_identity();
    double matrix[16];
    rigid_export(&back, matrix);
    lr_cloud *source = test_cloud();
    OK(lr_cloud_transform(pair.target, matrix, source));
    pair.source = source;
    lr_registration_params params = default_params();
    params.lock = LR_DOF_RX | (run ? LR_DOF_RY | LR_DOF_Z : 0);
    const outcome result = align(&pair, &params, NULL);
    EXPECT_NEAR(&result, &pair.truth, 0.02, 0.03);
    const vec6 moved = error_of(&result, &identity);
    ck_assert(fabs(moved.at[3]) < 1e-15 && (!run || (moved.at[2] == 0 && moved.at[4] == 0)));
}

static const lr_cloud *empty_box(uint64_t seed)
{
    const vec3 half = vec3_of(6, 4, 1.5);
    vec3 *points = random_points(seed, 20000, half);
    for (int i = 0; i < 20000; i++)
        points[i].at[i % 3] = i % 2 ? half.at[i % 3] : -half.at[i % 3];
    return cloud_from(points, 20000);
}

REPEATED_TEST(a_symmetric_room_is_ambiguous, 2)
{
    const scan_pair pair = randomly_moved(
        (scan_pair){.source = empty_box(1), .target = empty_box(2), .truth = rigid_identity()}, 3);
    lr_registration_params params = default_params();
    params.warm_up = run == 0;
    const outcome result = align(&pair, &params, NULL);
    ck_assert_int_eq(result.doubts, LR_DOUBT_AMBIGUITY);
    ck_assert(result.overlap > 0.99);
}

/* A plane, a sphere, a handful of points, and shapeless noise. */
static const lr_cloud *featureless(int kind, uint64_t seed)
{
    const size_t count = kind == 2 ? 12 : 5000;
    vec3 *points = random_points(seed, count, vec3_of(5, 5, kind == 0 ? 0 : 5));
    for (size_t i = 0; i < count && kind == 1; i++)
        points[i] = vec3_scale(points[i], 5 / vec3_norm(points[i]));
    return cloud_from(points, count);
}

REPEATED_TEST(featureless_clouds_are_not_trusted_after_any_search, 16)
{
    const scan_pair pair = randomly_moved((scan_pair){.source = featureless(run % 4, 1),
                                                      .target = featureless(run % 4, 2),
                                                      .truth = rigid_identity()},
                                          1);
    const lr_coarse searches[] = {LR_COARSE_AUTO, LR_COARSE_ROBUST, LR_COARSE_PCA,
                                  LR_COARSE_SAC_IA};
    const lr_registration_params params = with_coarse(searches[run / 4]);
    const outcome result = align(&pair, &params, NULL);
    ck_assert(!result.trusted && *lr_doubt_text(result.doubts));
    if (run < 2)
        ck_assert(result.doubts == LR_DOUBT_WEAK_DIRECTIONS && result.weak_direction_count == 3);
}

REPEATED_TEST(unrelated_streets_are_not_trusted, 3)
{
    scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 10 + (uint64_t)run);
    pair.target = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 20 + (uint64_t)run).target;
    ck_assert(align(&pair, NULL, NULL).doubts & LR_DOUBT_DISAGREEMENT);
}

TEST(a_search_has_the_same_bits_on_a_used_handle_other_threads_and_other_kernels)
{
    const scan_pair pair = randomly_moved(simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1), 1);
    const outcome expected = align(&pair, NULL, NULL);
    lr_registration_params params = default_params();
    params.threads = 7;
    setenv("LIDARREG_SIMD", "portable", 1);
    lr_registration *registration = registration_for(&(scan_pair){.target = pair.source}, &params);
    align_with(registration, pair.target, NULL);
    OK(lr_registration_set_target(registration, pair.target));
    ck_assert(same_bits(expected, align_with(registration, pair.source, NULL)));
    const long before = allocations_so_far();
    const outcome again = align_with(registration, pair.source, NULL);
    ck_assert_int_eq(allocations_so_far(), before);
    ck_assert(same_bits(expected, again));
    lr_registration_destroy(registration);
}

TEST(consensus_finds_one_right_match_in_a_hundred_beside_larger_mirror_images)
{
    const rigid truth = pose_of(vec3_of(3, -8, 1), vec3_of(1, -2, 0.5));
    consensus *work = TEST_ARRAY(consensus, 1);
    random_stream random = random_start(1, 0);
    work->matches.count = MAX_FEATURE_MATCHES;
    for (size_t i = 0; i < MAX_FEATURE_MATCHES; i++) {
        const vec3 source = random_point(&random, vec3_of(40, 40, 10));
        const vec3 mirrored = vec3_sub(vec3_of(0, 0, 7 * (double)(i % 50)), source);
        vec3 target = i % 100 == 0 ? rigid_apply(&truth, source)
                      : i % 2 == 1 ? mirrored
                                   : random_point(&random, vec3_of(40, 40, 10));
        target = vec3_add(target, random_point(&random, vec3_of(0.1, 0.1, 0.1)));
        for (int axis = 0; axis < 3; axis++) {
            work->matches.source[axis][i] = (float)source.at[axis];
            work->matches.target[axis][i] = (float)target.at[axis];
        }
    }
    pool workers;
    candidates found;
    OK(pool_start(&workers, 1, NULL));
    OK(consensus_find(work, 0.8, 20, 8, &workers, &found));
    outcome best = {0};
    rigid_export(&found.poses[0], best.T_target_source);
    EXPECT_NEAR(&best, &truth, 0.05, 0.1);
    ck_assert_int_eq(found.inliers[0], 31);
}

DATA_TEST(every_far_pair_is_solved_and_trusted_with_no_settings)
{
    int row = 0;
    for (scan_pair pair; real_pair("far", &row, &pair);) {
        const outcome result = align(&pair, NULL, NULL);
        EXPECT_NEAR(&result, &pair.truth, pair.metres, pair.degrees);
        EXPECT(result.trusted, "row %d: %s", row, lr_doubt_text(result.doubts));
    }
    ck_assert_int_ge(row, 13);
}

DATA_TEST(scans_of_different_drives_are_not_trusted)
{
    const char *const scans[] = {"kitti/00/000000.bin", "kitti/05/000000.bin",
                                 "kitti/07/000000.bin"};
    for (int i = 0; i < 3; i++) {
        const scan_pair pair = {.source = real_scan(scans[i]),
                                .target = real_scan(scans[(i + 1) % 3])};
        ck_assert(!align(&pair, NULL, NULL).trusted);
    }
}

TEST(a_symmetric_pose_that_the_identity_reaches_by_a_large_turn_is_ambiguous)
{
    const rigid turn = pose_of(vec3_of(0.3, 0, 0), vec3_of(0, 0, 150 * M_PI / 180));
    const scan_pair pair = {.source = moved_points(empty_box(1), &turn), .target = empty_box(2)};
    ck_assert_int_eq(align(&pair, NULL, NULL).doubts, LR_DOUBT_AMBIGUITY);
}
