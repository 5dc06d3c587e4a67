/* What a conversion keeps, and the warnings of what it cannot. */
#include "io/las/las.h"
#include "io/warnings.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static las_header header_of(const char *name)
{
    las_header head = {0};
    const span file = file_content(name);
    memcpy(&head, file.at, MIN(span_size(file), sizeof head));
    return head;
}

static span points_of(const char *name)
{
    const las_header head = header_of(name);
    const char *first = file_content(name).at + head.points_start;
    return (span){first,
                  first + (head.minor == 4 ? head.count : head.legacy_count) * head.point_bytes};
}

static lr_cloud *two_points(void)
{
    enter_scratch();
    return cloud_of((double[]){500000.25, 4400000.5, 10, 500001, 4400002, 11.75}, LR_TYPE_FLOAT64,
                    2);
}

DATA_TEST(las_to_las_keeps_every_record_and_the_georeference)
{
    static const char *const NAMES[] = {
        "formats/las/wontcompress3.las", "formats/las/autzen-utm.las",
        "formats/las/warsaw_small.las", "formats/las/1_4_w_evlr.las", "formats/las/simple.las"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        char *path = realpath(data_path(NAMES[i]), NULL);
        const lr_cloud *cloud = load(path);
        enter_scratch();
        save(cloud, "a.las", LR_ENCODING_BINARY);
        const las_header before = header_of(path), after = header_of("a.las");
        ck_assert_int_eq(after.global_encoding, before.global_encoding);
        ck_assert_int_eq(after.minor, before.minor);
        ck_assert_int_eq(after.point_format, before.point_format);
        const span old = points_of(path), fresh = points_of("a.las");
        ck_assert_uint_eq(span_size(fresh), span_size(old));
        EXPECT(memcmp(fresh.at, old.at, span_size(old)) == 0, "%s has other records", NAMES[i]);
        const lr_cloud *again = load("a.las");
        for (const char *key = NULL; (key = metadata_next_key(&cloud->metadata, key));)
            if (strcmp(key, "unread") != 0)
                ck_assert_pstr_eq(lr_cloud_metadata(again, key), lr_cloud_metadata(cloud, key));
        free(path);
    }
}

TEST(the_georeference_goes_through_filters_into_las)
{
    static const char WKT[] =
        "PROJCS[\"a\",GEOGCS[\"b\",UNIT[\"degree\",0.017]],UNIT[\"ftUS\",0.3048006096]]";
    lr_cloud *cloud = two_points(), *sampled = new_cloud();
    OK(lr_cloud_set_field(cloud, "gps_time", (double[]){1, 2}, LR_TYPE_FLOAT64, 1, 0));
    OK(lr_cloud_set_metadata(cloud, "crs", WKT));
    OK(lr_cloud_set_metadata(cloud, "gps_time_type", "standard"));
    OK(lr_cloud_set_metadata(cloud, "las_scale", "0.25 0.5 0.25"));
    OK(lr_sample(cloud, &(lr_sample_params){.size = 16, .count = 2}, NULL, sampled, NULL, NULL));
    save(sampled, "a.las", LR_ENCODING_BINARY);
    DID_NOT_WARN();
    const las_header head = header_of("a.las");
    ck_assert_int_eq(head.global_encoding, 17);
    ck_assert_double_eq(head.scale[1], 0.5);
    ck_assert_str_eq(file_content("a.las").at + sizeof head + sizeof(las_record), WKT);
    ck_assert_str_eq(lr_cloud_metadata(load("a.las"), "crs"), WKT);
    WARNED("US survey feet");

    save(load_as("a.las", (lr_read_params){.unit_length = 0.3048}), "b.las", LR_ENCODING_BINARY);
    WARNED("the coordinate system");
    ck_assert_ptr_null(lr_cloud_metadata(load("b.las"), "crs"));
    save(sampled, "a.ply", LR_ENCODING_BINARY);
    WARNED("PLY has no room for it: the coordinate system, the type of GPS time");
    OK(lr_cloud_set_metadata(cloud, "las_scale", "fine"));
    FAILS(lr_cloud_write(cloud, "a.las", NULL), LR_ERROR_ARGUMENT, "las_scale must be three");
}

