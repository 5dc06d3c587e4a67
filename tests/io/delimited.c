/* XYZ, CSV and PTS. */
#include "io/fixtures.h"

static const char CLEAN[] = "x,y,z,intensity\n1234.5,-2,0.25,7\n4,5.125,6,8\n";

static const char *const SAME_CLOUD[] = {
    "\uFEFFx,y,z,intensity\r\n1234.5,-2,0.25,7\r\n4,5.125,6,8",
    "1234.5 -2 0.25 7\r4 5.125 6 8\r",
    "  1234.5\t\t-2\t0.25\t7\n4\t5.125\t\t6\t8\n",
    "1234,5 -2 0,25 7\n4 5,125 6 8\n",
    "sep=;\nX;Y;Z;Intensity\n1.234,5;\u22122;0,25;7\n4;5,125;6;8\n",
    "\"x\",\"y\",\"z\",\"intensity\"\n\"1,234.5\",\"-2\",\"0.25\",\"7\"\n4,5.125,6,8\n",
    "x,y,z,intensity\n\"1234,5\",-2,\"0,25\",7\n4,\"5,125\",6,8\n",
    "May 2024,,,\n,,,\nx,y,z,intensity,\nm,m,m,\n\n1234.5,-2,0.25,7,\n,,,\n4,5.125,6,8,",
    "Scan 12\n1234.5, -2, 0.25, 7\n# moved on\n4, 5.125, 6, 8\n",
    "name\tINTENSITY\tz\tY\tx\n\t7\t0.25\t-2\t1234.5\nold oak\t8\t6\t5.125\t4\n",
    "X (m) Y (m) Z (m) Intensity\n1234.5 -2 0.25 7\n4 5.125 6 8\n",
    "# x, y, z, intensity\n1234.5 -2 0.25 7\n4 5.125 6 8\n",
    "//X,Y,Z,Intensity\n2\n1234.5,-2,0.25,7\n4,5.125,6,8\n",
    "intensity,Points_m_XYZ:0,Points_m_XYZ:1,Points_m_XYZ:2\n7,1234.5,-2,0.25\n8,4,5.125,6\n",
    "1\n1234.5 -2 0.25 7\n1\n4 5.125 6 8\n",
    "x,y,z,intensity\n1234.5,-2,0.25,7\nx,y,z,intensity\n4,5.125,6,8\n",
};

REPEATED_TEST(text_as_people_save_it_gives_the_clean_cloud, COUNT_OF(SAME_CLOUD))
{
    const lr_cloud *clean = load(put_text("clean.csv", CLEAN));
    expect_point(clean, 0, 1234.5, -2, 0.25);
    expect_field(clean, "intensity", LR_TYPE_FLOAT64, 1, (double[]){7, 8});
    expect_same_cloud(load(put_text("saved.txt", SAME_CLOUD[run])), clean);
}

REPEATED_TEST(wide_text_reads_as_utf8_does_in_every_format, 8)
{
    static const char *const NAMES[] = {"a.csv", "a.xyz", "a.pts", "a.pcd", "a.ply"};
    const size_t unit = run & 1 ? 4 : 2, low = run & 2 ? unit - 1 : 0;
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const lr_cloud *clean = load(put_text("clean.csv", CLEAN));
        save(clean, NAMES[i], LR_ENCODING_ASCII);
        const span narrow = file_content(NAMES[i]);
        unsigned char wide[4096] = {0}, *end = wide;
        if (run & 4) {
            wide[low] = 0xFF;
            wide[low ? low - 1 : 1] = 0xFE;
            end += unit;
        }
        for (const char *at = narrow.at; at < narrow.end; at++, end += unit)
            end[low] = (unsigned char)*at;
        expect_same_cloud(load(put_bytes(NAMES[i], wide, (size_t)(end - wide))), clean);
    }
}

TEST(no_row_is_dropped_silently)
{
    expect_refusal(put_text("a.csv", "x,y,z\n1,2,3\n4,5\n"), "line 3: expected 3 values");
    expect_refusal(put_text("a.csv", "x,y,z\n1,5,2,5,3,5\n"), "found 6");
    expect_refusal(put_text("a.csv", "x,y,z\none,two,three\n4,5,6\n"), "line 2: \"x\" must be");
    expect_refusal(put_text("a.csv", "1,2,3\n#REF!,5,6\n"), "line 2");
    expect_refusal(put_text("a.xyz", "1 two three\n4 5 6\n"), "line 1");
    expect_refusal(put_text("a.csv", "1,5;2;3\n4.5;5;6\n"), "decimal comma");
    expect_refusal(put_text("a.pts", "4000000000000\n1 2 3\n"), "1 of the 4000000000000 rows");
    expect_refusal(put_text("a.pts", "1\n1 2 3\n4 5 6\n"), "more rows");
    expect_refusal(put_text("a.txt", "Dear all,\n"), "no line holds a point");
    const lr_cloud *gaps = load(put_text("a.csv", "x,y,z\n1,,3\n#N/A,2,3\n4,5,6\n"));
    ck_assert_uint_eq(gaps->count, 1);
    ck_assert_uint_eq(gaps->left_out, 2);
}

