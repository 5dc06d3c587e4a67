/* Awkward and bad input. */
#include "register/fixture.h"

REPEATED_TEST(at_utm_coordinates_the_points_align_as_at_the_origin, 14)
{
    const scan_pair near = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 1);
    const rigid move = pose_of(UTM_PLACE, vec3_of(0, 0, 0)), identity = rigid_identity();
    const bool both = run / 7; /* or a scan in its own frame against a map */
    const scan_pair far = {.source = both ? moved_points(near.source, &move) : near.source,
                           .target = moved_points(near.target, &move)};
    lr_registration_params params = default_params();
    params.method = run % 7;
    const outcome here = align(&near, &params, &identity),
                  there = align(&far, &params, both ? &identity : &move);
    const rigid pose_here = pose_in(&here), pose_there = pose_in(&there);
    for (size_t i = 0; i < near.source->count; i += 10) {
        const vec3 expected =
            vec3_add(rigid_apply(&pose_here, cloud_point(near.source, i)), UTM_PLACE);
        const double apart =
            vec3_norm(vec3_sub(rigid_apply(&pose_there, cloud_point(far.source, i)), expected));
        EXPECT(apart < 1e-3, "a point lands %g m away", apart);
    }
    ck_assert(here.trusted == there.trusted);
    ck_assert_double_eq_tol(there.covariance[35] / here.covariance[35], 1, 0.05);
    ck_assert(vec3_norm(vec3_sub(vec3_of(there.pivot[0], there.pivot[1], there.pivot[2]),
                                 UTM_PLACE)) < 10);
}

static const lr_cloud *spoiled(const lr_cloud *cloud)
{
    vec3 *points = points_of(cloud, 5004);
    points[cloud->count] = vec3_of(NAN, 1, 2);
    points[cloud->count + 1] = vec3_of(1, -INFINITY, 2);
    points[cloud->count + 2] = vec3_of(1e300, 1, 2);
    points[cloud->count + 3] = vec3_of(1e9, 0, 0);
    return cloud_from(points, cloud->count + 5004);
}

REPEATED_TEST(nan_no_returns_and_strays_are_ignored_and_counted, 4)
{
    scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 1);
    pair.source = spoiled(pair.source);
    pair.target = spoiled(pair.target);
    lr_registration_params params = default_params();
    params.downsample = run > 0;
    params.method = run < 2 ? LR_METHOD_GICP : LR_METHOD_VGICP + run - 2;
    const outcome result = align(&pair, &params, NULL);
    EXPECT_NEAR(&result, &pair.truth, 0.02, 0.2);
    ck_assert(result.trusted && result.source_ignored == 5004 && result.target_ignored == 5003);
}

TEST(a_scan_registers_against_a_map_many_times_its_size)
{
    const rigid truth = pose_of(vec3_of(0.3, 0.2, -0.2), vec3_of(0, 0.01, 0.03));
    scan_pair pair = sampled_pair(3000, &truth);
    vec3 *map = points_of(pair.target, (size_t)99 * 3000);
    for (int i = 3000; i < 100 * 3000; i++)
        map[i] = vec3_add(map[i % 3000], vec3_of(20 * (i / 3000 % 10), 20 * floor(i / 30000.0), 0));
    pair.target = cloud_from(map, (size_t)100 * 3000);
    const rigid identity = rigid_identity();
    const outcome result = align(&pair, NULL, &identity);
    EXPECT_NEAR(&result, &truth, 0.03, 0.2);
    ck_assert(result.trusted);
}

TEST(a_dense_map_gets_the_voxels_of_one_of_its_scans)
{
    const rigid truth = pose_of(vec3_of(0.3, 0.2, -0.2), vec3_of(0, 0.01, 0.03));
    scan_pair pair = sampled_pair(20000, &truth);
    const double of_a_scan = align(&pair, NULL, &truth).voxel_size;
    vec3 *map = points_of(pair.target, (size_t)49 * 20000);
    for (int i = 20000; i < 50 * 20000; i++)
        map[i] = map[i % 20000];
    pair.target = cloud_from(map, (size_t)50 * 20000);
    const outcome result = align(&pair, NULL, &truth);
    ck_assert_double_eq_tol(result.voxel_size / of_a_scan, 1, 0.1);
    EXPECT_NEAR(&result, &truth, 0.01, 0.1);
}

