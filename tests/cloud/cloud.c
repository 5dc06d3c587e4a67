#include "cloud/extent.h"
#include "support/allocations.h"
#include "support/clouds.h"

REPEATED_TEST(points_and_fields_come_from_packed_unaligned_records, 2)
{
    enum { RECORD = 15, COUNT = 3 };
    char *records = TEST_ARRAY(char, 1 + RECORD * COUNT) + 1;
    for (int i = 0; i < COUNT; i++) {
        point_store(records + (size_t)i * RECORD, LR_TYPE_FLOAT32, vec3_of(i, 0.5, -i));
        memcpy(records + (size_t)i * RECORD + 13, &(uint16_t){(uint16_t)i}, sizeof(uint16_t));
    }
    lr_cloud *cloud = test_cloud();
    OK((run ? lr_cloud_borrow_points : lr_cloud_set_points)(cloud, records, LR_TYPE_FLOAT32, COUNT,
                                                            RECORD));
    OK(lr_cloud_set_field(cloud, "ring", records + 13, LR_TYPE_UINT16, 1, RECORD));
    ck_assert(points_equal(points_of(cloud, 0)[2], vec3_of(2, 0.5, -2)));
    ck_assert_int_eq(lr_cloud_find_field(cloud, "ring"), 0);
    ck_assert_mem_eq(lr_cloud_field_values(cloud, 0), ((uint16_t[]){0, 1, 2}), 6);
}

TEST(the_summary_counts_what_is_no_measurement)
{
    const vec3 points[] = {{{1, 2, 3}},        {{NAN, 0, 0}}, {{0, 0, 0}},
                           {{0, INFINITY, 0}}, {{0, 0, 0}},   {{3, -2, 1}}};
    lr_cloud_summary summary = {.size = sizeof summary};
    OK(lr_cloud_summarize(cloud_from(points, 6), &summary));
    ck_assert(summary.points == 4 && summary.skipped == 2 && summary.no_returns == 2);
    ck_assert(summary.min[1] == -2 && summary.max[2] == 3 && summary.centroid[0] == 1);

    OK(lr_cloud_summarize(cloud_from(points, 3), &summary));
    ck_assert_int_eq(summary.no_returns, 0); /* one point at the sensor is a point like any other */
    OK(lr_cloud_summarize(test_cloud(), &summary));
    ck_assert(summary.points == 0 && isnan(summary.min[0]) && isnan(summary.centroid[0]));
}

REPEATED_TEST(a_move_to_utm_keeps_digits_normals_and_no_returns, 2)
{
    vec3 *points = random_points(1, 100, vec3_of(20, 20, 2));
    points[3] = points[4] = vec3_of(0, 0, 0);
    lr_cloud *cloud = float_cloud_from(points, 100), *out = run ? cloud : test_cloud();
    points = points_of(cloud, 0);
    for (int axis = 0; axis < 3; axis++)
        OK(lr_cloud_set_field(cloud, (const char *[]){"nx", "ny", "nz"}[axis], &points->at[axis],
                              LR_TYPE_FLOAT64, 1, sizeof *points));

    const rigid move = pose_of(UTM_PLACE, vec3_of(0.1, 0.2, 2));
    double matrix[16], viewpoint[16];
    rigid_export(&move, matrix);
    OK(lr_cloud_transform(cloud, matrix, out));
    for (size_t i = 0; i < 100; i++) {
        EXPECT(vec3_norm(vec3_sub(cloud_point(out, i), rigid_apply(&move, points[i]))) < 1e-8,
               "point %zu", i);
        EXPECT(((const double *)lr_cloud_field_values(out, 1))[i] ==
                   mat3_apply(&move.rotation, points[i]).y,
               "normal %zu", i);
        EXPECT(cloud_can_use(out, cloud_point(out, i)) == (i != 3 && i != 4), "no-return %zu", i);
    }
    OK(lr_cloud_get_viewpoint(out, viewpoint));
    for (int i = 0; i < 16; i++)
        ck_assert_double_eq(viewpoint[i], matrix[i]);
}

