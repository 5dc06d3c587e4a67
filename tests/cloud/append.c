#include "support/clouds.h"

static const vec3 POINTS[] = {{{1, 2, 3}}, {{0, 0, 0}}, {{NAN, 0, 0}}, {{0, 0, 0}}, {{4, 5, 6.1}}};
static const uint8_t RINGS[] = {10, 11, 12, 13, 14};

TEST(append_keeps_measurements_and_the_fields_that_both_have)
{
    lr_cloud *merged = test_cloud(), *floats = float_cloud_from(POINTS, 5),
             *doubles = cloud_from(POINTS + 4, 1);
    OK(lr_cloud_set_field(floats, "own", RINGS, LR_TYPE_UINT8, 1, 0));
    OK(lr_cloud_set_field(floats, "label", RINGS, LR_TYPE_UINT8, 1, 0));
    OK(lr_cloud_set_field(floats, "ring", RINGS, LR_TYPE_UINT8, 1, 0));
    OK(lr_cloud_set_metadata(floats, "crs", "first"));
    OK(lr_cloud_set_field(doubles, "ring", RINGS + 2, LR_TYPE_UINT8, 1, 0));
    OK(lr_cloud_set_field(doubles, "label", RINGS, LR_TYPE_INT8, 1, 0));

    OK(lr_cloud_append(merged, floats));
    ck_assert(merged->count == 2 && merged->field_count == 3 && merged->type == LR_TYPE_FLOAT32);
    OK(lr_cloud_append(merged, doubles));
    ck_assert(merged->count == 3 && merged->field_count == 1);
    ck_assert_str_eq(lr_cloud_field_name(merged, 0), "ring");
    ck_assert_mem_eq(lr_cloud_field_values(merged, 0), ((uint8_t[]){10, 14, 12}), 3);
    ck_assert_str_eq(lr_cloud_metadata(merged, "crs"), "first");
    ck_assert(points_equal(cloud_point(merged, 0), POINTS[0]));
    ck_assert(points_equal(cloud_point(merged, 1), vec3_of(4, 5, 6.1F)));
    ck_assert(points_equal(cloud_point(merged, 2), POINTS[4]));
    FAILS(lr_cloud_append(merged, merged), LR_ERROR_ARGUMENT, "another cloud");
}

TEST(append_copies_borrowed_points)
{
    const float borrowed[2][4] = {{1, 2, 3, -1}, {7, 8, 9, -1}};
    lr_cloud *merged = test_cloud();
    OK(lr_cloud_borrow_points(merged, borrowed, LR_TYPE_FLOAT32, 2, sizeof *borrowed));
    OK(lr_cloud_append(merged, float_cloud_from(POINTS, 1)));
    float found[9];
    OK(lr_cloud_get_points(merged, found, LR_TYPE_FLOAT32, 0));
    ck_assert_mem_eq(found, ((float[]){1, 2, 3, 7, 8, 9, 1, 2, 3}), sizeof found);
}
