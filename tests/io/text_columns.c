/* Which columns of text are the coordinates, and in what unit. */
#include "io/warnings.h"

#include <stdio.h>

static const char *const SAME_POINTS[] = {
    ",0,1,2\n0,12.5,-3.25,0.5\n1,14.0,2.25,-1.125\n",
    ";0;1;2\n7;12,5;-3,25;0,5\n3;14,0;2,25;-1,125\n",
    "\t0\t1\t2\n0\t12.5\t-3.25\t0.5\n1\t14.0\t2.25\t-1.125\n",
    ",0.0,1.0,2.0\n0.0,12.5,-3.25,0.5\n1.0,14.0,2.25,-1.125\n",
    "id,0,1,2\n0,12.5,-3.25,0.5\n1,14.0,2.25,-1.125\n",
    "# N E H\n-3.25 12.5 0.5\n2.25 14 -1.125\n",
    "Unnamed: 0,0,1,2\n0,12.5,-3.25,0.5\n1,14.0,2.25,-1.125\n",
    "0,1,2\n12.5,-3.25,0.5\n14.0,2.25,-1.125\n",
    "0,1,2,label\n12.5,-3.25,0.5,1\n14.0,2.25,-1.125,1\n",
    "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",12.5,-3.25,0.5\n\"2\",14,2.25,-1.125\n",
    "column_0,column_1,column_2\n12.5,-3.25,0.5\n14,2.25,-1.125\n",
    "%time,field.x,field.y,field.z\n1700000000,12.5,-3.25,0.5\n1700000001,14,2.25,-1.125\n",
    "# columns: t x y z\n0.1 12.5 -3.25 0.5\n0.2 14 2.25 -1.125\n",
    "# x[mm] y[mm] z[mm]\n12500 -3250 500\n14000 2250 -1125\n",
    "X (cm),Y (cm),Z (cm)\n1250,-325,50\n1400,225,-112.5\n",
    "x_m,y_m,z_mm\n12.5,-3.25,500\n14,2.25,-1125\n",
    "x,y,z\nmm,mm,mm\n12500,-3250,500\n14000,2250,-1125\n",
    "# Xw[mm] Yw[mm] Zw[mm]\n12500 -3250 500\n14000 2250 -1125\n",
    "# Units: millimeters\n12500 -3250 500\n14000 2250 -1125\n",
    "x_mm,y_mm,z_mm,x,y,z\n1,1,1,12.5,-3.25,0.5\n1,1,1,14,2.25,-1.125\n",
    "Easting,Northing,Elev\n12.5,-3.25,0.5\n14,2.25,-1.125\n",
    "RL,Northing,Easting\n0.5,-3.25,12.5\n-1.125,2.25,14\n",
    "X;Y;H\xF6he\n12,5;-3,25;0,5\n14;2,25;-1,125\n",
    "# [y, x, z]\n-3.25 12.5 0.5\n2.25 14 -1.125\n",
    "# Xmm Ymm Zmm\n12500 -3250 500\n14000 2250 -1125\n",
    "x in cm,y in cm,z in cm\n1250,-325,50\n1400,225,-112.5\n",
    "# thinned to 5 cm\n12.5 -3.25 0.5\n14 2.25 -1.125\n",
    "# time of flight\n12.5 -3.25 0.5\n14 2.25 -1.125\n",
};

REPEATED_TEST(headers_give_the_columns_and_their_units, COUNT_OF(SAME_POINTS))
{
    const lr_cloud *cloud = load(put_text("a.csv", SAME_POINTS[run]));
    DID_NOT_WARN();
    ck_assert_uint_eq(cloud->count, 2);
    expect_point(cloud, 0, 12.5, -3.25, 0.5);
    expect_point(cloud, 1, 14, 2.25, -1.125);
}

TEST(a_column_that_may_be_no_coordinate_is_refused_with_the_option)
{
    static const char *const CASES[][2] = {
        {"100,1.5,2.5,3.5,TOPO\n105,1.5,2.5,3.5,TOPO\n200,1.5,2.5,3.5,WALL\n", "points' numbers"},
        {"7,1.5,2.5,3.5\n2,1.5,2.5,3.5\n5,1.5,2.5,3.5\n", "points' numbers"},
        {"1700000000.5 1.5 2.5 3.5\n1700000000.5 1.5 2.5 3.5\n", "times"},
        {"# time a b c\n0.5 1.5 2.5 3.5\n", "names no x"},
        {"# id,lat,lon,alt\n8,1.5,2.5,3.5\n", "names no x"},
        {"t,x,y,Kote\n0,1.5,2.5,3.5\n", "column 4, \"Kote\""},
        {"t,x,y,\u9AD8\u7A0B\n0,1.5,2.5,3.5\n", "column 4, \"\u9AD8\u7A0B\""},
        {"t,x,y,depth\n0,1.5,2.5,3.5\n", "column 4, \"depth\""},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        expect_refusal(put_text("a.csv", CASES[i][0]), CASES[i][1]);
        expect_refusal("a.csv", "z_column");
        const lr_read_params columns = {.x_column = 2, .y_column = 3, .z_column = 4};
        expect_point(load_as("a.csv", columns), 0, 1.5, 2.5, 3.5);
    }
}

TEST(an_index_is_noticed_below_a_header_that_is_not)
{
    expect_refusal(put_text("a.csv", ",4,6,5\n0,1,2,3\n1,1,2,3\n2,1,2,3\n"), "counts up");
}

