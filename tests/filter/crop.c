#include "support/clouds.h"

enum { COUNT = 40000 };

static lr_crop_params no_limits(void)
{
    lr_crop_params params;
    OK(lr_crop_params_init(&params, sizeof params));
    return params;
}

REPEATED_TEST(crop_matches_its_definition, 8)
{
    const vec3 place = run & 1 ? UTM_PLACE : vec3_of(1, 2, 3);
    vec3 *points = random_points((uint64_t)run, COUNT, vec3_of(10, 10, 5));
    for (size_t i = 0; i < COUNT; i++)
        points[i] = vec3_add(points[i], place);
    points[5].y = NAN;
    points[6] = points[7] = place;
    lr_cloud *cloud = cloud_from(points, COUNT), *out = test_cloud();
    const double viewpoint[16] = {1, 0, 0, place.x, 0, 1, 0, place.y, 0, 0, 1, place.z, 0, 0, 0, 1};
    OK(lr_cloud_set_viewpoint(cloud, viewpoint));
    OK(lr_cloud_set_field(cloud, "copy", points, LR_TYPE_FLOAT64, 3, 0));

    const lr_crop_params params = {sizeof params,
                                   2,
                                   9,
                                   place.x - 7,
                                   place.x + 6,
                                   place.y - 5,
                                   place.y + 8,
                                   place.z - 4,
                                   place.z + 3,
                                   (run & 2) != 0,
                                   .threads = run & 4 ? 3 : 1};
    int64_t *kept = TEST_ARRAY(int64_t, COUNT), found = 0;
    lr_filter_result result = {.size = sizeof result};
    OK(lr_crop(cloud, &params, NULL, out, kept, &result));

    const vec3 *copies = lr_cloud_field_values(out, 0);
    for (int64_t i = 0; i < COUNT; i++) {
        const vec3 p = vec3_sub(points[i], place);
        const bool inside = vec3_norm(p) >= 2 && vec3_norm(p) <= 9 && p.x >= -7 && p.x <= 6 &&
                            p.y >= -5 && p.y <= 8 && p.z >= -4 && p.z <= 3;
        if (inside == params.invert || (i >= 5 && i <= 7))
            continue;
        EXPECT(found < result.points && kept[found] == i, "point %d is missing", (int)i);
        EXPECT(points_equal(cloud_point(out, (size_t)found), points[i]) &&
                   points_equal(copies[found], points[i]),
               "point %d changed", (int)i);
        found++;
    }
    ck_assert_int_eq(result.points, found);
    ck_assert_int_eq(result.ignored, 3);
    ck_assert(points_equal(out->viewpoint.translation, place));
}

TEST(crop_includes_its_limits)
{
    const vec3 points[] = {{{3, 4, 0}}, {{3, 4, 0.001}}, {{3, 3.999, 0}}};
    lr_crop_params params = no_limits();
    params.min_range = params.max_range = 5;
    params.min_x = params.max_x = 3;
    lr_cloud *out = test_cloud();
    OK(lr_crop(float_cloud_from(points, 3), &params, NULL, out, NULL, NULL));
    ck_assert_uint_eq(lr_cloud_size(out), 1);
    ck_assert_int_eq(lr_cloud_point_type(out), LR_TYPE_FLOAT32);
}

TEST(crop_names_a_bad_limit)
{
    lr_cloud *cloud = test_cloud(), *out = test_cloud();
    lr_crop_params params = no_limits();
    FAILS(lr_crop(cloud, &params, NULL, cloud, NULL, NULL), LR_ERROR_ARGUMENT, "another cloud");
    params.max_y = NAN;
    FAILS(lr_crop(cloud, &params, NULL, out, NULL, NULL), LR_ERROR_ARGUMENT, "max_y must be a");
    params.min_y = 2;
    params.max_y = 1;
    FAILS(lr_crop(cloud, &params, NULL, out, NULL, NULL), LR_ERROR_ARGUMENT, "exceed max_y");
    params.min_range = -1;
    FAILS(lr_crop(cloud, &params, NULL, out, NULL, NULL), LR_ERROR_ARGUMENT, "min_range");
}
