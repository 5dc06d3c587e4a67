/* Transforms as people have them. */
#include "io/warnings.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Roll 2, pitch -3 and yaw 30 degrees. */
#define R_1 "0.864838546 -0.501277208 -0.027846909"
#define R_2 "0.499314767 0.864584595 -0.056375888"
#define R_3 "0.0523359562 0.0348516682 0.998021197"
#define ROWS R_1 " 1.25\n" R_2 " -0.5\n" R_3 " 1.8\n"
#define XYZ "1.25 -0.5 1.8"
#define RPY "0.034906585 -0.0523598776 0.523598776"
#define Q_XYZ "0.0236260143 -0.0207656721 0.259132232"
#define Q_W "0.965329521"

static const double TRUTH[16] = {0.864838546,
                                 -0.501277208,
                                 -0.027846909,
                                 1.25,
                                 0.499314767,
                                 0.864584595,
                                 -0.056375888,
                                 -0.5,
                                 0.0523359562,
                                 0.0348516682,
                                 0.998021197,
                                 1.8,
                                 0,
                                 0,
                                 0,
                                 1};

static lr_status parse(const char *content, double T[16])
{
    return lr_transform_parse(content, strlen(content), "T_target_source", T);
}

static void expect_near(const double found[16], const double expected[16], double tolerance)
{
    for (int i = 0; i < 16; i++)
        EXPECT(fabs(found[i] - expected[i]) <= tolerance, "number %d is %.10f, not %.10f", i,
               found[i], expected[i]);
}

static const char *const NOTATIONS[] = {
    ROWS,
    "Scan 12\n" ROWS "0 0 0 1",
    "T_target_source  " ROWS "0 0 0 1\nTranslation x 9, y 9, z 9 m\nFit 78.1 % overlap",
    "P0: 718 0 607 0 0 718 185 0 0 0 1 0\nTr: " R_1 " 1.25 " R_2 " -0.5 " R_3 " 1.8\n",
    "T_other = [1 0 0 0 0 1 0 0 0 0 1 0]\nT_target_source = [" ROWS "]",
    "calib_time: 15-Mar-2012 11:37:16\nR: " R_1 " " R_2 " " R_3 "\nT: " XYZ "\ndelta_f: 0 0\n",
    "%YAML:1.0\n---\nR: !!opencv-matrix\n rows: 3\n cols: 3\n dt: d\n data: [" R_1 "\n" R_2 "\n" R_3
    "]\n"
    "T: !!opencv-matrix\n rows: 3\n cols: 1\n dt: d\n data: [" XYZ "]\n",
    "<?xml version=\"1.0\"?>\n<T "
    "type_id=\"opencv-matrix\"><rows>3</rows><cols>4</cols><dt>d</dt>\n<data>" ROWS "</data></T>",
    "mapping:\n  fov_degree: 360\n  extrinsic_T: [" XYZ "]\n  extrinsic_R: [" R_1 ",\n" R_2
    ",\n" R_3 "]\n",
    XYZ " " RPY,
    "1.25,-0.5,1.8,0.034906585,-0.0523598776,0.523598776",
    "1,25;-0,5;1,8;0,034906585;-0,0523598776;0,523598776",
    XYZ " 2 -3 30 deg",
    XYZ " 2\u00B0 -3\u00B0 30\u00B0",
    "# x y z [mm] yaw pitch roll [deg]\n1250 -500 1800 30 -3 2\n",
    "x,y,z,roll_deg,pitch_deg,yaw_deg\n1.25,-0.5,1.8,2,-3,30\n",
    "Translation      x 1.2500, y -0.5000, z 1.8000 m\nRotation         roll 2.000, pitch -3.000, "
    "yaw 30.000 deg\n",
    "Roll 2.0000 +- 0.01 deg\nPitch -3.0000 +- 0.01 deg\nYaw 30.0000 +- 0.1 deg, method "
    "pole\nHeight 1.8 +- 0.001 m\nx 1.25 y -0.5",
    "pose: [" XYZ " " Q_XYZ " " Q_W "]",
    "1700000000.1 " XYZ " " Q_XYZ " " Q_W,
    "# timestamp tx ty tz qw qx qy qz\n0 " XYZ " " Q_W " " Q_XYZ,
    XYZ " " Q_W " " Q_XYZ " # x y z w x y z",
    "xyz " XYZ " wxyz " Q_W " " Q_XYZ,
    "header:\n  stamp:\n    sec: 5\npose:\n  position:\n    x: 1.25\n    y: -0.5\n    z: 1.8\n  "
    "orientation:\n    w: " Q_W "\n    x: 0.0236260143\n    y: -0.0207656721\n    z: 0.259132232\n",
    "{\"translation\": [1.25, -0.5, 1.8], \"rotation\": [" Q_XYZ " " Q_W "]}",
    "translation:\n- 1.25\n- -0.5\n- 1.8\nquaternion: [" Q_W " " Q_XYZ "] # w x y z\n",
    "At time 0.0\n- Translation: [" XYZ "]\n- Rotation: in Quaternion [" Q_XYZ " " Q_W "]\n"
    "  in RPY (radian) [0.035, -0.052, 0.524]\n  in RPY (degree) [2.000, -3.000, 30.000]\n",
    "<joint name=\"lidar\" type=\"fixed\"><!-- <origin xyz=\"0 0 0\"/> -->\n<origin rpy=\"" RPY
    "\" xyz=\"" XYZ "\"/></joint>",
    "<joint name=\"j2\"><origin xyz=\"" XYZ "\" rpy=\"" RPY "\"/>\n<axis xyz=\"0 0 1\"/></joint>",
    "ROS 2   ros2 run tf2_ros static_transform_publisher --x 1.25 --y -0.5 --z 1.8 --roll "
    "0.034906585 "
    "--pitch -0.0523598776 --yaw 0.523598776 --frame-id base_link --child-frame-id lidar",
    "rosrun tf static_transform_publisher " XYZ
    " 0.523598776 -0.0523598776 0.034906585 base laser 100",
};

