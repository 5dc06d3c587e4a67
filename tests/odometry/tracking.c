/* Following drives that go as drives should. */
#include "odometry/fixture.h"

#include <stdio.h>
#include <stdlib.h>

TEST(sixteen_beams_indoors_work_on_defaults)
{
    static const lr_scene SCENES[] = {LR_SCENE_ROOM, LR_SCENE_HALLWAY};
    for (size_t i = 0; i < COUNT_OF(SCENES); i++) {
        const lr_simulator_params scene = ride_scene(SCENES[i]);
        sim_drive drive = ride_begin(&scene, NULL, 0);
        ride_through(&drive, 0, 11, 0.02, 0.2);
        ck_assert(drive.result.deskewed);
        ck_assert_double_eq_tol(drive.result.velocity[0], 1.2, 0.15);
        ride_end(&drive);
    }
}

/* The first scan is skewed by 3 m, and the map must not keep that. */
TEST(a_fast_start_is_tracked_from_the_first_pair)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    scene.speed = 30;
    scene.sway = 0;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    ride_through(&drive, 0, 1, 0.02, 0.1);
    ck_assert_double_eq_tol(drive.result.velocity[0], 30, 0.2);
    ride_through(&drive, 2, 4, 0.03, 0.1);
    ride_end(&drive);
}

/* The turn sets in at once, so the velocity of the scan before is wrong by 11 degrees a sweep. */
TEST(a_sudden_turn_is_fitted_within_the_sweep)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    scene.turn_rate = 2;
    scene.speed = 1;
    scene.sway = 0;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    OK(lr_simulator_set_path(drive.simulator, (double[]){0, 0, 0, 0.3, 0, 1.5}, 2));
    ride_through(&drive, 0, 3, 0.06, 0.3);
    ck_assert_double_eq_tol(drive.result.angular_velocity[2], 2, 0.05);
    ride_end(&drive);
}

static void recode_times(lr_cloud *scan, const char *name, double zero, double scale)
{
    cloud_field *field = &scan->fields.at[lr_cloud_find_field(scan, "time")];
    double *times = TEST_ARRAY(double, scan->count);
    for (size_t i = 0; i < scan->count; i++)
        times[i] = zero + scale * ((const float *)field->values.at)[i];
    snprintf(field->name, sizeof field->name, "%s", name);
    OK(lr_cloud_set_field(scan, name, times, LR_TYPE_FLOAT64, 1, 0));
}

TEST(every_form_of_point_times_gives_the_same_poses)
{
    /* From the sweep's start in s, from its end in ms, and since 1970 in ns. */
    static const double STAMP = 1.7e9, LAST = 0.2;
    const lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    lr_odometry_result first;
    for (int form = 0; form < 3; form++) {
        sim_drive drive = ride_begin(&scene, NULL, 0);
        for (int scan = 0; scan < 3; scan++) {
            const double start = STAMP + 0.1 * scan;
            ride_simulate(&drive, scan);
            if (form > 0)
                recode_times(drive.scan, "t", form == 1 ? -100 : 1e9 * start,
                             form == 1 ? 1e3 : 1e9);
            ride_add(&drive, form == 0 ? start : form == 1 ? start + 0.1 : NAN);
        }
        first = form == 0 ? drive.result : first;
        expect_near(drive.result.T_world_sensor, first.T_world_sensor, 1e-3, 5e-3);
        ck_assert_double_eq_tol(drive.result.time, STAMP + LAST, 1e-5);
        ride_end(&drive);
    }
}

TEST(the_azimuth_stands_in_for_times_and_the_pose_can_be_the_sweeps_last)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    lr_odometry_params params = ride_defaults();
    params.timing = LR_TIMING_CLOCKWISE;
    params.start_azimuth_deg = 180;
    params.instant = 1;
    sim_drive drive = ride_begin(&scene, &params, 1);
    for (int scan = 0; scan < 4; scan++) {
        ride_simulate(&drive, scan);
        drive.scan->field_count = 0;
        ride_add(&drive, NAN);
        ck_assert(drive.result.trusted && drive.result.deskewed);
        expect_at_scan(&drive, scan + 1, 0.02, 0.15);
    }
    ride_end(&drive);
}

TEST(the_covariance_is_of_the_size_of_the_errors)
{
    enum { SCANS = 20 };
    lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    scene.sweep_motion = false; /* or the first scan's own error would be in all poses */
    sim_drive drive = ride_begin(&scene, NULL, 0);
    ride_through(&drive, 0, 0, 1e-9, 1e-6);
    double sum = 0;
    for (int scan = 1; scan <= SCANS; scan++) {
        ride_through(&drive, scan, scan, 0.01, 0.1);
        double truth[16];
        OK(lr_simulator_get_pose(drive.simulator, scan, truth));
        for (int axis = 0; axis < 3; axis++)
            sum += pow(drive.result.T_world_sensor[4 * axis + 3] - truth[4 * axis + 3], 2) /
                   drive.result.covariance[7 * axis];
    }
    const double ratio = sqrt(sum / (3 * SCANS));
    EXPECT(ratio > 0.3 && ratio < 3, "the errors are %g deviations", ratio);
    ride_end(&drive);
}

static void last_pose_in(const char *file, double pose[16])
{
    FILE *poses = fopen(file, "r");
    char line[1024];
    memcpy(pose, (double[16]){[15] = 1}, sizeof(double[16]));
    while (fgets(line, sizeof line, poses)) {
        char *at = line;
        for (int i = 0; i < 12; i++)
            pose[i] = strtod(at, &at);
    }
    fclose(poses);
}

static void follow_real_drive(const char *folder, const char *poses, double metres, double degrees)
{
    lr_reader *reader;
    lr_odometry *whole, *gapped;
    lr_cloud *scan = test_cloud();
    lr_odometry_result ends[2] = {{.size = sizeof *ends}, {.size = sizeof *ends}};
    OK(lr_reader_create(data_path(folder), NULL, &reader));
    OK(lr_reader_start(reader, NULL));
    OK(lr_odometry_create(NULL, &whole));
    OK(lr_odometry_create(NULL, &gapped));
    const int64_t count = lr_reader_scan_count(reader);
    for (int64_t i = 0; i < count; i++) {
        OK(lr_reader_next(reader, scan, NULL, &(lr_bool){0}));
        OK(lr_odometry_add(whole, scan, NAN, NULL, &ends[0]));
        if (i < count / 2 - 2 || i >= count / 2 + 2)
            OK(lr_odometry_add(gapped, scan, NAN, NULL, &ends[1]));
        EXPECT(ends[0].trusted && ends[1].trusted, "scan %d is not trusted", (int)i);
    }
    double truth[16];
    last_pose_in(data_path(poses), truth);
    expect_near(ends[0].T_world_sensor, truth, metres, degrees);
    expect_near(ends[1].T_world_sensor, truth, metres, degrees);
    lr_odometry_destroy(whole);
    lr_odometry_destroy(gapped);
    lr_reader_destroy(reader);
}

DATA_TEST(the_real_drives_end_at_their_references_also_with_a_gap)
{
    follow_real_drive("drives/highway", "drives/highway/poses.txt", 0.15, 0.3);
    follow_real_drive("drives/city", "drives/city/poses.txt", 0.35, 0.6);
}