TEST(what_is_ambiguous_names_the_option_that_settles_it)
{
    static const struct {
        const char *content, *option;
        lr_read_params params;
        double x;
    } CASES[] = {
        {"1,250;2;3\n", "decimal_mark", {.decimal_mark = LR_DECIMAL_MARK_COMMA}, 1.25},
        {"1,250;2;3\n", "decimal_mark", {.decimal_mark = LR_DECIMAL_MARK_POINT}, 1250},
        {"a,b,c\n2,3,9\n", "x_column", {.x_column = 3, .y_column = 1, .z_column = 2}, 9},
        {"x,y,z_mm\n9,2,3\n", "z_column", {.x_column = 1, .y_column = 2, .z_column = 3}, 9},
        {"x,y,Depth\n9,2,3\n", "z_column", {.x_column = 1, .y_column = 2, .z_column = 3}, 9},
        {"x,x,y,z\n8,9,2,3\n", "x_column", {.x_column = 2, .y_column = 3, .z_column = 4}, 9},
        {"1 9 2 3\n2 0 0 0\n3 0 0 0", "x_column", {.x_column = 2, .y_column = 3, .z_column = 4}, 9},
        {"2024 05\n9 2 3\n", "skip_lines", {.skip_lines = 1}, 9},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        expect_refusal(put_text("a.csv", CASES[i].content), CASES[i].option);
        lr_read_params params = CASES[i].params;
        params.size = sizeof params;
        lr_cloud *cloud = new_cloud();
        OK(lr_cloud_read(cloud, "a.csv", &params));
        expect_point(cloud, 0, CASES[i].x, 2, 3);
    }
    const lr_read_params half = {.size = sizeof half, .x_column = 2};
    FAILS(lr_cloud_read(new_cloud(), "a.csv", &half), LR_ERROR_ARGUMENT, "y_column");
}

TEST(usual_columns_get_their_names_and_types)
{
    expect_point(load(put_text("a.csv", "1.5,2\n")), 0, 1.5, 2, 0);
    expect_point(load(put_text("a.csv", "1,5 2,5\n")), 0, 1.5, 2.5, 0);
    expect_field(load(put_text("a.pts", "1\n1 2 3 -9 4 5 6\n")), "blue", LR_TYPE_UINT8, 1, "\6");
    const lr_cloud *cloud = load(put_text(
        "a.csv", "//X,Y,Z,R,G,B,laser_id,Scalar field,t\n1,2,3,4,5,6,7,8,1700000000123456789\n"));
    expect_field(cloud, "green", LR_TYPE_UINT8, 1, "\5");
    expect_field(cloud, "ring", LR_TYPE_UINT16, 1, (uint16_t[]){7});
    expect_field(cloud, "Scalar_field", LR_TYPE_FLOAT64, 1, (double[]){8});
    expect_field(cloud, "t", LR_TYPE_INT64, 1, (int64_t[]){1700000000123456789});
}

TEST(names_and_values_stay_text_and_come_back)
{
    static const char *const NAMES[] = {"=1+1", "a,\"b\"", "@c", "'-d", "(e)"};
    lr_cloud *cloud = cloud_of((double[]){5400000.123456789, -0.1, 1e-7}, LR_TYPE_FLOAT64, 1);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        double *value;
        OK(cloud_add_field(cloud, NAMES[i], LR_TYPE_FLOAT64, 1, (void **)&value));
        *value = i ? (double)i : -INFINITY;
    }
    save(cloud, "a.csv", LR_ENCODING_BINARY);
    ck_assert_str_eq(file_content("a.csv").at,
                     "x,y,z,\"'=1+1\",\"a,\"\"b\"\"\",\"'@c\",\"''-d\",\"(e)\"\n"
                     "5400000.123456789,-0.1,1e-7,-1e999,1,2,3,4\n");
    expect_same_cloud(load("a.csv"), cloud);
    save(cloud, "a.xyz", LR_ENCODING_ASCII);
    expect_same_cloud(load("a.xyz"), cloud);
}