TEST(a_small_move_keeps_floats_and_leaves_a_borrowed_buffer_alone)
{
    float buffer[6] = {1, 2, 3, 4, 5, 6};
    lr_cloud *cloud = test_cloud();
    OK(lr_cloud_borrow_points(cloud, buffer, LR_TYPE_FLOAT32, 2, 0));
    OK(lr_cloud_transform(cloud, (double[16]){1, 0, 0, 10, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                          cloud));
    ck_assert(lr_cloud_point_type(cloud) == LR_TYPE_FLOAT32 && cloud_point(cloud, 1).x == 14);
    ck_assert(buffer[3] == 4);
}

TEST(the_extent_ignores_strays_and_repeated_markers)
{
    vec3 *points = random_points(1, 10000, vec3_of(10, 0, 0));
    for (int i = 0; i < 10000; i += 2)
        points[i] = i % 100 ? vec3_of(999, 999, 999) : vec3_of(1e9, i, 0);
    const extent size = cloud_extent(cloud_from(points, 10000));
    ck_assert(vec3_norm(size.centre) < 1.5);
    ck_assert_double_eq_tol(size.radius, 5, 1);
}

TEST(refilling_a_cloud_allocates_nothing)
{
    const vec3 *points = random_points(1, 1100, vec3_of(1, 1, 1));
    lr_cloud *cloud = cloud_from(points, 1000);
    OK(lr_cloud_set_field(cloud, "time", points, LR_TYPE_FLOAT64, 1, 0));
    const long before = allocations_so_far();
    OK(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, 1100, 0));
    EXPECT(lr_cloud_field_count(cloud) == 0, "the old field is still there");
    OK(lr_cloud_set_field(cloud, "time", points, LR_TYPE_FLOAT64, 1, 0));
    ck_assert_int_eq(allocations_so_far(), before);
}

TEST(bad_arguments_are_named_and_change_nothing)
{
    const vec3 *points = random_points(1, 4, vec3_of(1, 1, 1));
    lr_cloud *cloud = cloud_from(points, 4);
    const lr_status bad = LR_ERROR_ARGUMENT;
    FAILS(lr_cloud_create(NULL), bad, "cloud must not be NULL");
    FAILS(lr_cloud_set_points(cloud, NULL, LR_TYPE_FLOAT32, 1, 0), bad, "xyz must not be NULL");
    FAILS(lr_cloud_set_points(cloud, points, LR_TYPE_INT32, 1, 0), bad, "type must be");
    FAILS(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, 1, 12), bad, "stride");
    FAILS(lr_cloud_borrow_points(cloud, points, LR_TYPE_FLOAT64, SIZE_MAX, 0), bad, "at most");
    FAILS(lr_cloud_set_field(cloud, "x", points, LR_TYPE_UINT8, 1, 0), bad, "coordinate");
    FAILS(lr_cloud_set_field(cloud, "a b", points, LR_TYPE_UINT8, 1, 0), bad, "blanks");
    FAILS(lr_cloud_set_field(cloud, "a", points, LR_TYPE_UINT8, 0, 0), bad, "width");
    FAILS(lr_cloud_set_rows(cloud, 3), bad, "rows must divide");
    FAILS(lr_cloud_set_viewpoint(cloud, (double[16]){0}), bad, "not rigid");
    ck_assert(lr_cloud_size(cloud) == 4 && lr_cloud_rows(cloud) == 1 &&
              !lr_cloud_field_count(cloud));
    ck_assert(lr_cloud_size(NULL) == 0 && !lr_cloud_field_name(cloud, 0));
}

REPEATED_TEST(two_no_returns_are_found_wherever_they_lie, 2)
{
    enum { COUNT = 301 };
    vec3 *points = random_points(1, COUNT, vec3_of(1, 1, 1));
    points[5].x = 0;
    for (size_t i = 0; i + 1 < COUNT; i++) {
        const vec3 before[2] = {points[i], points[i + 1]};
        points[i] = points[i + 1] = vec3_of(0, 0, 0);
        lr_cloud_summary summary = {.size = sizeof summary};
        OK(lr_cloud_summarize((run ? float_cloud_from : cloud_from)(points, COUNT), &summary));
        EXPECT(summary.no_returns == 2, "at %zu", i);
        points[i] = before[0], points[i + 1] = before[1];
    }
}
