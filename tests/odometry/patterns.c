/* Scans that are not one whole turn of a spinning sensor. */
#include "odometry/fixture.h"

static void set_timed_points(lr_cloud *scan, const vec3 *points, const double *times, size_t count)
{
    OK(lr_cloud_set_points(scan, points, LR_TYPE_FLOAT64, count, 0));
    OK(lr_cloud_set_field(scan, "time", times, LR_TYPE_FLOAT64, 1, 0));
}

/* Keeps what was measured between these seconds of the sweep, and moves its times by `shift`. */
static void cut_sweep(lr_cloud *scan, double from, double to, double shift)
{
    const float *given = lr_cloud_field_values(scan, lr_cloud_find_field(scan, "time"));
    vec3 *points = points_of(scan, 0);
    double *times = TEST_ARRAY(double, scan->count);
    size_t kept = 0;
    for (size_t i = 0; i < scan->count; i++) {
        points[kept] = points[i];
        times[kept] = given[i] + shift;
        kept += given[i] >= from && given[i] < to;
    }
    set_timed_points(scan, points, times, kept);
}

/* With a stamp at each scan's first point, a stamp at each turn's start, and absolute times. */
REPEATED_TEST(a_recording_may_begin_and_end_within_a_turn, 3)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    scene.sway = 0;
    scene.speed = 2;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    double voxel_size = 0;
    for (int scan = 0; scan < 4; scan++) {
        const double turn = 1000 + 0.1 * scan, from = scan == 0 ? 0.06 : 0;
        ride_simulate(&drive, scan);
        cut_sweep(drive.scan, from, scan == 3 ? 0.04 : 1, (double[]){-from, 0, turn}[run]);
        ride_add(&drive, (double[]){turn + from, turn, NAN}[run]);
        ck_assert(drive.result.trusted);
        if (scan == 3)
            ck_assert_double_eq(drive.result.voxel_size, voxel_size);
        voxel_size = drive.result.voxel_size;
        if (scan == 0)
            continue;
        ck_assert_double_eq_tol(drive.result.scan_period, 0.1, 1e-3);
        ck_assert_double_eq_tol(drive.result.velocity[0], 2, 0.15);
        ck_assert_double_eq_tol(drive.result.T_world_sensor[3], 2 * (0.1 * scan - 0.06), 0.02);
    }
    ride_end(&drive);
}

/* Such a sensor looks all over the scene at any time. This one starts in a turn. */
TEST(a_sensor_that_does_not_spin_is_deskewed)
{
    enum { POINTS = 20000 };
    const twist velocity = {{{1, 0, 0}}, {{0, 0, 0.6}}};
    const rigid start = rigid_identity();
    lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    scene.sensor = LR_SENSOR_HDL32;
    scene.sweep_motion = false;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    OK(lr_odometry_reset(drive.odometry, NULL));
    ride_simulate(&drive, 0);
    const size_t count = drive.scan->count;
    vec3 *world = points_of(drive.scan, 0), *points = TEST_ARRAY(vec3, POINTS);
    double *times = TEST_ARRAY(double, POINTS), truth[16];
    for (int scan = 0; scan < 4; scan++) {
        for (int i = 0; i < POINTS; i++) {
            times[i] = 0.1 * i / POINTS;
            points[i] = se3_exp_apply(twist_scale(velocity, -0.1 * scan - times[i]),
                                      world[random_mix((uint64_t)scan * POINTS + i) % count]);
        }
        set_timed_points(drive.scan, points, times, POINTS);
        ride_add(&drive, 0.1 * scan);
        const rigid pose = se3_plus(&start, twist_scale(velocity, 0.1 * scan));
        rigid_export(&pose, truth);
        ck_assert(drive.result.trusted);
        expect_near(drive.result.T_world_sensor, truth, 0.02, 0.3);
    }
    ride_end(&drive);
}
