/* Gaps, rubbish and tunnels. */
#include "odometry/fixture.h"

REPEATED_TEST(a_gap_of_ten_scans_is_bridged_with_times_or_without, 2)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    sim_drive drive = ride_begin(&scene, NULL, 0);
    static const int SCANS[] = {0, 1, 2, 13, 14};
    for (size_t i = 0; i < COUNT_OF(SCANS); i++) {
        ride_simulate(&drive, SCANS[i]);
        ride_add(&drive, run ? 0.1 * SCANS[i] : NAN);
        ck_assert(drive.result.trusted);
        expect_at_scan(&drive, SCANS[i], 0.1, 0.3);
        if (i > 0)
            ck_assert_double_eq_tol(drive.result.velocity[0], 10, 0.3);
    }
    ride_end(&drive);
}

TEST(a_sensor_that_was_carried_off_is_found_by_the_search)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    sim_drive drive = ride_begin(&scene, NULL, 0);
    ride_through(&drive, 0, 2, 0.01, 0.1);
    ride_through(&drive, 40, 40, 0.03, 0.3);
    ck_assert(drive.result.recovered);
    ride_through(&drive, 41, 42, 0.03, 0.3);
    ck_assert(!drive.result.recovered);
    ride_end(&drive);
}

/* Most of the last scan is turned about, so that the symmetric pose scores better. */
TEST(a_symmetric_pose_does_not_overrule_one_that_goes_on_by_the_clock)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    scene.sweep_motion = scene.moving_objects = false;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    for (int scan = 0; scan < 4; scan++) {
        ride_simulate(&drive, scan);
        vec3 *points = points_of(drive.scan, 0);
        for (size_t i = 0; scan == 3 && i < drive.scan->count; i++)
            if (random_mix(i) % 100 >= 45)
                points[i] = vec3_of(-points[i].x, -points[i].y, points[i].z);
        OK(lr_cloud_set_points(drive.scan, points, LR_TYPE_FLOAT64, drive.scan->count, 0));
        ride_add(&drive, 0.1 * scan);
    }
    ck_assert(!drive.result.recovered);
    expect_at_scan(&drive, 3, 0.1, 2);
    ride_end(&drive);
}

static size_t local_points(const sim_drive *drive, lr_cloud *map)
{
    OK(lr_odometry_get_local_map(drive->odometry, map));
    return map->count;
}

TEST(scans_that_do_not_fit_get_the_expected_pose_and_leave_the_maps_alone)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    lr_odometry_params params = ride_defaults();
    params.keep_map = true;
    sim_drive drive = ride_begin(&scene, &params, 0);
    ride_through(&drive, 0, 3, 0.01, 0.1);
    lr_cloud *before = test_cloud(), *after = test_cloud();
    OK(lr_odometry_get_map(drive.odometry, after));
    const size_t merged = after->count, local = local_points(&drive, before);

    lr_cloud *rubbish[] = {cloud_from(random_points(1, 3000, vec3_of(8, 8, 2)), 3000), test_cloud(),
                           cloud_from(random_points(2, 50, vec3_of(0, 0, 0)), 50)};
    for (int i = 0; i < 3; i++) {
        OK(lr_odometry_add(drive.odometry, rubbish[i], NAN, NULL, &drive.result));
        ck_assert(!drive.result.trusted && drive.result.covariance[0] > 1e3);
        expect_at_scan(&drive, 4 + i, 0.05, 3);
    }
    ck_assert_uint_eq(local_points(&drive, after), local);
    ck_assert_mem_eq(after->xyz, before->xyz, local * sizeof(vec3));
    OK(lr_odometry_get_map(drive.odometry, after));
    ck_assert_uint_eq(after->count, merged);
    ride_through(&drive, 7, 8, 0.01, 0.1);
    ride_end(&drive);
}

TEST(three_scans_of_a_new_place_restart_the_map)
{
    const lr_simulator_params room = ride_scene(LR_SCENE_ROOM), hall = ride_scene(LR_SCENE_HALLWAY);
    lr_odometry_params params = ride_defaults();
    params.search = false;
    sim_drive drive = ride_begin(&room, &params, 0), elsewhere = ride_begin(&hall, NULL, 0);
    ride_through(&drive, 0, 2, 0.01, 0.1);
    for (int scan = 0; scan < 5; scan++) {
        ride_simulate(&elsewhere, scan);
        OK(lr_odometry_add(drive.odometry, elsewhere.scan, NAN, NULL, &drive.result));
        ck_assert_int_eq(drive.result.restarted, scan == 2);
        ck_assert_int_eq(drive.result.trusted, scan > 2);
    }
    ck_assert_double_eq_tol(drive.result.velocity[0], 1.2, 0.15);
    ride_end(&drive);
    ride_end(&elsewhere);
}

