#include "io/fixtures.h"

#include <unistd.h>

/* So many that the size suits both four and five columns. */
enum { POINTS = 200 };

static const char *put_scan(const char *name, size_t columns)
{
    random_stream random = random_start(1, 0);
    float values[5 * POINTS];
    for (size_t i = 0; i < columns * POINTS; i++)
        values[i] =
            (float)(i % columns < 3 ? 20 * random_normal(&random) : (double)(i / columns % 32));
    return put_bytes(name, values, columns * POINTS * sizeof(float));
}

static void expect_floats(const char *name, const void *values, size_t count)
{
    const span file = file_content(name);
    ck_assert_uint_eq(span_size(file), count * sizeof(float));
    EXPECT(memcmp(file.at, values, span_size(file)) == 0, "%s differs", name);
}

TEST(a_kitti_scan_is_rewritten_byte_for_byte)
{
    const lr_cloud *cloud = load(put_scan("a.bin", 4));
    ck_assert_uint_eq(cloud->count, POINTS);
    ck_assert_str_eq(lr_cloud_field_name(cloud, 0), "intensity");
    save(cloud, "b.BIN", LR_ENCODING_BINARY);
    expect_floats("b.BIN", file_content("a.bin").at, 4 * POINTS);
}

TEST(intensity_of_any_type_or_none_becomes_the_fourth_float)
{
    lr_cloud *cloud = cloud_of((double[]){0.1, 2, 3}, LR_TYPE_FLOAT64, 1);
    OK(lr_cloud_set_field(cloud, "ring", (uint16_t[]){5}, LR_TYPE_UINT16, 1, 0));
    save(cloud, "a.bin", LR_ENCODING_BINARY);
    expect_floats("a.bin", (float[]){0.1F, 2, 3, 0}, 4);
    OK(lr_cloud_set_field(cloud, "intensity", (uint8_t[]){200}, LR_TYPE_UINT8, 1, 0));
    save(cloud, "a.pcd.bin", LR_ENCODING_BINARY);
    expect_floats("a.pcd.bin", (float[]){0.1F, 2, 3, 200, 5}, 5);
}

TEST(utm_coordinates_are_not_rounded_unless_asked)
{
    enter_scratch();
    const lr_cloud *cloud = cloud_of((double[]){1, 4877429.62, 3}, LR_TYPE_FLOAT64, 1);
    FAILS(lr_cloud_write(cloud, "a.bin", NULL), LR_ERROR_ARGUMENT,
          "y = 4877429.62 would lose digits");
    ck_assert_int_ne(access("a.bin", F_OK), 0);

    lr_write_params params;
    OK(lr_write_params_init(&params, sizeof params));
    params.max_rounding = 0.25;
    OK(lr_cloud_write(cloud, "a.bin", &params));
    expect_point(load("a.bin"), 0, 1, 4877429.5, 3);
}

TEST(a_nuscenes_scan_has_five_columns_under_any_name)
{
    const lr_cloud *cloud = load(put_scan("a.pcd.bin", 5));
    ck_assert_uint_eq(cloud->count, POINTS);
    ck_assert_str_eq(lr_cloud_field_name(cloud, 1), "ring");
    ck_assert_float_eq(((const float *)lr_cloud_field_values(cloud, 1))[63], 31);
    expect_same_cloud(load(put_scan("renamed.bin", 5)), cloud);
}

TEST(a_kitti_scan_with_a_nuscenes_name_needs_its_format_set)
{
    expect_refusal(put_scan("a.pcd.bin", 4), "set the format");
    ck_assert_uint_eq(load_with("a.pcd.bin", LR_FORMAT_KITTI, false)->count, POINTS);
}

TEST(a_grid_of_small_integers_is_not_taken_for_rings)
{
    float values[4 * POINTS];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = (float)(i % 7);
    ck_assert_uint_eq(load(put_bytes("a.bin", values, sizeof values))->count, POINTS);
}

TEST(other_data_named_bin_is_refused)
{
    random_stream random = random_start(2, 0);
    uint64_t noise[POINTS];
    double doubles[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        noise[i] = random_bits(&random);
        doubles[i] = 20 * random_normal(&random);
    }
    expect_refusal(put_bytes("a.bin", noise, sizeof noise), "do not look like float32");
    expect_refusal(put_bytes("a.bin", doubles, sizeof doubles), "do not look like float32");
    expect_refusal(put_bytes("a.bin", noise, 30), "truncated");
}
