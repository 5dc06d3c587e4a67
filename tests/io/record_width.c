/* The number of columns of a .bin. */
#include "io/warnings.h"

#include <ftw.h>
#include <stdlib.h>

typedef enum further_columns { ZEROS, RINGS_AND_TIMES, NORMALS, COLORS, KINDS } further_columns;

static double further_value(further_columns kind, size_t place, size_t point, vec3 normal)
{
    if (kind == NORMALS && place < 3)
        return normal.at[place];
    if (kind == COLORS)
        return floor(255 * fabs(normal.at[place % 3]));
    if (kind == RINGS_AND_TIMES)
        return place == 1 ? (double)(point % 64) : 1e-6 * (double)(point * (place + 1));
    return 0;
}

static void expect_read_right(const lr_cloud *cloud, size_t count, size_t columns,
                              further_columns kind, const char *name)
{
    random_stream random = random_start(columns, 0);
    float *values = calloc(count * columns, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        const vec3 normal = vec3_unit(
            vec3_of(random_normal(&random), random_normal(&random), random_normal(&random)));
        for (size_t k = 0; k < columns; k++)
            values[i * columns + k] = (float)(k < 3 ? cloud_point(cloud, i).at[k]
                                                    : further_value(kind, k - 3, i, normal));
    }
    put_bytes("a.bin", values, count * columns * sizeof *values);
    free(values);
    lr_cloud *found;
    OK(lr_cloud_create(&found));
    OK(lr_cloud_read(found, "a.bin", NULL));
    EXPECT(found->count == count && found->field_count == columns - 3 &&
               memcmp(found->xyz, cloud->xyz, count * cloud->stride) == 0,
           "%s with %zu columns of kind %d has %zu fields", name, columns, kind,
           found->field_count);
    DID_NOT_WARN();
    lr_cloud_destroy(found);
}

/* Ground and a round wall, with the beams firing high and low in turn. */
static lr_cloud *spinning_scan(size_t count, bool is_shuffled, uint64_t seed)
{
    random_stream random = random_start(seed, 0);
    lr_cloud *cloud = new_cloud();
    OK(cloud_reset(cloud, LR_TYPE_FLOAT32, count));
    for (size_t i = 0; i < count; i++) {
        const size_t ray = is_shuffled ? random_bits(&random) % count : i;
        const double azimuth = 2 * M_PI * (double)ray / (double)count;
        const double slope = tan((ray % 2 ? 1 : -15) * DEGREE + (double)(ray % 16) * DEGREE * 0.9);
        const double reach =
            MIN(slope < 0 ? -1.7 / slope : INFINITY, 30) + 0.02 * random_normal(&random);
        cloud_store_point(cloud, i,
                          vec3_of(reach * cos(azimuth), reach * sin(azimuth), reach * slope));
    }
    cloud_finish(cloud);
    return cloud;
}

REPEATED_TEST(the_columns_are_told_in_any_order_of_the_points, 4)
{
    const size_t count = run < 2 ? 240 : 6000;
    const lr_cloud *cloud = spinning_scan(count, run % 2, (uint64_t)run);
    for (size_t columns = 3; columns <= 7; columns++)
        for (further_columns kind = 0; kind < KINDS; kind++)
            expect_read_right(cloud, count, columns, kind, "the scan");
}

TEST(a_small_object_with_normals_is_not_taken_for_twice_the_points)
{
    random_stream random = random_start(3, 0);
    float values[600][6];
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        const vec3 normal = vec3_unit(
            vec3_of(random_normal(&random), random_normal(&random), random_normal(&random)));
        for (size_t k = 0; k < 6; k++)
            values[i][k] = (float)(normal.at[k % 3] * (k < 3 ? 0.07 : 1));
    }
    const lr_cloud *cloud = load(put_bytes("a.bin", values, sizeof values));
    ck_assert_uint_eq(cloud->count, COUNT_OF(values));
    ck_assert_str_eq(lr_cloud_field_name(cloud, 2), "normal_z");
}

