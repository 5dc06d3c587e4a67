/* The evidence against a pose, the confidence that follows, and the second attempts. */
#include "register/confidence.h"
#include "register/fixture.h"
#include "register/prepare.h"

static prepared_scan prepared(const lr_cloud *cloud)
{
    const lr_registration_params params = default_params();
    pool workers;
    prepare_scratch scratch = {0};
    prepared_scan scan = {0};
    OK(pool_start(&workers, 1, NULL));
    OK(prepare_scan(&scan, cloud, NULL, &params, &scratch, &workers));
    prepare_scratch_release(&scratch);
    return scan;
}

/* Seen from its middle, a sphere has a known range in every direction. */
TEST(the_range_image_gives_the_clearance_in_every_direction)
{
    enum { COUNT = 200000 };
    vec3 *points = random_points(1, COUNT, vec3_of(1, 1, 1));
    for (int i = 0; i < COUNT; i++)
        points[i] = vec3_scale(vec3_unit(points[i]), 10);
    prepared_scan scan = prepared(cloud_from(points, COUNT));
    range_image image = {0};
    OK(range_image_build(&image, &scan));
    ck_assert(image.has_viewpoint);
    int seen = 0;
    for (int i = 0; i < 2000; i++) {
        const double range = 2 + i % 13;
        const double clearance = range_image_clearance(&image, vec3_scale(points[i], range / 10));
        seen += !isnan(clearance);
        EXPECT(isnan(clearance) || fabs(clearance - (10 - range)) < 0.1, "%g at %g", clearance,
               range);
    }
    ck_assert_int_gt(seen, 1500);
    RELEASE(image.pixels);
    prepared_scan_release(&scan);
}

REPEATED_TEST(a_viewpoint_is_believed_only_where_the_sensor_was, 4)
{
    const scan_pair pair = simulated_pair(LR_SCENE_ROOM, run % 2, 3);
    const rigid move = pose_of(vec3_of(run < 2 ? 0 : 14, 0, 0), vec3_of(0.3, -1, 2));
    prepared_scan scan = prepared(moved_points(pair.source, &move));
    range_image image = {0};
    OK(range_image_build(&image, &scan));
    ck_assert_int_eq(image.has_viewpoint, run < 2);
    RELEASE(image.pixels);
    prepared_scan_release(&scan);
}

TEST(evidence_against_a_pose_lowers_its_confidence_whatever_the_fit)
{
    const confidence_term against[] = {TERM_MISSING_STRUCTURE, TERM_DOUBLED_SURFACES,
                                       TERM_FREE_SPACE_VIOLATION, TERM_BACK_FACES};
    for (int has_matches = 0; has_matches < 2; has_matches++) {
        for (size_t i = 0; i < COUNT_OF(against); i++)
            ck_assert(CONFIDENCE_WEIGHTS[against[i]][has_matches] < 0);
        ck_assert(CONFIDENCE_WEIGHTS[TERM_SUPPORT][has_matches] > 0);
    }
    const confidence_terms sure = {.at[TERM_SUPPORT] = 20};
    ck_assert_double_eq_tol(confidence_alone(&sure), 1, 1e-6);
    ck_assert_double_eq_tol(confidence_of(&sure, &sure), 0.5, 1e-6);
}

/* The room's own walls, and a copy of them half way to the sensor, where the target saw nothing. */
TEST(surfaces_in_the_other_scans_free_space_lower_the_confidence)
{
    scan_pair pair = simulated_pair(LR_SCENE_ROOM, LR_SENSOR_VLP16, 2);
    const outcome clean = align(&pair, NULL, &pair.truth);
    vec3 *points = points_of(pair.source, 0);
    for (size_t i = 0; i < pair.source->count; i++)
        if ((int)(4 * atan2(points[i].y, points[i].x) + 16) % 2)
            points[i] = vec3_scale(points[i], 0.5);
    pair.source = cloud_from(points, pair.source->count);
    const outcome blocked = align(&pair, NULL, &pair.truth);
    ck_assert(clean.trusted && clean.confidence > 0.999);
    const double fall = log((1 - blocked.confidence) / (1 - clean.confidence));
    EXPECT(fall > 6, "the log odds fell by %g", fall);
}

