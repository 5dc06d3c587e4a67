/* tests/python/test_descriptors.py holds these against their formulas. */
#include "support/allocations.h"
#include "support/clouds.h"

#include <stdlib.h>

static lr_descriptor_params descriptor_params(lr_descriptor descriptor, double radius)
{
    lr_descriptor_params params;
    OK(lr_descriptor_params_init(&params, sizeof params));
    params.descriptor = descriptor;
    params.radius = radius;
    return params;
}

static float *descriptors_of(const lr_cloud *cloud, const lr_descriptor_params *params,
                             lr_filter_result *result)
{
    float *values = TEST_ARRAY(float, cloud->count *lr_descriptor_width(params->descriptor));
    OK(lr_compute_descriptors(cloud, NULL, params, NULL, values, result));
    return values;
}

static lr_cloud *box_of_points(size_t count)
{
    return cloud_from(random_points(1, count, vec3_of(3, 3, 1)), count);
}

REPEATED_TEST(a_plane_fills_only_the_middle_bins, 2)
{
    enum { COUNT = 500 };
    vec3 *points = random_points(1, COUNT, vec3_of(3, 3, 0));
    for (size_t i = 0; i < COUNT; i++)
        points[i].z = 0.5 * points[i].x - 2;
    const lr_descriptor_params params = descriptor_params(run, 0);
    const float *values = descriptors_of(cloud_from(points, COUNT), &params, NULL);
    const size_t bins = run == LR_DESCRIPTOR_PFH ? 125 : 11;
    for (size_t i = 0; i < COUNT * lr_descriptor_width(run); i++)
        EXPECT(i % bins == bins / 2 ? values[i] > 99.999F : values[i] == 0, "value %zu is %g", i,
               values[i]);
}

REPEATED_TEST(descriptors_have_the_same_bits_on_any_threads_and_kernels, 2)
{
    const lr_cloud *cloud = box_of_points(1500);
    lr_descriptor_params params = descriptor_params(run, 0.6);
    const float *expected = descriptors_of(cloud, &params, NULL);
    params.threads = 3;
    setenv("LIDARREG_SIMD", "portable", 1);
    ck_assert_mem_eq(descriptors_of(cloud, &params, NULL), expected,
                     cloud->count * lr_descriptor_width(run) * sizeof *expected);
}

REPEATED_TEST(ignored_and_stray_points_change_no_other_descriptor, 2)
{
    enum { COUNT = 400 };
    const lr_cloud *clean = box_of_points(COUNT);
    vec3 *points = points_of(clean, 4); /* two of them stay at the sensor */
    points[COUNT] = vec3_of(1e9, 0, 0);
    points[COUNT + 1].x = NAN;
    const lr_descriptor_params params = descriptor_params(run, 0.9);
    lr_filter_result result = {.size = sizeof result};
    const float *expected = descriptors_of(clean, &params, NULL);
    const float *values = descriptors_of(cloud_from(points, COUNT + 4), &params, &result);
    ck_assert(result.points == COUNT + 1 && result.ignored == 3 && result.scale == 0.9);
    const size_t width = lr_descriptor_width(run);
    for (size_t i = 0; i < COUNT * width; i++)
        EXPECT(fabsf(values[i] - expected[i]) <= 1e-5F * expected[i], "value %zu changed", i);
    for (size_t i = 0; i < 4 * width; i++)
        EXPECT(i < width ? values[COUNT * width + i] == 0 : isnan(values[COUNT * width + i]),
               "added value %zu", i);
}

TEST(given_normals_allow_any_number_of_points)
{
    const vec3 points[3] = {{{1, 0, 0}}, {{2, 0, 0}}, {{3, 0, 0}}};
    const float normals[9] = {1, 0, 0, -1, 0, 0, 0, 0, 0}; /* along the line, and none */
    for (size_t count = 0; count <= 3; count++) {
        float values[3 * 33] = {0}, sum = 0;
        uint8_t chosen[3];
        lr_filter_result result = {.size = sizeof result};
        const lr_cloud *cloud = cloud_from(points, count);
        OK(lr_find_keypoints(cloud, normals, NULL, NULL, chosen, NULL, NULL));
        OK(lr_compute_descriptors(cloud, normals, NULL, NULL, values, &result));
        ck_assert_int_eq(result.points, MIN(count, 2));
        for (int i = 0; i < 33; i++)
            sum += values[i];
        ck_assert_float_eq(sum, count < 2 ? 0 : 600);
    }
}