REPEATED_TEST(every_notation_gives_the_same_transform, COUNT_OF(NOTATIONS))
{
    double T[16];
    error_set("earlier");
    OK(parse(NOTATIONS[run], T));
    expect_near(T, TRUTH, 2e-9);
    ck_assert_str_eq(lr_last_error(), "earlier");
    DID_NOT_WARN();
}

TEST(parts_that_are_left_out_are_zero)
{
    double T[16];
    OK(parse(" Identity\n", T));
    expect_near(T, (double[16]){1, [5] = 1, [10] = 1, [15] = 1}, 0);
    OK(parse("<origin xyz=\"0 0 2\"/>", T));
    expect_near(T, (double[16]){1, [5] = 1, [10] = 1, [11] = 2, [15] = 1}, 0);
    const double turned[16] = {0, -1, 0, 3, 1, [10] = 1, [15] = 1};
    OK(parse("x=3, yaw=90deg", T));
    expect_near(T, turned, 1e-15);
    OK(parse("0 -1 3\n1 0 0\n0 0 1", T));
    expect_near(T, turned, 0);
}

TEST(what_is_damaged_or_ambiguous_is_refused_with_its_cause)
{
    static const char *const CASES[][2] = {
        {"1 2 3", "label them"},
        {XYZ " 2 -3 30", "put deg"},
        {XYZ " 0 0 0 2", "length must be 1"},
        {"1,250.5 -0.5 1.8 " Q_XYZ " " Q_W, "commas"},
        {"n/a,2,3,0,0,0.6,0.8", "'n/a' is not a number"},
        {"1,2,3,0,0,0.6,#REF!", "'#REF!' is not a number"},
        {",2,3,0,0,0.6,0.8", "empty cell"},
        {"1;2;;0;0;0.6;0.8", "empty cell"},
        {"x=1 y=- 2", "'-' is not a number"},
        {"1,5 2,5 3,5", "commas"},
        {"1 250.5;2;3;0;0;0;1", "blanks"},
        {"1.25m -0.5 1.8 " Q_XYZ " " Q_W, "'1.25m' is not a number"},
        {"TODO -0.5 1.8 " Q_XYZ " " Q_W, "'TODO' is not a number"},
        {XYZ " " Q_XYZ " W", "'W' is not a number"},
        {"# x y z qx qy qz qw\n" XYZ " " Q_XYZ, "cannot be placed"},
        {"<origin xyz=\"0 0 1.8\" rpy=\"0.1 0.2 YAW\"/>", "'YAW' is not a number"},
        {"static_transform_publisher --x 0 --y 0 --z 1 --roll 0 --pitch 0 --yaw YAW",
         "yaw has no number"},
        {"xyz: 1 2 3\neuler: 0.1 0.2 0.3", "\"euler\" is not understood"},
        {"offset: 1 2 3\nR: 1 0 0 0 1 0 0 0 1", "\"offset\" is not understood"},
        {"t: 1 2 3\nrotation: 0.1 0.2 0.3", "cannot be placed"},
        {"<origin xyz=\"1 2 3\"/><origin xyz=\"4 5 6\"/>", "more than once"},
        {"A: 1 0 0 0 0 1 0 0 0 0 1 0\nB: " ROWS, "two transforms"},
        {"x 1 y 2 yaw nan", "finite"},
        {"1.01 0 0 0 0 1.01 0 0 0 0 1.01 0", "scales"},
        {"{\"T_target_source\": null, \"rival\": [" ROWS "]}", "no matrix under the key"},
        {"{\"T_vehicle_sensor\": [" ROWS "]}", "no matrix under the key"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        double T[16] = {7};
        FAILS(parse(CASES[i][0], T), LR_ERROR_FORMAT, CASES[i][1]);
        ck_assert_double_eq(T[0], 7);
    }
}

TEST(a_likely_other_convention_is_warned_of)
{
    double T[16];
    OK(parse("0 0 0 0 0 5", T));
    WARNED("radians");
    OK(parse(XYZ " " Q_W " " Q_XYZ, T));
    WARNED("wxyz");
    OK(parse("1,2,3,0,0,0.6,", T));
    WARNED("w is missing");
}

static void random_transform(random_stream *random, double T[16])
{
    const double q[] = {random_normal(random), random_normal(random), random_normal(random),
                        random_normal(random)};
    rigid_export(&(rigid){rotation_from_quaternion(q), vec3_of(100 * q[1], q[0], 1e6 * q[2])}, T);
}

TEST(a_rounded_matrix_becomes_a_rotation_nearby)
{
    random_stream random = random_start(5, 0);
    for (int i = 0; i < 3000; i++) {
        const int decimals = 1 + i % 3;
        double exact[16], T[16];
        char typed[512] = "";
        random_transform(&random, exact);
        for (int k = 0; k < 16; k++)
            snprintf(typed + strlen(typed), 32, "%.*f ", decimals, exact[k]);
        OK(parse(typed, T));
        expect_near(T, exact, pow(10, -decimals));
        ck_assert_double_eq_tol(T[0] * T[4] + T[1] * T[5] + T[2] * T[6], 0, 1e-12);
    }
}

TEST(each_form_that_is_written_comes_back_with_every_bit)
{
    static const char *const NAMES[] = {"T.txt", "T.csv", "T.json", "T.yaml", "T.npy"};
    enter_scratch();
    random_stream random = random_start(6, 0);
    double T[16], found[16];
    for (size_t i = 0; i < 4 * COUNT_OF(NAMES); i++) {
        random_transform(&random, T);
        OK(lr_transform_write(T, NAMES[i % COUNT_OF(NAMES)], "T_a_b"));
        OK(lr_transform_read(NAMES[i % COUNT_OF(NAMES)], i % 2 ? "T_a_b" : NULL, found));
        expect_near(found, T, 0);
    }
    FAILS(lr_transform_write(T, "T.json", "a\"b"), LR_ERROR_ARGUMENT, "letters");
    FAILS(lr_transform_write((double[16]){0}, "T.json", NULL), LR_ERROR_ARGUMENT, "not rigid");
}

TEST(a_huge_file_is_refused_before_memory_is_taken)
{
    cap_memory();
    double T[16];
    ck_assert_int_eq(truncate(put_text("T.txt", ROWS), 1LL << 33), 0);
    FAILS(lr_transform_read("T.txt", NULL, T), LR_ERROR_FORMAT,
          "T.txt: is no transform: it is larger than 1 MiB");
}

DATA_TEST(the_cases_of_poses_agree_to_the_digits_given)
{
    static const struct {
        const char *name;
        double tolerance;
    } CASES[] = {{"plain.txt", 1e-9},   {"T.npy", 1e-9},        {"kitti_R_T.txt", 1e-9},
                 {"opencv.yaml", 1e-9}, {"tum_line.txt", 2e-9}, {"xyz_quat.txt", 2e-9},
                 {"xyz_rpy.txt", 2e-9}, {"urdf.txt", 5e-5},     {"two_decimals.txt", 5e-3}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char path[64];
        double T[16];
        snprintf(path, sizeof path, "../cases/poses/%s", CASES[i].name);
        OK(lr_transform_read(data_path(path), NULL, T));
        expect_near(T, TRUTH, CASES[i].tolerance);
    }
}

TEST(a_damaged_first_pose_of_a_trajectory_is_no_title)
{
    lr_trajectory *poses;
    OK(lr_trajectory_create(&poses));
    OK(lr_trajectory_read(poses, put_text("a.csv", "Run 7 of 2031\n2,1,2,3,0,0,0,1\n")));
    FAILS(lr_trajectory_read(poses, put_text("a.csv", "n/a,1,2,3,0,0,0,1\n2,1,2,3,0,0,0,1\n")),
          LR_ERROR_FORMAT, "line 1: \"n/a\"");
    FAILS(lr_trajectory_read(poses, put_text("a.csv", "#REF!,1,2,3,0,0,0,1\n2,1,2,3,0,0,0,1\n")),
          LR_ERROR_FORMAT, "spreadsheet's error");
    lr_trajectory_destroy(poses);
}