/* Only cars face along the tunnel, and to cling to one would stop the sensor. */
TEST(in_a_tunnel_with_traffic_the_length_is_weak_and_the_speed_is_kept)
{
    enum { FIRST = 104, LAST = 150 };
    const lr_simulator_params scene = ride_scene(LR_SCENE_STREET_TUNNEL);
    lr_odometry_params params = ride_defaults();
    params.voxel_size = 0.5;
    sim_drive drive = ride_begin(&scene, &params, FIRST);
    for (int scan = FIRST; scan <= LAST; scan++) {
        ride_simulate(&drive, scan);
        ride_add(&drive, NAN);
        expect_at_scan(&drive, scan, 0.5, 0.6);
    }
    ck_assert_uint_eq(drive.result.doubts, LR_DOUBT_WEAK_DIRECTIONS);
    ck_assert_int_eq(drive.result.weak_direction_count, 1);
    ck_assert_double_gt(fabs(drive.result.weak_directions[0]), 0.99);
    ck_assert_double_gt(drive.result.covariance[0], 1e3);
    ck_assert_double_eq_tol(drive.result.velocity[0], 10, 0.1);
    ride_end(&drive);
}

/* The sensor seems to stand still in the bare corridor, until a small crate gives it a hold. */
TEST(a_little_surface_that_stays_put_ends_a_weak_direction_and_bridges_a_gap)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_CORRIDOR);
    scene.moving_objects = scene.sweep_motion = false;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    lr_shape_params crate;
    OK(lr_shape_params_init(&crate, sizeof crate));
    memcpy(crate.center, (double[]){6, 0.3, 1.5}, sizeof crate.center);
    memcpy(crate.extent, (double[]){1, 1.2, 1.6}, sizeof crate.extent);
    for (int scan = 0; scan < 20; scan++) {
        if (scan == 3) {
            ck_assert_uint_eq(drive.result.doubts, LR_DOUBT_WEAK_DIRECTIONS);
            OK(lr_simulator_add_shape(drive.simulator, &crate));
        }
        ride_simulate(&drive, scan);
        ride_add(&drive, NAN);
    }
    ck_assert(drive.result.trusted);
    ck_assert_double_eq_tol(drive.result.velocity[0], 1.2, 0.1);
    const double before = drive.result.T_world_sensor[3];
    ride_simulate(&drive, 24);
    ride_add(&drive, NAN);
    ck_assert(drive.result.trusted);
    ck_assert_double_eq_tol(drive.result.T_world_sensor[3] - before, 0.6, 0.03);
    ride_end(&drive);
}

TEST(with_a_clock_a_pose_that_no_vehicle_could_reach_is_not_a_recovery)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    scene.speed = 5;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    static const int SCANS[] = {0, 1, 2, 3, 24};
    for (size_t i = 0; i < COUNT_OF(SCANS); i++) {
        ride_simulate(&drive, SCANS[i]);
        ride_add(&drive, 0.1 * (double)i);
    }
    ck_assert(!drive.result.trusted && !drive.result.recovered);
    expect_at_scan(&drive, 4, 0.1, 1);
    ride_end(&drive);
}

TEST(times_that_stall_step_back_or_leap_do_no_harm)
{
    static const double TIMES[] = {5, 5.1, 5.1, 5.3, 2, NAN, 5.6, 1e8, 1e8 + 1e-6, -1e300, 1e300};
    const lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    sim_drive drive = ride_begin(&scene, NULL, 0);
    for (int scan = 0; scan < (int)COUNT_OF(TIMES); scan++) {
        ride_simulate(&drive, scan);
        ride_add(&drive, TIMES[scan]);
        EXPECT(drive.result.trusted, "scan %d is not trusted", scan);
        expect_at_scan(&drive, scan, 0.05, 0.3);
    }
    FAILS(lr_odometry_add(drive.odometry, drive.scan, INFINITY, NULL, &drive.result),
          LR_ERROR_ARGUMENT, "time must be finite");
    FAILS(lr_odometry_add(drive.odometry, drive.scan, 0, (double[16]){0}, &drive.result),
          LR_ERROR_ARGUMENT, "T_odometry_sensor");
    ride_end(&drive);
}
