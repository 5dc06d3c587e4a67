#include "io/fixtures.h"

#define XYZ "VERSION 0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\n"
#define TWO_POINTS XYZ "WIDTH 2\nHEIGHT 1\nPOINTS 2\n"

static const float SIX[] = {1, 2, 3, 4, 5, 6};

static lr_cloud *load_text(const char *content)
{
    return load(put_text("a.pcd", content));
}

static const char *put_binary(const char *header, const void *data, size_t size)
{
    append_bytes(put_text("a.pcd", header), data, size);
    return "a.pcd";
}

static void expect_six(const lr_cloud *cloud)
{
    ck_assert_uint_eq(cloud->count, 2);
    expect_point(cloud, 0, 1, 2, 3);
    expect_point(cloud, 1, 4, 5, 6);
}

TEST(double_coordinates_are_read_at_full_precision)
{
    const double utm[] = {493994.87, 4877429.620000001, 123.93};
    const char *header = "FIELDS x y z\nSIZE 8 8 8\nTYPE F F F\nPOINTS 1\nDATA binary\n";
    expect_point(load(put_binary(header, utm, sizeof utm)), 0, utm[0], utm[1], utm[2]);
    expect_point(load_text("FIELDS x y z\nSIZE 8 8 8\nTYPE F F F\nPOINTS 1\nDATA ascii\n"
                           "493994.87 4877429.620000001 123.93\n"),
                 0, utm[0], utm[1], utm[2]);
}

TEST(text_with_more_digits_than_its_declared_floats_is_read_as_doubles)
{
    const lr_cloud *cloud = load_text(TWO_POINTS "DATA ascii\n0.1 0.2 0.3\n1 5400000.1 3\n");
    expect_point(cloud, 0, 0.1, 0.2, 0.3);
    expect_point(cloud, 1, 1, 5400000.1, 3);
    cloud = load_text(TWO_POINTS "DATA ascii\n0.123456789 2 3\n493994.88 5400000.500000 3\n");
    expect_point(cloud, 1, 493994.875, 5400000.5, 3);
    ck_assert_int_eq(cloud->type, LR_TYPE_FLOAT32);
}

TEST(integer_coordinates_are_exact_or_refused)
{
    expect_point(load_text("FIELDS x y z\nSIZE 4 2 8\nTYPE I U I\nPOINTS 1\nDATA ascii\n"
                           "-2147483647 65535 5000000001\n"),
                 0, -2147483647, 65535, 5000000001);
    expect_refusal(put_text("a.pcd", "FIELDS x y z\nSIZE 8 8 8\nTYPE I I I\nPOINTS 1\nDATA ascii\n"
                                     "1 9007199254740993 3\n"),
                   "y of point 1 has more digits");
}

TEST(names_keywords_and_type_letters_may_have_any_case)
{
    const lr_cloud *cloud =
        load_text("fields Z Intensity X Y GpsTime\nsize 4 1 4 4 2\ntype f u f f i\n"
                  "points 2\ndata ASCII\n3 7 1 2 -1\n6 8 4 5 -2\n");
    expect_six(cloud);
    expect_field(cloud, "intensity", LR_TYPE_UINT8, 1, (uint8_t[]){7, 8});
    expect_field(cloud, "GpsTime", LR_TYPE_INT16, 1, (int16_t[]){-1, -2});
}

TEST(the_oldest_headers_need_no_sizes_or_shape)
{
    expect_six(load_text("# .PCD v.5\nCOLUMNS x y z\nPOINTS 2\nDATA ascii\n1 2 3\n4 5 6"));
}

TEST(padding_is_dropped_and_wide_and_repeated_fields_are_kept)
{
    const lr_cloud *cloud =
        load_text("FIELDS x y _ z h _ h h_2 X\nSIZE 4 4 1 4 2 1 1 1 1\nTYPE F F U F U U U U U\n"
                  "COUNT 1 1 2 1 2 1 1 1 1\nPOINTS 2\nDATA ascii\n"
                  "1 2 0 0 3 10 11 0 12 13 14\n4 5 -1 nan 6 20 21 0 22 23 24\n");
    expect_six(cloud);
    ck_assert_uint_eq(cloud->field_count, 4);
    expect_field(cloud, "h", LR_TYPE_UINT16, 2, (uint16_t[]){10, 11, 20, 21});
    expect_field(cloud, "h_2_2", LR_TYPE_UINT8, 1, (uint8_t[]){12, 22});
    expect_field(cloud, "h_2", LR_TYPE_UINT8, 1, (uint8_t[]){13, 23});
    expect_field(cloud, "X_2", LR_TYPE_UINT8, 1, (uint8_t[]){14, 24});
}