TEST(what_is_likely_but_unsure_is_read_with_a_warning)
{
    static const struct {
        const char *content, *warning;
        size_t count;
    } CASES[] = {
        {"0 1 2\n0.5 1.5 2.5\n", "skip_lines", 2},
        {"0.0,1.0,2.0\n0.5,1.5,2.5\n", "skip_lines", 2},
        {"0,1,2\n3,4,5\n", "skip_lines", 2},
        {"0,1.5,2\n1,1.5,2\n2,1.5,2\n", "numbers the points", 3},
        {"0 1 1 1\n0 1 1 1\n.1 1 1 1\n.1 1 1 1\n.2 1 1 1\n.2 1 1 1\n.3 1 1 1\n.4 1 1 1\n", "times",
         8},
        {"Kote,x,y\n1,2,3\n", "if \"Kote\" is z", 1},
        {"# in US survey feet\nFIELDS x y z\nPOINTS 1\nDATA ascii\n1 2 3\n", "0.3048006", 1},
        {"# Coordinates (mm) of the part\n1 2 3\n", "unit_length to 0.001", 1},
        {"# cm\n1 2 3\n", "unit_length to 0.01", 1},
        {"# Laser scan data\n1 2 3\n", "taken as a remark", 1},
        {"1700000000.1 1 2\n1700000000.2 1 2\n1700000000.3 1 2\n", "times", 3},
        {"5 4 3 2 1 5 4 3 2 1 5 4 3 2 1 5 4 3\n", "transpose", 1},
        {"# all lengths in mm\n1 2 3\n", "unit_length to 0.001", 1},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        ck_assert_uint_eq(load(put_text("a.txt", CASES[i].content))->count, CASES[i].count);
        WARNED(CASES[i].warning);
    }
}

TEST(flat_scans_and_grids_are_read_in_silence)
{
    static const char *const CASES[] = {
        "x,y,intensity\n0,2,3\n",
        "x,y,range_m,angle\n0,2,3,4\n",
        "x,y,note\n0,2,wall\n",
        "0 2 0 0.5\n1 2 0 0.5\n0 2.5 0 0.5\n1 2.5 0 0.5\n",
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        expect_point(load(put_text("a.txt", CASES[i])), 0, 0, 2, 0);
        DID_NOT_WARN();
    }
}

TEST(the_unit_can_be_set_for_any_file)
{
    expect_point(load(put_text("a.csv", "x [ft],y [ft],z [ft]\n10,0,0\n")), 0, 3.048, 0, 0);
    expect_point(load_as("a.csv", (lr_read_params){.unit_length = 1}), 0, 10, 0, 0);
    expect_point(load_as("a.csv", (lr_read_params){.x_column = 1, .y_column = 2}), 0, 10, 0, 0);
    WARNED("feet");

    put_text("a.ply", "ply\nformat ascii 1.0\ncomment units: mm\nelement vertex 1\nproperty int x\n"
                      "property int y\nproperty int z\nend_header\n12345 0 -9\n");
    expect_point(load("a.ply"), 0, 12345, 0, -9);
    WARNED("millimetres");
    expect_point(load_as("a.ply", (lr_read_params){.unit_length = 0.001}), 0, 12.345, 0, -0.009);
    DID_NOT_WARN();
}

TEST(open3ds_text_has_normals_or_colours)
{
    const lr_cloud *normals = load(put_text("a.xyzn", "1 2 3 0 0 1\n"));
    expect_field(normals, "normal_z", LR_TYPE_FLOAT64, 1, (double[]){1});
    save(normals, "b.xyzn", LR_ENCODING_ASCII);
    ck_assert_str_eq(file_content("b.xyzn").at, "1 2 3 0 0 1\n");
    FAILS(lr_cloud_write(normals, "b.xyzrgb", NULL), LR_ERROR_ARGUMENT, "needs the fields red");
    expect_refusal(put_text("a.xyzn", "1 2 3 4\n"), "set the format to xyz");

    const lr_cloud *bytes = load(put_text("a.xyzrgb", "1 2 3 1.0000000000 0.4901960784 0.0\n"));
    expect_field(bytes, "red", LR_TYPE_UINT8, 1, (uint8_t[]){255});
    expect_field(bytes, "green", LR_TYPE_UINT8, 1, (uint8_t[]){125});
    save(bytes, "b.xyzrgb", LR_ENCODING_ASCII);
    expect_same_cloud(load("b.xyzrgb"), bytes);
    expect_field(load(put_text("a.xyzrgb", "1 2 3 1 0.5 0\n")), "red", LR_TYPE_FLOAT64, 1,
                 (double[]){1});
    expect_field(load(put_text("a.xyzrgb", "1 2 3 1 50 0\n")), "red", LR_TYPE_UINT8, 1, "\1");
}

DATA_TEST(the_cases_of_text_have_their_centroid)
{
    static const char *const NAMES[] = {
        "pandas_default.csv", "pandas_noindex.csv", "rostopic.csv",   "comment_header_mm.txt",
        "easting_elev.csv",   "open3d.xyzn",        "easting_rl.csv", "x_y_hoehe.csv"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        char path[64];
        snprintf(path, sizeof path, "../cases/text/%s", NAMES[i]);
        lr_cloud_summary summary = {.size = sizeof summary};
        OK(lr_cloud_summarize(load(data_path(path)), &summary));
        ck_assert_int_eq(summary.points, 4);
        for (int axis = 0; axis < 3; axis++)
            ck_assert_double_eq_tol(summary.centroid[axis],
                                    ((double[]){14.185, -1.065, 0.663})[axis], 1e-12);
    }
    expect_refusal(data_path("../cases/text/pnezd.csv"), "points' numbers: set x_column");
    const lr_cloud *unshaped = load(data_path("../cases/text/width0.pcd"));
    ck_assert_uint_eq(unshaped->count, 2);
    expect_point(unshaped, 1, 4, 5, 6);
}
