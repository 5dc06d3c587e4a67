/* Recordings that other programs wrote, and folders with awkward names. */
#include "filter/deskew_times.h"
#include "io/reading.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct tally {
    long scans, count;
    vec3 sum;
} tally;

static tally tally_scans(lr_reader *reader, const char *topic)
{
    tally total = {0};
    lr_cloud *cloud = new_cloud();
    OK(lr_reader_start(reader, topic));
    for (lr_bool found;; total.scans++) {
        OK(lr_reader_next(reader, cloud, NULL, &found));
        if (!found)
            return total;
        total.count += (long)cloud->count;
        for (size_t i = 0; i < cloud->count; i++)
            total.sum = vec3_add(total.sum, cloud_point(cloud, i));
    }
}

static tally tally_readings(lr_reader *reader, const char *topic, bool is_imu)
{
    lr_imu_reading imu = {.size = sizeof imu};
    lr_pose_reading pose = {.size = sizeof pose};
    const double *force = imu.acceleration, *T = pose.T_parent_child;
    for (tally total = {0};; total.count++) {
        lr_bool found;
        OK(is_imu ? lr_reader_next_imu(reader, topic, INFINITY, &imu, &found)
                  : lr_reader_next_pose(reader, topic, INFINITY, &pose, &found));
        if (!found)
            return total;
        total.sum = vec3_add(total.sum, is_imu ? vec3_of(force[0], force[1], force[2])
                                               : vec3_of(T[3], T[7], T[11]));
    }
}

static void check_row(char *row)
{
    const bool is_imu = strstr(row, "Imu:");
    const char *name = strsep(&row, "\t"), *topic = strsep(&row, "\t");
    const long scans = strtol(row, &row, 10), count = strtol(row, &row, 10);
    lr_reader *reader = reader_of(data_path(name));
    const tally total = scans ? tally_scans(reader, *topic == '-' ? NULL : topic)
                              : tally_readings(reader, topic, is_imu);
    EXPECT(total.scans == scans && total.count == count, "%s has %ld scans and the count %ld", name,
           total.scans, total.count);
    for (int axis = 0; axis < 3; axis++)
        ck_assert_double_eq_tol(total.sum.at[axis] / (double)count, strtod(row, &row), 5.1e-5);
    expect_warning(reader, NULL);
    lr_reader_destroy(reader);
}

DATA_TEST(ouster_packets_and_readings_match_independent_readers)
{
    FILE *list = fopen(data_path("more_formats.tsv"), "r");
    ck_assert_ptr_nonnull(list);
    int checked = 0;
    for (char row[1024]; fgets(row, sizeof row, list);) {
        if (strstr(row, "/bag/") || (WITH_SQLITE && strstr(row, "/ouster/"))) {
            check_row(row);
            checked++;
        }
    }
    fclose(list);
    ck_assert_int_ge(checked, WITH_SQLITE ? 9 : 4);
}

DATA_TEST(a_livox_bag_has_its_scans_with_their_times)
{
    lr_reader *reader = reader_of(data_path("../cases/livox_custom_msg/drive.bag"));
    lr_cloud *cloud = new_cloud();
    for (int i = 0; i < 10; i++) {
        ck_assert_double_eq_tol(expect_scan(reader, cloud).time, 1700000000 + 0.1 * i, 1e-6);
        ck_assert_uint_eq(cloud->count, 5000);
        ck_assert_double_eq_tol(point_times_of(cloud, &(timing_rule){0}).duration, 0.1, 1e-3);
    }
    ck_assert_str_eq(lr_reader_scan_frame(reader), "livox_frame");
    expect_end(reader);
    lr_reader_destroy(reader);
}

DATA_TEST(recordings_and_folders_come_in_the_order_of_their_times)
{
    const char *const CASES[] = {"../cases/folders/micro_underscore",
                                 "../cases/folders/station_dot_scan",
                                 "../cases/files/out_of_order.bag", "../cases/files/file_zstd"};
    for (size_t i = 0; i < COUNT_OF(CASES) - !(WITH_SQLITE && WITH_ZSTD); i++) {
        lr_reader *reader = reader_of(data_path(CASES[i]));
        lr_cloud *cloud = new_cloud();
        for (int64_t scan = 0, before = 0; scan < 4; scan++) {
            const lr_scan_info info = expect_scan(reader, cloud);
            EXPECT(cloud->count == (i < 2 ? 1 : 2) && cloud_point(cloud, 0).x == (double)scan,
                   "%s is out of order", CASES[i]);
            ck_assert(i == 1 ? isnan(info.time)
                             : !before || info.nanoseconds - before == 100000000);
            before = info.nanoseconds;
        }
        expect_end(reader);
        lr_reader_destroy(reader);
    }
}
