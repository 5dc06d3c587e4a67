#include "odometry/fixture.h"

lr_simulator_params ride_scene(lr_scene scene)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = scene;
    params.sensor = LR_SENSOR_VLP16;
    params.sweep_motion = params.moving_objects = true;
    return params;
}

lr_odometry_params ride_defaults(void)
{
    lr_odometry_params params;
    OK(lr_odometry_params_init(&params, sizeof params));
    return params;
}

sim_drive ride_begin(const lr_simulator_params *scene, const lr_odometry_params *params,
                     int first_scan)
{
    sim_drive drive = {.scan = test_cloud(), .result.size = sizeof drive.result};
    double start[16];
    OK(lr_simulator_create(scene, &drive.simulator));
    OK(lr_simulator_get_pose(drive.simulator, first_scan, start));
    OK(lr_odometry_create(params, &drive.odometry));
    OK(lr_odometry_reset(drive.odometry, start));
    return drive;
}

void ride_end(sim_drive *drive)
{
    lr_odometry_destroy(drive->odometry);
    lr_simulator_destroy(drive->simulator);
}

void ride_simulate(sim_drive *drive, int scan)
{
    OK(lr_simulator_scan(drive->simulator, scan, NULL, drive->scan));
}

void set_timed_points(lr_cloud *scan, const vec3 *points, const double *times, size_t count)
{
    OK(lr_cloud_set_points(scan, points, LR_TYPE_FLOAT64, count, 0));
    OK(lr_cloud_set_field(scan, "time", times, LR_TYPE_FLOAT64, 1, 0));
}

void ride_add(sim_drive *drive, double time)
{
    OK(lr_odometry_add(drive->odometry, drive->scan, time, NULL, &drive->result));
}

void ride_through(sim_drive *drive, int first, int last, double metres, double degrees)
{
    for (int scan = first; scan <= last; scan++) {
        ride_simulate(drive, scan);
        ride_add(drive, NAN);
        EXPECT(drive->result.trusted, "scan %d: %s", scan, lr_doubt_text(drive->result.doubts));
        expect_at_scan(drive, scan, metres, degrees);
    }
}

void expect_near(const double ours[16], const double truth[16], double metres, double degrees)
{
    rigid a, b;
    OK(rigid_import("ours", ours, &a));
    OK(rigid_import("truth", truth, &b));
    const double shift = vec3_norm(vec3_sub(a.translation, b.translation));
    const double turn = vec3_norm(se3_minus(&a, &b).angular) * 180 / M_PI;
    EXPECT(shift < metres && turn < degrees, "%g m and %g degrees off, at x = %g", shift, turn,
           truth[3]);
}

void expect_at_scan(const sim_drive *drive, int scan, double metres, double degrees)
{
    double truth[16];
    OK(lr_simulator_get_pose(drive->simulator, scan, truth));
    expect_near(drive->result.T_world_sensor, truth, metres, degrees);
}