TEST(the_least_confidence_decides_the_verdict_and_not_the_pose)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 2);
    lr_registration_params params = default_params();
    const outcome usual = align(&pair, &params, NULL);
    params.min_confidence = usual.confidence;
    ck_assert(align(&pair, &params, NULL).trusted);
    params.min_confidence = 1;
    const outcome strict = align(&pair, &params, NULL);
    ck_assert(usual.trusted && strict.doubts == LR_DOUBT_DISAGREEMENT);
    ck_assert_mem_eq(usual.T_target_source, strict.T_target_source, sizeof usual.T_target_source);
}

static lr_cloud *with_junk(const lr_cloud *cloud, size_t every, vec3 junk)
{
    vec3 *points = TEST_ARRAY(vec3, 2 * cloud->count + 999);
    size_t count = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        for (int added = 0; added < (i == 0 ? 999 : i % every == 0); added++)
            points[count++] = junk;
        points[count++] = cloud_point(cloud, i);
    }
    return cloud_from(points, count);
}

REPEATED_TEST(points_that_are_ignored_change_no_bit, 4)
{
    const vec3 junk[] = {{{NAN, NAN, NAN}}, {{0, 0, 0}}, {{1, INFINITY, 2}}, {{1e6, 0, 0}}};
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 4);
    const bool is_stray = run == 3; /* which only a source ignores */
    const scan_pair littered = {with_junk(pair.source, is_stray ? 500 : 3, junk[run]),
                                is_stray ? pair.target : with_junk(pair.target, 7, junk[run]),
                                pair.truth, 0, 0};
    const outcome clean = align(&pair, NULL, NULL), result = align(&littered, NULL, NULL);
    ck_assert_mem_eq(&clean, &result, offsetof(outcome, source_ignored));
    ck_assert(clean.confidence == result.confidence);
    ck_assert_int_eq(result.source_ignored, littered.source->count - pair.source->count);
}

REPEATED_TEST(points_that_a_preprocessing_ignores_change_no_bit_either, 2)
{
    scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 4);
    pair.source = cloud_from(points_of(pair.source, 0), pair.source->count); /* doubles, as below */
    pair.target = cloud_from(points_of(pair.target, 0), pair.target->count);
    const vec3 junk = vec3_of(NAN, NAN, NAN);
    const scan_pair littered = {with_junk(pair.source, 1, junk), with_junk(pair.target, 1, junk),
                                pair.truth, 0, 0};
    lr_registration_params params = default_params();
    params.preprocess = run ? LR_PREPROCESS_URBAN : LR_PREPROCESS_NONE;
    params.min_range = 1;
    const outcome clean = align(&pair, &params, NULL), result = align(&littered, &params, NULL);
    ck_assert_mem_eq(&clean, &result, offsetof(outcome, source_ignored));
}

DATA_TEST(a_lock_that_is_a_little_off_is_not_trusted_on_real_scans)
{
    lr_registration_params params = default_params();
    scan_pair pair;
    for (int row = 0; row < 4 && real_pair("near", &row, &pair);) {
        for (int axis = 0; axis < 3; axis += 2) {
            rigid guess = pair.truth;
            guess.translation.at[axis] += 0.5;
            params.lock = 1U << axis;
            const outcome result = align(&pair, &params, &guess);
            EXPECT(!result.trusted && result.confidence <= 0.5, "pair %d, axis %d", row, axis);
        }
    }
}