REPEATED_TEST(tiny_and_degenerate_clouds_give_a_finite_untrusted_result, 21)
{
    const size_t count = (size_t[]){3, 9, 200}[run / 7];
    const vec3 half = run / 7 == 2 ? vec3_of(5, 0, 0) : vec3_of(1, 1, 1);
    const scan_pair pair = {.source = cloud_from(random_points(1, count, half), count),
                            .target = cloud_from(random_points(2, count, half), count)};
    lr_registration_params params = default_params();
    params.method = run % 7;
    const outcome result = align(&pair, &params, NULL);
    pose_in(&result);
    ck_assert(!result.trusted && isfinite(result.rmse) && isfinite(result.agreement));
    for (int i = 0; i < 36; i++)
        ck_assert(isfinite(result.covariance[i]) && isfinite(result.weak_directions[i]));
}

TEST(clouds_of_no_use_are_errors_that_keep_the_target)
{
    const rigid identity = rigid_identity();
    const scan_pair pair = sampled_pair(1000, &identity);
    lr_registration *registration = registration_for(&pair, NULL);
    const outcome before = align_with(registration, pair.source, NULL);
    outcome result = {.size = sizeof result};
    const vec3 same[] = {{{1, 2, 3}}, {{1, 2, 3}}, {{1, 2, 3}}},
               gaps[] = {{{NAN, 0, 0}}, {{1, 2, 3}}};
    const lr_status bad = LR_ERROR_ARGUMENT;
    FAILS(lr_registration_align(registration, test_cloud(), NULL, &result), bad, "source is empty");
    FAILS(lr_registration_align(registration, cloud_from(gaps, 2), NULL, &result), bad,
          "has 1 of 2");
    FAILS(lr_registration_align(registration, cloud_from(same, 3), NULL, &result), bad,
          "one place");
    ck_assert(same_bits(before, align_with(registration, pair.source, NULL)));
    FAILS(lr_registration_set_target(registration, test_cloud()), bad, "target is empty");
    FAILS(lr_registration_align(registration, pair.source, NULL, &result), LR_ERROR_STATE,
          "no target");
    lr_registration_destroy(registration);
}

TEST(a_bad_guess_or_a_null_argument_is_named)
{
    const rigid identity = rigid_identity();
    const scan_pair pair = sampled_pair(100, &identity);
    lr_registration *registration = registration_for(&pair, NULL);
    outcome result = {.size = sizeof result};
    const lr_status bad = LR_ERROR_ARGUMENT;
    const struct {
        int entry;
        double value;
        const char *words;
    } faults[] = {{3, NAN, "guess must be finite"},
                  {0, 1.01, "scales or shears"},
                  {1, 0.1, "scales or shears"},
                  {5, -1, "mirrors"},
                  {12, 2, "transposed"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        double guess[16];
        rigid_export(&identity, guess);
        guess[faults[i].entry] = faults[i].value;
        FAILS(lr_registration_align(registration, pair.source, guess, &result), bad,
              faults[i].words);
    }
    FAILS(lr_registration_align(NULL, pair.source, NULL, &result), bad,
          "registration must not be NULL");
    FAILS(lr_registration_align(registration, NULL, NULL, &result), bad, "source must not be NULL");
    FAILS(lr_registration_align(registration, pair.source, NULL, NULL), bad,
          "result must not be NULL");
    FAILS(lr_registration_align(registration, pair.source, NULL, &(outcome){0}), bad, "size is 0");
    FAILS(lr_registration_set_target(registration, NULL), bad, "target must not be NULL");
    FAILS(lr_registration_create(NULL, NULL), bad, "registration must not be NULL");
    lr_registration_destroy(registration);
}

#define REFUSES(field, value)                                                                      \
    do {                                                                                           \
        lr_registration_params params = default_params();                                          \
        lr_registration *registration;                                                             \
        params.field = value;                                                                      \
        FAILS(lr_registration_create(&params, &registration), LR_ERROR_ARGUMENT, #field " must");  \
    } while (0)

TEST(a_parameter_out_of_range_is_named)
{
    REFUSES(method, 99);
    REFUSES(coarse, -1);
    REFUSES(threads, -1);
    REFUSES(downsample, 2);
    REFUSES(voxel_size, -0.5);
    REFUSES(max_distance, NAN);
    REFUSES(neighbors, 2);
    REFUSES(robust, 5);
    REFUSES(robust_scale, INFINITY);
    REFUSES(tolerance, -1);
    REFUSES(max_iterations, 0);
    REFUSES(lock, 64);
    REFUSES(time_budget, -1);
}
