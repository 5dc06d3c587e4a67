/* Folders and single files as sources of scans. */
#include "io/reading.h"
#include "io/recording/file_names.h"

#include <sys/stat.h>

/* Files whose one point has its place in the list as x. */
static void put_scans(const char *const *names, int count)
{
    for (int i = count; i-- > 0;)
        save(cloud_of((float[]){(float)i, 1, 2}, LR_TYPE_FLOAT32, 1), names[i], LR_ENCODING_BINARY);
}

TEST(a_folder_is_read_in_natural_order_without_its_side_files)
{
    const char *const names[] = {"0000000001.bin", "2.pcd", "9.PLY", "010.pcd", "100.pcd"};
    put_scans(names, 5);
    put_text("poses.txt", "1 0 0 0 0 1 0 0 0 0 1 0\n");
    put_text("2.label", "....");
    put_text("._2.pcd", "hidden");
    ck_assert_int_eq(mkdir("old.pcd", 0700), 0);
    lr_reader *reader = reader_of(".");
    ck_assert(lr_reader_source(reader) == LR_SOURCE_FOLDER && !lr_reader_file(reader));
    ck_assert(lr_reader_scan_count(reader) == 5 && lr_reader_passed_over(reader) == 3);
    ck_assert_str_eq(lr_reader_passed_over_file(reader, 0), "./2.label");
    ck_assert_str_eq(lr_reader_passed_over_file(reader, 2), "./poses.txt");
    ck_assert(!lr_reader_passed_over_file(reader, 3) && !lr_reader_warning(reader, 0));
    FAILS(lr_reader_start(reader, "/points"), LR_ERROR_ARGUMENT, "has no topics");
    lr_cloud *cloud = new_cloud();
    for (int i = 0; i < 5; i++) {
        const lr_scan_info info = expect_scan(reader, cloud);
        ck_assert(info.index == i && isnan(info.time) && !info.has_odometry);
        ck_assert_str_eq(lr_reader_file(reader) + 2, names[i]);
        expect_point(cloud, 0, i, 1, 2);
    }
    expect_end(reader);
    lr_reader_destroy(reader);
    FAILS(lr_reader_create("old.pcd", NULL, &reader), LR_ERROR_FORMAT, "old.pcd: holds no");
}

TEST(timestamps_in_names_give_the_order_and_the_times)
{
    const char *const names[] = {"1700000000.25.pcd", "1700000000.25_2.pcd", "1700000000.5.pcd"};
    put_scans(names, 3);
    lr_reader *reader = reader_of(".");
    lr_cloud *cloud = new_cloud();
    for (int i = 0; i < 3; i++) {
        ck_assert_double_eq(expect_scan(reader, cloud).time, i < 2 ? 1700000000.25 : 1700000000.5);
        expect_point(cloud, 0, i, 1, 2);
    }
    lr_reader_destroy(reader);
}

TEST(timestamps_are_told_from_counters)
{
    const struct {
        const char *name;
        int64_t nanoseconds;
    } NAMES[] = {{"1700000001.pcd", 1700000001000000000},
                 {"1700000001234.ply", 1700000001234000000},
                 {"n008-2018-08-01__LIDAR_TOP__1533151603547590.pcd.bin", 1533151603547590000},
                 {"1700000001234567891.bin", 1700000001234567891},
                 {"cloud_1700000001_234567891.pcd", 1700000001234567891},
                 {"0000000012.500000000_2.pcd", 12500000000},
                 {"0000000005.bin", -1},
                 {"000084.pcd", -1},
                 {"scan_1.2.pcd", -1},
                 {"20230101120000.pcd", -1},
                 {"9999999999.9.pcd", -1}};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        int64_t time;
        name_style style = {0};
        name_style_note(&style, NAMES[i].name);
        ck_assert_int_eq(name_time(NAMES[i].name, &style, &time) ? time : -1, NAMES[i].nanoseconds);
    }
}

