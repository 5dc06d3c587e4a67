/* Points from ranges and angles. */
#include "io/fixtures.h"

static lr_ranges_params sweep(double start, double step)
{
    lr_ranges_params params;
    OK(lr_ranges_params_init(&params, sizeof params));
    params.start_angle = start;
    params.angle_step = step;
    return params;
}

TEST(decreasing_and_listed_angles_give_the_same_points)
{
    const double ranges[] = {1, 2, 3}, reversed[] = {3, 2, 1}, angles[] = {-M_PI_2, 0, M_PI_2};
    const vec3 expected[] = {vec3_of(0, -1, 0), vec3_of(2, 0, 0), vec3_of(0, 3, 0)};
    const lr_ranges_params up = sweep(-M_PI_2, M_PI_2), down = sweep(M_PI_2, -M_PI_2);
    lr_cloud *rising = new_cloud(), *falling = new_cloud(), *listed = new_cloud();
    OK(lr_cloud_from_ranges(ranges, NULL, NULL, LR_TYPE_FLOAT64, 3, &up, rising));
    OK(lr_cloud_from_ranges(reversed, NULL, NULL, LR_TYPE_FLOAT64, 3, &down, falling));
    OK(lr_cloud_from_ranges(ranges, angles, NULL, LR_TYPE_FLOAT64, 3, NULL, listed));
    expect_same_cloud(listed, rising);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_double_lt(vec3_norm(vec3_sub(cloud_point(rising, i), expected[i])), 1e-15);
        ck_assert_double_lt(vec3_norm(vec3_sub(cloud_point(falling, 2 - i), expected[i])), 1e-15);
    }
}

TEST(only_ranges_within_the_limits_count)
{
    const float ranges[] = {0.25F, 0.5F, NAN, 8, 8.5F, INFINITY, -1}, all[] = {0, 1, 2, 3, 4, 5, 6};
    lr_ranges_params params = sweep(-0.1, 0.1);
    params.min_range = 0.5;
    params.max_range = 8;
    lr_cloud *cloud = new_cloud();
    OK(lr_cloud_from_ranges(ranges, NULL, all, LR_TYPE_FLOAT32, 7, &params, cloud));
    ck_assert_uint_eq(cloud->count, 2);
    ck_assert_uint_eq(cloud->left_out, 5);
    expect_point(cloud, 0, 0.5, 0, 0);
    expect_field(cloud, "intensity", LR_TYPE_FLOAT32, 1, (float[]){1, 3});

    params.keep_non_finite = true;
    OK(lr_cloud_from_ranges(ranges, NULL, all, LR_TYPE_FLOAT32, 7, &params, cloud));
    expect_field(cloud, "intensity", LR_TYPE_FLOAT32, 1, all);
    for (size_t i = 0; i < 7; i++)
        ck_assert(point_is_finite(cloud_point(cloud, i)) == (i == 1 || i == 3));
}

static void expect_bad(const double *angles, lr_ranges_params params, const char *words)
{
    FAILS(lr_cloud_from_ranges((double[]){1, 2}, angles, NULL, LR_TYPE_FLOAT64, 2, &params,
                               new_cloud()),
          LR_ERROR_ARGUMENT, words);
}

TEST(beams_need_one_source_of_angles_and_ordered_limits)
{
    expect_bad(NULL, sweep(1, 0), "angle_step must not be 0");
    expect_bad((double[]){0, 1}, sweep(0, 1), "either angles");
    expect_bad(NULL, sweep(NAN, 1), "start_angle");
    lr_ranges_params params = sweep(0, 1);
    params.min_range = 2;
    params.max_range = 1;
    expect_bad(NULL, params, "min_range must not exceed");
    FAILS(lr_cloud_from_ranges("", NULL, NULL, LR_TYPE_UINT8, 1, NULL, new_cloud()),
          LR_ERROR_ARGUMENT, "type");
    OK(lr_cloud_from_ranges(NULL, NULL, NULL, LR_TYPE_FLOAT32, 0, NULL, new_cloud()));
}