/* Crates near a sensor that stands still, and farther out a convoy that has driven on. */
static lr_cloud *scan_of_convoy(double driven)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = LR_SCENE_EMPTY;
    params.sensor = LR_SENSOR_HDL32;
    lr_simulator *simulator;
    OK(lr_simulator_create(&params, &simulator));
    for (int i = 0; i < 10; i++) {
        const bool moves = i >= 5;
        const double angle = 1.3 * i, range = moves ? 13 : 4 + 0.5 * i;
        lr_shape_params box;
        OK(lr_shape_params_init(&box, sizeof box));
        box.shape = LR_SHAPE_BOX;
        memcpy(box.center,
               vec3_of(range * cos(angle) + moves * driven, range * sin(angle), moves ? 2 : 0.6).at,
               sizeof box.center);
        memcpy(box.extent, (moves ? vec3_of(8, 3, 4) : vec3_of(2.5, 2, 1.2)).at, sizeof box.extent);
        box.yaw_deg = moves ? 0 : 40 * i;
        OK(lr_simulator_add_shape(simulator, &box));
    }
    const double pose[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1.8, 0, 0, 0, 1};
    lr_cloud *cloud = test_cloud();
    OK(lr_simulator_scan(simulator, driven > 0, pose, cloud));
    lr_simulator_destroy(simulator);
    return cloud;
}

REPEATED_TEST(a_convoy_around_a_still_sensor_is_ambiguous_unless_the_self_filter_is_off, 2)
{
    const scan_pair pair = {scan_of_convoy(1 + run), scan_of_convoy(0), rigid_identity(), 0, 0};
    lr_registration_params params = default_params();
    ck_assert(align(&pair, &params, &pair.truth).doubts & LR_DOUBT_AMBIGUITY);
    params.self_filter = false;
    const outcome result = align(&pair, &params, &pair.truth);
    EXPECT_NEAR(&result, &pair.truth, 0.05, 0.2);
    ck_assert(result.trusted);
}

/* A scan of a street from the back of a lorry, whose bed and cab travel with the sensor. */
static lr_cloud *scan_from_lorry(uint64_t seed, double x, double length)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.sensor = LR_SENSOR_HDL32;
    params.seed = seed;
    lr_simulator *simulator;
    OK(lr_simulator_create(&params, &simulator));
    const double boxes[][6] = {{0, 0, 1.2, length, 0.6 * length, 0.2},
                               {0.5 * length, 0, 2, 0.3, 0.6 * length, 1.8},
                               {0, 0.3 * length, 1.6, length, 0.1, 0.8}};
    for (size_t i = 0; i < COUNT_OF(boxes); i++) {
        lr_shape_params box;
        OK(lr_shape_params_init(&box, sizeof box));
        box.shape = LR_SHAPE_BOX;
        memcpy(box.center, boxes[i], sizeof box.center);
        memcpy(box.extent, boxes[i] + 3, sizeof box.extent);
        box.center[0] += x;
        OK(lr_simulator_add_shape(simulator, &box));
    }
    const double pose[16] = {1, 0, 0, x, 0, 1, 0, 0, 0, 0, 1, 2.2, 0, 0, 0, 1};
    lr_cloud *cloud = test_cloud();
    OK(lr_simulator_scan(simulator, x > 0, pose, cloud));
    lr_simulator_destroy(simulator);
    return cloud;
}

REPEATED_TEST(the_carriers_own_body_does_not_hold_the_pose_at_the_identity, 6)
{
    const double length = 5 + run % 3, distance = 1.5 + 0.5 * run;
    const scan_pair pair = {scan_from_lorry(run, distance, length), scan_from_lorry(run, 0, length),
                            pose_of(vec3_of(distance, 0, 0), vec3_of(0, 0, 0)), 0, 0};
    lr_registration_params params = default_params();
    const outcome found = align(&pair, &params, NULL);
    EXPECT_NEAR(&found, &pair.truth, 0.05, 0.2);

    params.min_range = length;
    const outcome cropped = align(&pair, &params, NULL);
    EXPECT_NEAR(&cropped, &pair.truth, 0.05, 0.2);
    ck_assert(cropped.min_range >= length);
}

TEST(a_carrier_that_stands_still_is_at_the_identity)
{
    const scan_pair pair = {scan_from_lorry(1, 1e-9, 6), scan_from_lorry(1, 0, 6), rigid_identity(),
                            0, 0};
    const outcome result = align(&pair, NULL, NULL);
    EXPECT_NEAR(&result, &pair.truth, 0.01, 0.02);
    ck_assert(result.trusted && result.min_range == 0);
}