TEST(an_organised_cloud_keeps_its_rows_only_with_all_its_points)
{
    put_text("a.pcd", "FIELDS x y z label\nWIDTH 2\nHEIGHT 2\nDATA ascii\n"
                      "nan nan nan 0\n1 2 3 1\n0 inf 0 2\n4 5 6 3\n");
    const lr_cloud *finite = load("a.pcd"), *all = load_with("a.pcd", LR_FORMAT_AUTO, true);
    expect_six(finite);
    expect_field(finite, "label", LR_TYPE_FLOAT32, 1, (float[]){1, 3});
    ck_assert_uint_eq(finite->left_out, 2);
    ck_assert_uint_eq(finite->rows, 1);
    ck_assert_uint_eq(all->count, 4);
    save(all, "b.pcd", LR_ENCODING_ASCII);
    ck_assert_ptr_nonnull(strstr(file_content("b.pcd").at, "WIDTH 2\nHEIGHT 2\n"));
}

TEST(the_viewpoint_is_a_position_and_a_quaternion_with_w_first)
{
    const lr_cloud *cloud =
        load_text(TWO_POINTS "VIEWPOINT 7 8 9 0.707107 0 0 0.707107\nDATA ascii\n1 2 3\n4 5 6\n");
    expect_six(cloud);
    const vec3 ahead = rigid_apply(&cloud->viewpoint, vec3_of(1, 0, 0));
    ck_assert_double_lt(vec3_norm(vec3_sub(ahead, vec3_of(7, 9, 9))), 1e-14);
}

TEST(padding_may_follow_the_points_but_further_points_may_not)
{
    static const char ZEROS[12 * 300] = {0};
    append_bytes(put_binary(TWO_POINTS "DATA binary\n", SIX, sizeof SIX), ZEROS, sizeof ZEROS);
    expect_six(load("a.pcd"));
    expect_refusal(put_binary(XYZ "POINTS 1\nDATA binary\n", SIX, sizeof SIX), "holds 2 rows");
}

/* An LZF block of one literal run. */
static const char *put_compressed(const char *header, const float *values, uint32_t size)
{
    put_binary(header, (uint32_t[]){size + 1, size}, 8);
    append_bytes("a.pcd", &(uint8_t){(uint8_t)(size - 1)}, 1);
    append_bytes("a.pcd", values, size);
    return "a.pcd";
}

TEST(a_compressed_block_holds_columns_with_or_without_the_padding)
{
    const char *header = "FIELDS x _ y z\nPOINTS 2\nDATA binary_compressed\n";
    expect_six(load(put_compressed(header, (float[]){1, 4, 2, 5, 3, 6}, 24)));
    expect_six(load(put_compressed(header, (float[]){1, 4, 0, 0, 2, 5, 3, 6}, 32)));
    expect_refusal(put_compressed(header, SIX, 20), "unpacks to 20 bytes");
}

TEST(a_compressed_block_that_cannot_be_so_large_is_refused)
{
    const char *header = XYZ "POINTS 300000000\nDATA binary_compressed\n";
    expect_refusal(put_binary(header, (uint32_t[]){4, 3600000000U, 0}, 12), "cannot unpack to");
    expect_refusal(put_binary(TWO_POINTS "DATA binary_compressed\n", (uint32_t[]){4, 24, ~0U}, 12),
                   "damaged");
}

TEST(a_written_file_has_the_header_of_version_0_7)
{
    lr_cloud *cloud = cloud_of((float[]){1, -0.1F, 3e-7F}, LR_TYPE_FLOAT32, 1);
    OK(lr_cloud_set_field(cloud, "t", (uint64_t[]){UINT64_MAX, 1}, LR_TYPE_UINT64, 2, 0));
    save(cloud, "a.pcd", LR_ENCODING_ASCII);
    ck_assert_str_eq(
        file_content("a.pcd").at,
        "# .PCD v0.7 - Point Cloud Data file format\nVERSION 0.7\nFIELDS x y z t\nSIZE 4 4 4 8\n"
        "TYPE F F F U\nCOUNT 1 1 1 2\nWIDTH 1\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS 1\n"
        "DATA ascii\n1 -0.1 3e-7 18446744073709551615 1\n");
}

TEST(packed_colours_that_are_nans_as_floats_survive_text)
{
    const uint32_t colors[] = {0xFF801234, 0x00000001};
    lr_cloud *cloud = cloud_of(SIX, LR_TYPE_FLOAT32, 2);
    OK(lr_cloud_set_field(cloud, "rgb", colors, LR_TYPE_FLOAT32, 1, 0));
    save(cloud, "a.pcd", LR_ENCODING_ASCII);
    expect_field(load("a.pcd"), "rgb", LR_TYPE_UINT32, 1, colors);
}

