/* Sensors that are carried, sparse or badly calibrated. */
#include "odometry/fixture.h"

static lr_simulator_params carried(lr_scene scene, lr_sensor sensor, uint64_t seed)
{
    lr_simulator_params params = ride_scene(scene);
    params.sensor = sensor;
    params.hand_held = true;
    params.seed = seed;
    return params;
}

/* Up a flight and round its landing. */
REPEATED_TEST(a_stairwell_is_climbed_without_the_sweep_twist_swinging_up, 3)
{
    const lr_simulator_params scene = carried(LR_SCENE_STAIRWELL, LR_SENSOR_VLP16, 20 + run);
    sim_drive drive = ride_begin(&scene, NULL, 30);
    ride_through(&drive, 30, 100, 0.1, 3);
    ride_end(&drive);
}

/* Keeps so many points, spread over the scan, with their times. */
static void thin_out(lr_cloud *scan, size_t kept)
{
    const float *given = lr_cloud_field_values(scan, lr_cloud_find_field(scan, "time"));
    vec3 *points = TEST_ARRAY(vec3, kept);
    double *times = TEST_ARRAY(double, kept);
    const size_t span = scan->count / kept;
    for (size_t i = 0; i < kept; i++) {
        const size_t index = i * scan->count / kept + random_mix(i + scan->count) % span;
        points[i] = cloud_point(scan, index);
        times[i] = given[index];
    }
    set_timed_points(scan, points, times, kept);
}

TEST(a_sparse_scan_of_a_street_is_not_taken_for_a_tunnel)
{
    lr_simulator_params scene = carried(LR_SCENE_STREET, LR_SENSOR_VLP16, 21);
    scene.speed = 1.4;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    for (int scan = 0; scan < 30; scan++) {
        ride_simulate(&drive, scan);
        thin_out(drive.scan, 2000);
        ride_add(&drive, NAN);
        EXPECT(drive.result.trusted || scan < 3, "scan %d is not trusted", scan);
        expect_at_scan(&drive, scan, 0.1, 1);
    }
    ride_end(&drive);
}

TEST(a_tunnel_is_reported_and_entered_at_speed_with_3000_points_a_scan)
{
    enum { FIRST = 100, LAST = 190 };
    const lr_simulator_params scene = ride_scene(LR_SCENE_STREET_TUNNEL);
    sim_drive drive = ride_begin(&scene, NULL, FIRST);
    for (int scan = FIRST; scan <= LAST; scan++) {
        ride_simulate(&drive, scan);
        thin_out(drive.scan, 3000);
        ride_add(&drive, NAN);
        expect_at_scan(&drive, scan, 0.8, 1);
    }
    ck_assert_uint_eq(drive.result.doubts, LR_DOUBT_WEAK_DIRECTIONS);
    ck_assert_double_gt(fabs(drive.result.weak_directions[0]), 0.99);
    ride_end(&drive);
}

/* The scans have no skew, but times that claim it. The turn sets in at once. */
TEST(times_that_only_mislead_do_not_spoil_the_fit)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    scene.sweep_motion = false;
    scene.turn_rate = 2;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    OK(lr_simulator_set_path(drive.simulator, (double[]){0, 0, 0, 0.3, 0, 1.5}, 2));
    for (int scan = 0; scan < 10; scan++) {
        ride_simulate(&drive, scan);
        vec3 *points = points_of(drive.scan, 0);
        double *times = TEST_ARRAY(double, drive.scan->count);
        for (size_t i = 0; i < drive.scan->count; i++)
            times[i] = 0.1 * (0.5 - atan2(points[i].y, points[i].x) / (2 * M_PI));
        set_timed_points(drive.scan, points, times, drive.scan->count);
        ride_add(&drive, 0.1 * scan);
        ck_assert(drive.result.trusted);
        expect_at_scan(&drive, scan, 0.15, 1);
    }
    ride_end(&drive);
}

static void lower_beams(lr_cloud *scan, double angle)
{
    vec3 *points = points_of(scan, 0);
    for (size_t i = 0; i < scan->count; i++) {
        const double range = vec3_norm(points[i]), azimuth = atan2(points[i].y, points[i].x),
                     elevation = asin(points[i].z / range) - angle;
        points[i] = vec3_scale(
            vec3_of(cos(elevation) * cos(azimuth), cos(elevation) * sin(azimuth), sin(elevation)),
            range);
    }
    OK(lr_cloud_set_points(scan, points, LR_TYPE_FLOAT64, scan->count, 0));
}

TEST(an_elevation_offset_puts_beams_that_point_too_low_right_in_both_maps)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    scene.sweep_motion = false;
    lr_odometry_params params = ride_defaults();
    params.elevation_offset_deg = 3;
    params.keep_map = true;
    sim_drive drive = ride_begin(&scene, &params, 0);
    for (int scan = 0; scan < 8; scan++) {
        ride_simulate(&drive, scan);
        lower_beams(drive.scan, 3 * DEGREE);
        ride_add(&drive, NAN);
        expect_at_scan(&drive, scan, 0.01, 0.1);
    }
    for (int global = 0; global < 2; global++) {
        OK((global ? lr_odometry_get_map : lr_odometry_get_local_map)(drive.odometry, drive.scan));
        double lowest = INFINITY;
        for (size_t i = 0; i < drive.scan->count; i++)
            lowest = fmin(lowest, cloud_point(drive.scan, i).z);
        ck_assert_double_eq_tol(lowest, 0, 0.04); /* the floor */
    }
    ride_end(&drive);
    params.elevation_offset_deg = 11;
    FAILS(lr_odometry_create(&params, &drive.odometry), LR_ERROR_ARGUMENT, "elevation_offset_deg");
}