TEST(columns_that_the_values_do_not_show_are_left_to_the_option)
{
    random_stream random = random_start(4, 0);
    float values[2400];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = (float)random_normal(&random);
    ck_assert_uint_eq(load(put_bytes("a.bin", values, sizeof values))->count, 600);
    WARNED("set columns");
    expect_point(load_as("a.bin", (lr_read_params){.columns = 3}), 1, values[3], values[4],
                 values[5]);
    DID_NOT_WARN();
    expect_point(load_as("a.bin", (lr_read_params){.columns = 2}), 1, values[2], values[3], 0);
    expect_refusal(put_bytes("a.bin", values, 599 * 12), "set columns");

    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = i % 8 < 3 ? 20 * values[i] : (float)(i % 8 == 3);
    expect_refusal(put_bytes("a.bin", values, sizeof values), "every 8");
    ck_assert_uint_eq(load_as("a.bin", (lr_read_params){.columns = 8})->count, 300);
}

TEST(three_columns_cut_at_a_multiple_of_16_bytes_are_truncated)
{
    expect_refusal(put_bytes("a.bin", spinning_scan(6000, false, 1)->xyz, 16 * 4000),
                   "of 3 float32");
}

TEST(few_points_are_read_right_or_with_a_warning)
{
    random_stream random = random_start(7, 0);
    const lr_cloud *scan = spinning_scan(6000, false, 1);
    float values[7 * 40];
    for (size_t columns = 3; columns <= 7; columns++)
        for (size_t count = 4; count <= 40; count += 4) {
            for (size_t i = 0; i < count * columns; i++)
                values[i] = (float)(i % columns < 3 ? cloud_point(scan, i / columns).at[i % columns]
                                                    : random_normal(&random));
            lr_cloud *cloud;
            OK(lr_cloud_create(&cloud));
            const char *path = put_bytes("a.bin", values, count * columns * sizeof *values);
            if (lr_cloud_read(cloud, path, NULL) == LR_OK && cloud->count != count)
                WARNED("set columns");
            lr_cloud_destroy(cloud);
        }
}

TEST(a_first_column_of_times_is_reported_and_can_be_passed_over)
{
    const lr_cloud *scan = spinning_scan(600, false, 1);
    float values[600][4];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        for (size_t k = 0; k < 4; k++)
            values[i][k] = (float)(k ? cloud_point(scan, i).at[k - 1] : 1e-4 * (double)i);
    load(put_bytes("a.bin", values, sizeof values));
    WARNED("x_column");
    const lr_read_params columns = {.x_column = 2, .y_column = 3, .z_column = 4};
    ck_assert_mem_eq(load_as("a.bin", columns)->xyz, scan->xyz, scan->count * scan->stride);
    DID_NOT_WARN();
}

static int checked_scans;

static int check_if_scan(const char *path, const struct stat *about, int kind)
{
    (void)about;
    if (kind != FTW_F || !span_ends_with(span_of(path), ".bin"))
        return 0;
    lr_cloud *cloud;
    OK(lr_cloud_create(&cloud));
    OK(lr_cloud_read(cloud, path, NULL));
    ck_assert_uint_eq(cloud->count * 16, (size_t)about->st_size);
    /* So many points that the size divides by 16 with any number of columns. */
    for (size_t columns = 3; columns <= 6; columns++)
        expect_read_right(cloud, cloud->count / 4 * 4, columns, checked_scans % KINDS, path);
    lr_cloud_destroy(cloud);
    checked_scans++;
    return 0;
}

DATA_TEST(every_kitti_scan_is_read_with_3_to_6_columns)
{
    char *folders[] = {realpath(data_path("kitti"), NULL),
                       realpath(data_path("drives/highway"), NULL)};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        ck_assert_int_eq(ftw(folders[i], check_if_scan, 4), 0);
        free(folders[i]);
    }
    ck_assert_int_ge(checked_scans, 30);
}

DATA_TEST(five_columns_without_rings_are_told)
{
    lr_cloud_summary summary = {.size = sizeof summary};
    OK(lr_cloud_summarize(load(data_path("../cases/bin_five_columns/scan.bin")), &summary));
    ck_assert_int_eq(summary.points, 12000);
    ck_assert_double_eq_tol(summary.min[2], -1.81, 0.005);
    ck_assert_double_eq_tol(summary.max[2], 7.40, 0.005);
}
