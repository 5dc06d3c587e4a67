/* Recordings on which an odometry is easily lost. */
#include "odometry/fixture.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct real_stretch {
    const char *scans, *poses;
    int first, last, max_untrusted;
    double metres, degrees; /* of each pose, with the first made to coincide */
} real_stretch;

static void read_kitti_pose(FILE *poses, double pose[16])
{
    char line[1024], *at = fgets(line, sizeof line, poses);
    ck_assert_ptr_nonnull(at);
    memcpy(pose, (double[16]){[15] = 1}, sizeof(double[16]));
    for (int i = 0; i < 12; i++)
        pose[i] = strtod(at, &at);
}

static void follow(real_stretch stretch)
{
    lr_reader *reader;
    lr_odometry *odometry;
    lr_cloud *scan = test_cloud();
    FILE *poses = fopen(data_path(stretch.poses), "r");
    OK(lr_reader_create(data_path(stretch.scans), NULL, &reader));
    OK(lr_reader_start(reader, NULL));
    OK(lr_odometry_create(NULL, &odometry));
    int untrusted = 0;
    for (int i = 0; i <= stretch.last; i++) {
        lr_scan_info info = {.size = sizeof info};
        lr_odometry_result result = {.size = sizeof result};
        double truth[16];
        read_kitti_pose(poses, truth);
        OK(lr_reader_next(reader, scan, &info, &(lr_bool){0}));
        if (i <= stretch.first)
            OK(lr_odometry_reset(odometry, truth));
        if (i < stretch.first)
            continue;
        OK(lr_odometry_add(odometry, scan, info.time, NULL, &result));
        expect_near(result.T_world_sensor, truth, stretch.metres, stretch.degrees);
        ck_assert(!result.restarted);
        untrusted += !result.trusted;
    }
    ck_assert_int_le(untrusted, stretch.max_untrusted);
    fclose(poses);
    lr_odometry_destroy(odometry);
    lr_reader_destroy(reader);
}

DATA_TEST(a_stairwell_short_frames_and_two_sensors_on_one_topic_are_followed)
{
    follow((real_stretch){"../cases/stairwell/drive.bag", "../cases/stairwell/truth.txt", 0, 34, 0,
                          0.1, 3});
    follow((real_stretch){"../cases/livox_50hz/drive.bag", "../cases/livox_50hz/truth.txt", 0, 49,
                          0, 0.1, 0.5});
    follow((real_stretch){"../cases/two_lidars_front_rear/drive.bag",
                          "../cases/two_lidars_front_rear/truth.txt", 0, 35, 1, 0.05, 0.3});
}

/* It has no reference. A corridor that is drawn twice takes a leap, or a restart. */
DATA_TEST(a_walk_through_a_doorway_goes_on_in_even_steps)
{
    lr_reader *reader;
    lr_odometry *odometry;
    lr_cloud *scan = test_cloud();
    OK(lr_reader_create(data_path("drives/doorway"), NULL, &reader));
    OK(lr_reader_start(reader, NULL));
    OK(lr_odometry_create(NULL, &odometry));
    vec3 before = {0}, way = {0};
    int trusted = 0;
    for (int i = 0; i < 30; i++) {
        lr_odometry_result result = {.size = sizeof result};
        OK(lr_reader_next(reader, scan, NULL, &(lr_bool){0}));
        OK(lr_odometry_add(odometry, scan, NAN, NULL, &result));
        const double *pose = result.T_world_sensor;
        const vec3 place = vec3_of(pose[3], pose[7], pose[11]);
        EXPECT(!result.restarted && vec3_norm(vec3_sub(place, before)) < 1.2, "scan %d leapt", i);
        trusted += result.trusted;
        before = place;
        if (i == 10 || i == 29)
            way = vec3_sub(place, way);
    }
    ck_assert_int_ge(trusted, 27);
    /* The room's wall, along which the corridor runs, is at 32 degrees in the first scan. */
    ck_assert_double_eq_tol(atan2(-way.y, -way.x) / DEGREE, 32, 3);
    lr_odometry_destroy(odometry);
    lr_reader_destroy(reader);
}

DATA_TEST(sparse_scans_are_followed_among_trees_past_a_new_wall_and_along_a_facade)
{
    follow((real_stretch){"drives/campus", "drives/campus/poses.txt", 0, 40, 2, 0.8, 2.5});
    follow((real_stretch){"drives/campus", "drives/campus/poses.txt", 640, 675, 0, 0.15, 0.6});
    follow((real_stretch){"drives/walk", "drives/walk/poses.txt", 860, 900, 0, 0.1, 0.6});
}

/* Scan 2 lies on scan 1 in a wrong pose too, and both have under 1,000 points. */
DATA_TEST(a_first_step_on_a_few_inliers_is_not_trusted)
{
    lr_reader *reader;
    lr_odometry *odometry;
    lr_cloud *scan = test_cloud();
    lr_odometry_result result = {.size = sizeof result};
    OK(lr_reader_create(data_path("drives/campus"), NULL, &reader));
    OK(lr_reader_start(reader, NULL));
    OK(lr_odometry_create(NULL, &odometry));
    for (int i = 0; i <= 2; i++) {
        OK(lr_reader_next(reader, scan, NULL, &(lr_bool){0}));
        if (i > 0)
            OK(lr_odometry_add(odometry, scan, NAN, NULL, &result));
    }
    ck_assert_uint_eq(result.doubts, LR_DOUBT_DISAGREEMENT);
    lr_odometry_destroy(odometry);
    lr_reader_destroy(reader);
}
