#include "io/fixtures.h"

#define ASCII "ply\nformat ascii 1.0\n"
#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define FACES "element face 2\nproperty list uchar int vertex_indices\n"

TEST(every_type_name_is_read)
{
    const lr_cloud *cloud = load(
        put_text("a.ply", ASCII
                 "element vertex 1\nproperty float32 x\nproperty float64 y\nproperty double z\n"
                 "property char a\nproperty int8 b\nproperty uchar c\nproperty uint8 d\n"
                 "property short e\nproperty int16 f\nproperty ushort g\nproperty uint16 h\n"
                 "property int i\nproperty int32 j\nproperty uint k\nproperty uint32 l\n"
                 "property int64 m\nproperty float Scan Angle \nend_header\n"
                 "1 2 0.1 -1 -1 1 1 -1 -1 1 1 -1 -1 1 1 -9007199254740993 0.5\n"));
    expect_point(cloud, 0, 1, 2, 0.1);
    for (size_t i = 0; i < 12; i++)
        ck_assert_int_eq(lr_cloud_field_type(cloud, i), LR_TYPE_INT8 + i / 2);
    expect_field(cloud, "m", LR_TYPE_INT64, 1, (int64_t[]){-9007199254740993});
    expect_field(cloud, "Scan_Angle", LR_TYPE_FLOAT32, 1, (float[]){0.5F});
}

#define MESH                                                                                       \
    FACES "comment end_header\nelement vertex 2\nproperty short x\nproperty list uchar short "     \
          "ragged\n"                                                                               \
          "property short y\nproperty list ushort short pair\nproperty short z\n"                  \
          "element edge 1\nproperty int from\nelement nothing 0\nend_header\n"

static void expect_mesh(const lr_cloud *cloud)
{
    ck_assert_uint_eq(cloud->count, 2);
    expect_point(cloud, 0, 1, 2, 3);
    expect_point(cloud, 1, 4, 5, -6);
    ck_assert_uint_eq(cloud->field_count, 1);
    expect_field(cloud, "pair", LR_TYPE_INT16, 2, (int16_t[]){10, 11, 20, 256});
}

TEST(other_elements_and_ragged_lists_are_passed_over_in_text)
{
    expect_mesh(
        load(put_text("a.ply", ASCII MESH "1 7\n0\n1 1 9 2 2 10 11 3\n4 0 5 2 20 256 -6\n8\n")));
}

TEST(other_elements_and_ragged_lists_are_passed_over_in_both_byte_orders)
{
    static const char LITTLE[] = "ply\nformat binary_little_endian 1.0\n" MESH "\1\7\0\0\0\0"
                                 "\1\0\1\11\0\2\0\2\0\12\0\13\0\3\0"
                                 "\4\0\0\5\0\2\0\24\0\0\1\372\377\10\0\0\0";
    static const char BIG[] = "ply\nformat binary_big_endian 1.0\n" MESH "\1\0\0\0\7\0"
                              "\0\1\1\0\11\0\2\0\2\0\12\0\13\0\3"
                              "\0\4\0\0\5\0\2\0\24\1\0\377\372\0\0\0\10";
    expect_mesh(load(put_bytes("a.ply", LITTLE, sizeof LITTLE - 1)));
    expect_mesh(load(put_bytes("a.ply", BIG, sizeof BIG - 1)));
}

TEST(normals_and_colours_take_the_form_that_each_format_expects)
{
    const lr_cloud *cloud = load(put_text(
        "a.pcd",
        "FIELDS x y z normal_x normal_y normal_z rgb\nTYPE F F F F F F U\nPOINTS 1\nDATA ascii\n"
        "1 2 3 0 0.6 0.8 660510\n"));
    save(cloud, "a.ply", LR_ENCODING_ASCII);
    ck_assert_str_eq(file_content("a.ply").at, ASCII
                     "element vertex 1\n" XYZ
                     "property float nx\nproperty float ny\nproperty float nz\n"
                     "property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n"
                     "1 2 3 0 0.6 0.8 10 20 30\n");
    save(load("a.ply"), "b.pcd", LR_ENCODING_BINARY);
    expect_same_cloud(load("b.pcd"), cloud);
}