TEST(points_off_their_las_grid_are_rounded_only_if_asked)
{
    lr_cloud *cloud = two_points();
    OK(lr_cloud_set_metadata(cloud, "las_scale", "0.1 0.1 0.1"));
    save(cloud, "a.las", LR_ENCODING_BINARY);
    WARNED("max_rounding to 0.1");
    expect_point(load("a.las"), 0, 500000.25, 4400000.5, 10);
    OK(lr_cloud_write(cloud, "a.las",
                      &(lr_write_params){.size = sizeof(lr_write_params), .max_rounding = 0.1}));
    DID_NOT_WARN();
    ck_assert_double_eq(header_of("a.las").scale[0], 0.1);
}

TEST(the_names_of_pdal_and_cloudcompare_fill_the_standard_fields)
{
    static const char *const FILES[] = {
        "X,Y,Z,Intensity,ReturnNumber,Classification,ScanAngleRank,PointSourceId,GpsTime\n1,2,3,"
        "700,2,6,-12,9,3e8\n",
        "x y z scalar_Intensity scalar_Return_Number scalar_Classification scalar_Scan_Angle "
        "scalar_Point_Source_ID scalar_Gps_Time\n1 2 3 700 2 6 -12 9 3e8\n"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        const lr_cloud *cloud = load(put_text("a.csv", FILES[i]));
        save(cloud, "a.las", LR_ENCODING_BINARY);
        const lr_cloud *found = load("a.las");
        expect_field(found, "return_number", LR_TYPE_UINT8, 1, "\2");
        expect_field(found, "classification", LR_TYPE_UINT8, 1, "\6");
        expect_field(found, "scan_angle_rank", LR_TYPE_INT8, 1, (int8_t[]){-12});
        expect_field(found, "point_source_id", LR_TYPE_UINT16, 1, (uint16_t[]){9});
        expect_field(found, "gps_time", LR_TYPE_FLOAT64, 1, (double[]){3e8});
        ck_assert_str_eq(lr_cloud_metadata(found, "gps_time_type"), "standard");
        save(cloud, "a.bin", LR_ENCODING_BINARY);
        ck_assert_mem_eq(file_content("a.bin").at, ((float[]){1, 2, 3, 700}), 16);
    }
    save(load(put_text("a.csv", "X,Y,Z,ScanAngleRank,Classification\n1,2,3,-12.3,64\n")), "a.las",
         LR_ENCODING_BINARY);
    expect_field(load("a.las"), "scan_angle", LR_TYPE_INT16, 1, (int16_t[]){-2050});
}

