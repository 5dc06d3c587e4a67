/* Scans that are not one whole turn of a spinning sensor. */
#include "odometry/fixture.h"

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

/* Two sensors take turns, fire milliseconds apart, or fire together. The start is at 10 m/s. */
REPEATED_TEST(a_front_and_a_rear_sensor_may_share_a_topic, 3)
{
    static const double DELAYS[] = {0.05, 0.002, 0};
    lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    scene.sweep_motion = scene.moving_objects = false;
    scene.sway = 0;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    for (int frame = 0; frame < 20; frame++) {
        const int scan = frame / 2, rear = frame % 2;
        ride_simulate(&drive, scan);
        vec3 *points = points_of(drive.scan, 0);
        size_t kept = 0;
        for (size_t i = 0; i < drive.scan->count; i++) {
            points[kept] = vec3_sub(points[i], vec3_of(10 * rear * DELAYS[run], 0, 0));
            kept += (rear ? -points[kept].x : points[kept].x) > 3;
        }
        OK(lr_cloud_set_points(drive.scan, points, LR_TYPE_FLOAT64, kept, 0));
        ride_add(&drive, 0.1 * scan + rear * DELAYS[run]);
        if (frame < 2) /* the rear one's first frame has nothing to go by */
            continue;
        EXPECT(drive.result.trusted, "frame %d is not trusted", frame);
        drive.result.T_world_sensor[3] -= 10 * rear * DELAYS[run];
        expect_at_scan(&drive, scan, 0.1, 0.4);
    }
    ride_end(&drive);
}

/* A pattern that never repeats, in frames of 20 ms, or a spinning sensor's turn in five sectors. */
REPEATED_TEST(short_frames_are_joined, 2)
{
    enum { PARTS = 5 };
    lr_simulator_params scene = ride_scene(run ? LR_SCENE_ROOM : LR_SCENE_STREET);
    scene.speed = 1.2;
    scene.sensor = run ? LR_SENSOR_VLP16 : LR_SENSOR_ROSETTE;
    scene.seed = 22;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    for (int frame = 0; frame <= 12 * PARTS; frame++) {
        const double from = 0.1 * (frame % PARTS) / PARTS;
        ride_simulate(&drive, frame / PARTS);
        cut_sweep(drive.scan, from, from + 0.1 / PARTS, -from);
        ride_add(&drive, 0.1 * frame / PARTS);
        ck_assert(!drive.result.restarted);
        if (frame >= 2 * PARTS && frame % PARTS == 0)
            expect_at_scan(&drive, frame / PARTS, 0.1, 1.5);
    }
    ck_assert_double_eq_tol(drive.result.velocity[0], 1.2, 0.25);
    ride_end(&drive);
}