TEST(alpha_is_kept_in_both_directions)
{
    lr_cloud *cloud = cloud_of((float[]){1, 2, 3}, LR_TYPE_FLOAT32, 1);
    OK(lr_cloud_set_field(cloud, "rgb", (uint32_t[]){0x80010203}, LR_TYPE_FLOAT32, 1, 0));
    save(cloud, "a.ply", LR_ENCODING_BINARY);
    expect_field(load("a.ply"), "alpha", LR_TYPE_UINT8, 1, (uint8_t[]){0x80});
    save(load("a.ply"), "a.pcd", LR_ENCODING_BINARY);
    expect_field(load("a.pcd"), "rgba", LR_TYPE_UINT32, 1, (uint32_t[]){0x80010203});
}

TEST(a_64_bit_integer_is_written_as_two_standard_properties)
{
    lr_cloud *cloud = cloud_of((float[]){1, 2, 3}, LR_TYPE_FLOAT32, 1);
    OK(lr_cloud_set_field(cloud, "t", (int64_t[]){-4294967291}, LR_TYPE_INT64, 1, 0));
    save(cloud, "a.ply", LR_ENCODING_ASCII);
    ck_assert_str_eq(file_content("a.ply").at, ASCII
                     "element vertex 1\n" XYZ
                     "property uint t_low32\nproperty int t_high32\nend_header\n1 2 3 5 -1\n");
}

TEST(a_camera_element_of_another_kind_is_ignored)
{
    const lr_cloud *cloud =
        load(put_text("a.ply", ASCII "element camera 1\nproperty float view_px\n"
                                     "element vertex 1\n" XYZ "end_header\n9\n1 2 3\n"));
    expect_same_cloud(cloud, cloud_of((float[]){1, 2, 3}, LR_TYPE_FLOAT32, 1));
}

TEST(a_bad_ply_is_refused_with_its_cause_and_line)
{
    static const char *const CASES[][2] = {
        {"solid cube\n", "a PLY file starts with"},
        {ASCII "element vertex 1\n" XYZ, "truncated: its header has no end_header"},
        {"ply\nelement vertex 0\nend_header\n", "line 2: expected format"},
        {"ply\nformat binary 1.0\nend_header\n", "line 2: format must be ascii"},
        {ASCII XYZ "end_header\n", "line 3: expected element"},
        {ASCII "element vertex -1\nend_header\n", "line 3: an element needs"},
        {ASCII "element vertex 0\nproperty half x\nend_header\n", "line 4: \"half\" is no type"},
        {ASCII "element vertex 0\nproperty float\nend_header\n", "line 4: a property of type"},
        {ASCII "element vertex 0\nproperty list float int a\nend_header\n", "must be an integer"},
        {ASCII "element vertex 0\nelement vertex 0\nend_header\n",
         "line 4: the element \"vertex\""},
        {ASCII FACES "end_header\n0\n0\n", "no element named vertex"},
        {ASCII "element vertex 2\n" XYZ FACES "end_header\n1 2 3\n3 0 1 2\n0\n",
         "line 11: expected 3"},
        {ASCII "element vertex 1\n" XYZ FACES "end_header\n1 2 3\n0\n", "in the element \"face\""},
        {ASCII "element vertex 1\n" XYZ "end_header\n1 2 3\n4 5 6\n",
         "line 9: there are more rows"},
        {ASCII "element vertex 1\nproperty list uchar int a\nend_header\n1 2 3\n", "too many"},
        {"ply\nformat binary_big_endian 1.0\nelement vertex 2000000000\n" XYZ "end_header\n",
         "holds 0 of the 2000000000 rows"},
        {"ply\nformat binary_big_endian 1.0\nelement a 1\nproperty list int double b\nend_header\n"
         "\377\377\377\377",
         "truncated"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_refusal(put_text("a.ply", CASES[i][0]), CASES[i][1]);
}