TEST(the_normals_of_pdal_turn_with_their_cloud)
{
    lr_cloud *cloud = load(put_text("a.csv", "X,Y,Z,NormalX,NormalY,NormalZ\n0,0,1,1,0,0\n"));
    OK(lr_cloud_transform(cloud, (double[]){0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                          cloud));
    save(cloud, "a.ply", LR_ENCODING_BINARY);
    expect_field(load("a.ply"), "ny", LR_TYPE_FLOAT64, 1, (double[]){1});
}

REPEATED_TEST(deep_colours_become_bytes_and_come_back, 3)
{
    static const struct {
        lr_type type;
        double red;
    } DEPTHS[] = {{LR_TYPE_UINT16, 125 * 256 + 99}, {LR_TYPE_UINT16, 125}, {LR_TYPE_FLOAT32, 0.49}};
    lr_cloud *cloud = cloud_of((float[]){1, 2, 3}, LR_TYPE_FLOAT32, 1);
    const uint16_t whole = (uint16_t)DEPTHS[run].red;
    const float real = (float)DEPTHS[run].red;
    const lr_type type = DEPTHS[run].type;
    OK(lr_cloud_set_field(cloud, "red", type == LR_TYPE_UINT16 ? (const void *)&whole : &real, type,
                          1, 0));
    OK(lr_cloud_set_field(cloud, "green", &(float){0}, type, 1, 0));
    OK(lr_cloud_set_field(cloud, "blue", &(float){0}, type, 1, 0));
    enter_scratch();
    for (size_t i = 0; i < LOSSLESS_COUNT; i++) {
        save(cloud, LOSSLESS[i].name, LOSSLESS[i].encoding);
        expect_same_cloud(load(LOSSLESS[i].name), cloud);
    }
    save(cloud, "a.ply", LR_ENCODING_ASCII);
    ck_assert_ptr_nonnull(strstr(file_content("a.ply").at, "property uchar red\n"));
    ck_assert_ptr_nonnull(strstr(file_content("a.ply").at, "\n1 2 3 125 0 0 "));
    save(cloud, "a.pcd", LR_ENCODING_ASCII);
    ck_assert_ptr_nonnull(strstr(file_content("a.pcd").at, "\n1 2 3 8192000 "));
    save(cloud, "a.pts", LR_ENCODING_ASCII);
    ck_assert_str_eq(file_content("a.pts").at, "1\n1 2 3 0 125 0 0\n");
    ck_assert_int_eq(*lr_last_warnings() != 0, run != 1);
}

TEST(colours_that_another_program_changed_are_not_overwritten)
{
    const lr_cloud *cloud = load(
        put_text("a.pcd", "FIELDS x y z rgb red_exact green_exact blue_exact\nSIZE 4 4 4 4 2 2 2\n"
                          "TYPE F F F U U U U\nPOINTS 1\nDATA ascii\n1 2 3 255 32000 0 0\n"));
    expect_field(cloud, "rgb", LR_TYPE_UINT32, 1, (uint32_t[]){255});
}

DATA_TEST(the_16_bit_colours_of_a_las_file_reach_ply_as_bytes)
{
    const lr_cloud *cloud = load(data_path("formats/las/warsaw_small.las"));
    enter_scratch();
    save(cloud, "a.pcd", LR_ENCODING_BINARY);
    WARNED("reads as zeros");
    save(cloud, "a.pts", LR_ENCODING_ASCII);
    const lr_cloud *found = load("a.pts");
    const uint8_t *red = lr_cloud_field_values(found, (size_t)lr_cloud_find_field(found, "red"));
    ck_assert_double_eq_tol(*red / 255.0, 0.49, 0.005);
}

TEST(a_writer_names_what_it_leaves_out)
{
    enter_scratch();
    lr_cloud *cloud = cloud_of((float[]){1, 2, 3, 4, 5, 6}, LR_TYPE_FLOAT32, 2);
    OK(lr_cloud_set_field(cloud, "intensity", (float[]){1, 2}, LR_TYPE_FLOAT32, 1, 0));
    save(cloud, "a.bin", LR_ENCODING_BINARY);
    DID_NOT_WARN();
    OK(lr_cloud_set_field(cloud, "time", (float[]){1, 2}, LR_TYPE_FLOAT32, 1, 0));
    OK(lr_cloud_set_rows(cloud, 2));
    cloud->viewpoint.translation.z = 2;
    save(cloud, "a.pcd", LR_ENCODING_BINARY);
    DID_NOT_WARN();
    OK(lr_cloud_set_metadata(cloud, "site", "quarry"));
    save(cloud, "a.bin", LR_ENCODING_BINARY);
    WARNED("the viewpoint, the rows of an organised cloud, \"site\"\n");
    WARNED("KITTI has no room for it: the field \"time\"");

    save(load(put_text("a.csv", "x,y,z,code\n1,2,3,OAK\n")), "a.pcd", LR_ENCODING_BINARY);
    WARNED("the words in the column \"code\"");
    const lr_cloud *mesh = load(put_text(
        "a.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n"
                 "property float z\nelement face 1\nproperty list uchar int "
                 "vertex_indices\nend_header\n1 2 3\n3 0 0 0\n"));
    DID_NOT_WARN();
    save(mesh, "b.ply", LR_ENCODING_BINARY);
    WARNED("1 of the element \"face\"");
}

TEST(an_output_can_be_checked_without_a_trace)
{
    enter_scratch();
    OK(lr_cloud_check_write("a.pcd", NULL));
    ck_assert_int_ne(access("a.pcd", F_OK), 0);
    OK(lr_cloud_check_write(put_text("old.pcd", "kept"), NULL));
    ck_assert_str_eq(file_content("old.pcd").at, "kept");
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    OK(lr_cloud_check_write("pipe", NULL));
    FAILS(lr_cloud_check_write("a.pdc", NULL), LR_ERROR_ARGUMENT, "a.pdc: unknown format");
    FAILS(lr_cloud_check_write("none/a.pcd", NULL), LR_ERROR_IO, "No such file");
    FAILS(lr_cloud_check_write(".", NULL), LR_ERROR_IO, "Is a directory");
    FAILS(lr_cloud_check_write("a.las",
                               &(lr_write_params){.size = 16, .encoding = LR_ENCODING_ASCII}),
          LR_ERROR_ARGUMENT, "no ascii encoding");
}

TEST(e57_and_laz_are_refused_with_the_line_that_converts_them)
{
    expect_refusal(put_text("my scan.E57", "ASTM-E57 and so on"),
                   "'lidarreg[e57]' && python3 -m lidarreg.convert 'my scan.E57' 'my scan.ply'");
    expect_refusal(put_text("it's.e57", "ASTM-E57 and so on"), "'FILE' 'FILE.ply'");
}