/* The names are in the order in which they must be read. */
static const struct {
    const char *names[3];
    double times[3]; /* after 1700000000 s, unless they are small; none if all are 0 */
    const char *warning;
} FOLDERS[] = {
    {{"1700000000_050000.pcd", "1700000000_100000.pcd", "1700000001_000000.pcd"},
     {0.05, 0.1, 1},
     NULL},
    {{"a_1700000000_050.pcd", "a_1700000000_150.pcd", "a_1700000000_250.pcd"},
     {0.05, 0.15, 0.25},
     NULL},
    {{"1700000000_5000000.pcd", "1700000000_105000000.pcd", "1700000001_7.pcd"},
     {0.005, 0.105, 1},
     NULL},
    {{"1700000000.5000000.pcd", "1700000000.105000000.pcd", "1700000001.0.pcd"},
     {0.005, 0.105, 1},
     NULL},
    {{"1700000000.05.pcd", "1700000000.125.pcd", "1700000000.2.pcd"}, {0.05, 0.125, 0.2}, NULL},
    {{"1700000000_1.pcd", "1700000001_2.pcd", "1700000002_3.pcd"}, {0, 1, 2}, NULL},
    {{"1700000000_1.pcd", "1700000000_6.pcd", "1700000001_1.pcd"}, {0, 0, 1}, "repeat the time"},
    {{"1700000000_8.pcd", "1700000000_9.pcd", "1700000000_10.pcd"}, {0}, "too close"},
    {{"1700000000_000001.pcd", "1700000000_000002.pcd", "1700000000_000003.pcd"}, {0}, "too close"},
    {{"1700000000-050000000.pcd", "1700000000-150000000.pcd", "1700000001-000000000.pcd"},
     {0.05, 0.15, 1},
     NULL},
    {{"scan_9.5.pcd", "scan_9.6.pcd", "scan_9.55.pcd"}, {0}, "read as counters"},
    {{"1700000000000.pcd", "1700100000000.pcd", "1700200000002.pcd"},
     {0, 0, 0.002},
     "100000 s apart"},
    {{"1.9.pcd", "1.10.pcd", "1.11.pcd"}, {0}, NULL},
    {{"1.11.pcd", "1.8.pcd", "1.9.pcd"}, {1.11, 1.8, 1.9}, "two counters"},
    {{"1.05.pcd", "1.15.pcd", "1.2.pcd"}, {1.05, 1.15, 1.2}, NULL},
    {{"1700000000.pcd", "1700000001.pcd", "map.pcd"}, {0}, "only 2 of the 3"},
};

REPEATED_TEST(the_whole_folder_shows_what_the_digits_after_the_seconds_are, COUNT_OF(FOLDERS))
{
    put_scans(FOLDERS[run].names, 3);
    lr_reader *reader = reader_of(".");
    lr_cloud *cloud = new_cloud();
    for (int i = 0; i < 3; i++) {
        const lr_scan_info info = expect_scan(reader, cloud);
        expect_point(cloud, 0, i, 1, 2);
        if (FOLDERS[run].times[2] == 0)
            ck_assert(isnan(info.time));
        else
            ck_assert_double_eq_tol((double)(info.nanoseconds % 100000000000) / 1e9,
                                    FOLDERS[run].times[i], 1e-8);
    }
    expect_warning(reader, FOLDERS[run].warning);
    lr_reader_destroy(reader);
}

TEST(files_that_may_hold_scans_are_not_passed_over_in_silence)
{
    put_scans((const char *const[]){"1.pcd", "2.pcd", "3.xyz"}, 3);
    put_text("4.laz", "LASF");
    put_text("times.txt", "0\n");
    lr_reader *reader = reader_of(".");
    expect_warning(reader, "passed over 2 files that may hold scans too, such as \"3.xyz\"");
    lr_reader_destroy(reader);
}

TEST(a_bad_file_in_a_folder_loses_only_its_scan)
{
    put_scans((const char *const[]){"1.pcd", "3.pcd"}, 2);
    put_text("2.pcd", "rubbish");
    lr_reader *reader = reader_of(".");
    lr_cloud *cloud = new_cloud();
    lr_bool found;
    expect_scan(reader, cloud);
    FAILS(lr_reader_next(reader, cloud, NULL, &found), LR_ERROR_FORMAT, "2.pcd");
    expect_scan(reader, cloud);
    expect_point(cloud, 0, 1, 1, 2);
    lr_reader_destroy(reader);
}

TEST(one_file_is_one_scan_and_takes_the_read_params)
{
    const char *name = put_bytes("points", (float[]){1, 2, 3, 4}, 16);
    lr_reader *reader = reader_of(name);
    const lr_read_params params = {.size = sizeof params, .format = LR_FORMAT_KITTI};
    OK(lr_reader_set_read_params(reader, &params));
    ck_assert_int_eq(lr_reader_source(reader), LR_SOURCE_CLOUD);
    lr_cloud *cloud = new_cloud();
    expect_scan(reader, cloud);
    expect_point(cloud, 0, 1, 2, 3);
    expect_end(reader);
    lr_reader_destroy(reader);
    FAILS(lr_reader_create("missing", NULL, &reader), LR_ERROR_IO, "missing: cannot open");
}