TEST(doubles_near_the_origin_are_written_as_floats_with_the_exact_values_beside)
{
    lr_cloud *cloud = cloud_of((double[]){0.123456789012, 2, 3}, LR_TYPE_FLOAT64, 1);
    OK(lr_cloud_set_field(cloud, "normal_x", (double[]){0.6000000001}, LR_TYPE_FLOAT64, 1, 0));
    save(cloud, "a.pcd", LR_ENCODING_ASCII);
    ck_assert_ptr_nonnull(strstr(file_content("a.pcd").at, "SIZE 4 4 4 4 8 8 8 8\n"));
    expect_same_cloud(load("a.pcd"), cloud);

    lr_write_params params;
    OK(lr_write_params_init(&params, sizeof params));
    params.max_rounding = 0;
    OK(lr_cloud_write(cloud, "a.pcd", &params));
    ck_assert_ptr_nonnull(
        strstr(file_content("a.pcd").at, "FIELDS x y z normal_x\nSIZE 8 8 8 8\n"));
}

TEST(distant_points_and_their_normals_are_written_as_doubles)
{
    lr_cloud *cloud = cloud_of((double[]){493994.87, 4877429.62, 3}, LR_TYPE_FLOAT64, 1);
    OK(lr_cloud_set_field(cloud, "normal_x", (float[]){0.6F}, LR_TYPE_FLOAT32, 1, 0));
    save(cloud, "a.pcd", LR_ENCODING_BINARY);
    ck_assert_ptr_nonnull(
        strstr(file_content("a.pcd").at, "FIELDS x y z normal_x\nSIZE 8 8 8 8\n"));
    expect_field(load("a.pcd"), "normal_x", LR_TYPE_FLOAT64, 1, (double[]){0.6F});
}

TEST(exact_values_do_not_undo_what_another_program_did_to_the_floats)
{
    const lr_cloud *cloud = load_text(
        "FIELDS x y z x_float64\nSIZE 4 4 4 8\nPOINTS 2\nDATA ascii\n1 2 3 1\n4 5 6 0.1\n");
    expect_six(cloud);
    expect_field(cloud, "x_float64", LR_TYPE_FLOAT64, 1, (double[]){1, 0.1});
}

TEST(a_bad_pcd_is_refused_with_its_cause_and_line)
{
    static const char *const CASES[][2] = {
        {"<html>not found</html>\n", "line 1: expected a keyword of a PCD header"},
        {XYZ, "truncated: its header has no DATA line"},
        {XYZ "DATA ascii\n", "neither POINTS nor WIDTH"},
        {"POINTS 1\nDATA ascii\n", "no FIELDS"},
        {XYZ "SIZE 4 4 4\n", "line 6: SIZE is given twice"},
        {"FIELDS x y z\nSIZE 4 4\nPOINTS 0\nDATA ascii\n", "line 2: SIZE has 2 values, not 3"},
        {"FIELDS x y z\nSIZE 4 4 2\nPOINTS 0\nDATA ascii\n", "line 2: the field \"z\" has TYPE"},
        {"FIELDS x y\nPOINTS 1\nDATA ascii\n1 2\n", "no z coordinate"},
        {"FIELDS x y z\nCOUNT 1 2 1\nPOINTS 1\nDATA ascii\n1 2 3 4\n", "y has 2 values"},
        {"FIELDS x y z\nCOUNT 1 1 99999\nPOINTS 0\nDATA ascii\n", "the limit is 65536"},
        {XYZ "POINTS -1\nDATA ascii\n", "line 6: POINTS must be a whole number"},
        {XYZ "WIDTH 2\nHEIGHT 2\nPOINTS 2\nDATA ascii\n", "line 8: POINTS is 2, but WIDTH times"},
        {XYZ "WIDTH 4294967296\nHEIGHT 4294967296\nDATA ascii\n", "too large"},
        {TWO_POINTS "VIEWPOINT 0 0 nan 1 0 0 0\nDATA ascii\n", "line 9: VIEWPOINT must be"},
        {TWO_POINTS "DATA zipped\n", "line 9: DATA must be ascii"},
        {TWO_POINTS "DATA ascii\n1 2 3\n", "truncated: it holds 1 of the 2 rows"},
        {TWO_POINTS "DATA ascii\n1.5 2.5 3.5\n4 5", "line 11: the file is truncated"},
        {TWO_POINTS "DATA ascii\n1 2\n3 4 5 6\n", "line 10: expected 3 values"},
        {TWO_POINTS "DATA ascii\n1 2 3\n4 5 6 7\n", "line 11: expected 3 values"},
        {TWO_POINTS "DATA ascii\n1 2 3\n\n4 five 6\n", "line 12: \"y\" must be a number"},
        {TWO_POINTS "DATA ascii\n1,5 2 3\n4 5 6\n", "decimal point"},
        {TWO_POINTS "DATA ascii\n1 2 3\n4 5 6\n7 8 9\n", "line 12: there are more rows"},
        {XYZ "POINTS 2000000000\nDATA ascii\n1 2 3\n", "holds 1 of the 2000000000 rows"},
        {XYZ "POINTS 4611686018427387904\nDATA binary\n123456789012", "truncated: it holds 1 of"},
        {TWO_POINTS "DATA binary_compressed\n123", "truncated"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_refusal(put_text("a.pcd", CASES[i][0]), CASES[i][1]);
}