TEST(keypoints_lie_along_a_crease)
{
    enum { COUNT = 4000 };
    vec3 *points = random_points(1, COUNT, vec3_of(2, 2, 0));
    for (size_t i = 0; i < COUNT; i++)
        points[i].z = fabs(points[i].x) - 3;
    lr_keypoint_params params;
    OK(lr_keypoint_params_init(&params, sizeof params));
    params.share = 0.035;
    uint8_t *chosen = TEST_ARRAY(uint8_t, COUNT);
    lr_filter_result result = {.size = sizeof result};
    OK(lr_find_keypoints(cloud_from(points, COUNT), NULL, &params, NULL, chosen, NULL, &result));
    ck_assert_int_eq(result.points, 140);
    for (size_t i = 0; i < COUNT; i++)
        EXPECT(!chosen[i] || fabs(points[i].x) < 0.2, "a keypoint at x = %g", points[i].x);
}

TEST(a_share_holds_where_all_points_tie)
{
    enum { COUNT = 1000 };
    const lr_cloud *plane = cloud_from(random_points(1, COUNT, vec3_of(2, 2, 0)), COUNT);
    uint8_t *chosen = TEST_ARRAY(uint8_t, COUNT);
    OK(lr_find_keypoints(plane, NULL, NULL, NULL, chosen, NULL, NULL));
    int count = 0;
    for (size_t i = 0; i < COUNT; i++)
        count += chosen[i];
    ck_assert_int_eq(count, 300);
}

TEST(bad_requests_for_features_name_their_cause)
{
    const lr_cloud *cloud = box_of_points(5000);
    float *values = TEST_ARRAY(float, 5000 * 125);
    lr_descriptor_params params = descriptor_params(LR_DESCRIPTOR_PFH, 100);
    FAILS(lr_compute_descriptors(cloud, NULL, &params, NULL, values, NULL), LR_ERROR_ARGUMENT,
          "4096 points that PFH allows");
    params = descriptor_params(2, 0);
    FAILS(lr_compute_descriptors(cloud, NULL, &params, NULL, values, NULL), LR_ERROR_ARGUMENT,
          "descriptor");
    params = descriptor_params(LR_DESCRIPTOR_FPFH, NAN);
    FAILS(lr_compute_descriptors(cloud, NULL, &params, NULL, values, NULL), LR_ERROR_ARGUMENT,
          "radius");
    FAILS(lr_compute_descriptors(box_of_points(2), NULL, NULL, NULL, values, NULL),
          LR_ERROR_ARGUMENT, "normals need 3 usable points");

    const lr_keypoint_params keypoints = {.size = sizeof keypoints, .neighbors = 10, .share = 2};
    FAILS(lr_find_keypoints(cloud, NULL, &keypoints, NULL, (uint8_t *)values, NULL, NULL),
          LR_ERROR_ARGUMENT, "share");
    const lr_match_params matching = {.size = sizeof matching, .k = 2, .mutual = true};
    FAILS(lr_match_descriptors(values, 1, values, 1, 3, &matching, NULL, NULL, NULL),
          LR_ERROR_ARGUMENT, "a k of 1");
    FAILS(lr_match_descriptors(values, 1, values, 1, 0, NULL, NULL, NULL, NULL), LR_ERROR_ARGUMENT,
          "width");
    FAILS(lr_match_descriptors(values, 1, NULL, 1, 3, NULL, NULL, NULL, NULL), LR_ERROR_ARGUMENT,
          "target must not be NULL");
}

static lr_status run_feature_call(int which, const lr_cloud *cloud, const lr_progress *progress,
                                  float *values)
{
    const lr_match_params mutual = {.size = sizeof mutual, .k = 1, .threads = 1, .mutual = true};
    if (which == 0)
        return lr_compute_descriptors(cloud, NULL, NULL, progress, values, NULL);
    if (which == 1)
        return lr_find_keypoints(cloud, NULL, NULL, progress, (uint8_t *)values, NULL, NULL);
    return lr_match_descriptors(values, 50, values, 50, 33, &mutual, progress, NULL, NULL);
}

static int32_t cancel(void *user, const char *stage, double done)
{
    (void)user, (void)stage, (void)done;
    return 1;
}

REPEATED_TEST(feature_calls_survive_a_cancel_and_any_failed_allocation, 3)
{
    const lr_cloud *cloud = box_of_points(100);
    float *values = TEST_ARRAY(float, 100 * 33);
    FAILS(run_feature_call(run, cloud, &(lr_progress){cancel, NULL}, values), LR_ERROR_CANCELLED,
          "cancelled");
    lr_status status = LR_ERROR_MEMORY;
    long successes = 0;
    for (; status == LR_ERROR_MEMORY; successes++) {
        fail_allocation_after(successes);
        status = run_feature_call(run, cloud, NULL, values);
    }
    fail_allocation_after(-1);
    ck_assert(status == LR_OK && successes > 3);
}
