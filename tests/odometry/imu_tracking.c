#include "odometry/imu_fixture.h"

static imu_ride begin_swing(const lr_odometry_params *params, int first_scan)
{
    lr_simulator_params scene = imu_scene(LR_SCENE_ROOM, true);
    scene.swing_rate_deg = 550;
    return imu_ride_begin(&scene, params, first_scan);
}

static rigid true_pose_at(const imu_ride *ride, double time)
{
    double matrix[16];
    rigid pose;
    OK(lr_simulator_get_pose_at(ride->drive.simulator, time, matrix));
    OK(rigid_import("truth", matrix, &pose));
    return pose;
}

static vec3 vec3_from(const double values[3])
{
    return vec3_of(values[0], values[1], values[2]);
}

TEST(a_hard_swing_is_followed_from_its_start_or_from_its_midst)
{
    for (int first = 0; first <= 33; first += 33) {
        imu_ride ride = begin_swing(NULL, first);
        imu_ride_until(&ride, first + 35);
        ck_assert_double_lt(ride.worst_metres, 0.03);
        ck_assert_double_lt(ride.worst_degrees, 0.4);
        ck_assert_uint_eq(ride.doubts, 0);

        const lr_odometry_result *result = &ride.drive.result;
        const rigid now = true_pose_at(&ride, result->time),
                    next = true_pose_at(&ride, result->time + 1e-5);
        const twist velocity = twist_scale(se3_minus(&now, &next), 1e5);
        ck_assert_double_lt(vec3_norm(vec3_sub(vec3_from(result->velocity), velocity.linear)),
                            0.03);
        ck_assert_double_lt(
            vec3_norm(vec3_sub(vec3_from(result->angular_velocity), velocity.angular)), 0.04);
        ck_assert_double_lt(
            angle_between(mat3_apply(&now.rotation, vec3_from(result->gravity)), vec3_of(0, 0, -1)),
            0.3 * DEGREE);
        ride_end(&ride.drive);
    }
}

TEST(the_imu_deskews_the_global_map_too)
{
    lr_odometry_params params = ride_defaults();
    params.keep_map = true;
    imu_ride ride = begin_swing(&params, 33);
    imu_ride_until(&ride, 45);
    lr_cloud *map = ride.drive.scan;
    OK(lr_odometry_get_map(ride.drive.odometry, map));
    size_t outside = 0; /* the floor is at 0, and the ceiling at 3.2 m */
    for (size_t i = 0; i < map->count; i++)
        outside += fabs(cloud_point(map, i).z - 1.6) > 1.66;
    EXPECT(outside < map->count / 1000, "%zu of %zu points", outside, map->count);
    ride_end(&ride.drive);
}

TEST(the_imu_gives_poses_between_scans_and_through_empty_ones)
{
    imu_ride ride = begin_swing(NULL, 33);
    sim_drive *drive = &ride.drive;
    imu_ride_until(&ride, 55);
    for (; ride.next_scan < 60; ride.next_scan++) {
        imu_ride_feed(&ride);
        for (int reading = 0; reading < 20; reading++) {
            const double time = 0.1 * ride.next_scan + 0.005 * reading;
            double ours[16], truth[16];
            OK(lr_odometry_get_pose_at(drive->odometry, time, ours));
            OK(lr_simulator_get_pose_at(drive->simulator, time, truth));
            expect_near(ours, truth, 0.04, 0.4);
        }
        OK(lr_cloud_set_points(drive->scan, NULL, LR_TYPE_FLOAT32, 0, 0));
        ride_add(drive, 0.1 * ride.next_scan);
        ck_assert(drive->result.imu_used && !drive->result.trusted);
        expect_at_scan(drive, ride.next_scan, 0.04, 0.4);
    }
    imu_ride_until(&ride, 62);
    ck_assert(drive->result.trusted && drive->result.imu_used);
    ck_assert_double_lt(ride.worst_metres, 0.03);
    ride_end(drive);
}

TEST(braking_in_a_tunnel_is_seen_and_the_covariance_covers_the_error)
{
    const lr_simulator_params scene = imu_scene(LR_SCENE_STREET_TUNNEL, false);
    imu_ride ride = imu_ride_begin(&scene, NULL, 40);
    OK(lr_simulator_set_speeds(ride.drive.simulator, (double[]){16, 10, 20, 4, 24, 10}, 3));
    double variance = 0, slowest = INFINITY;
    int blind = 0;
    while (ride.next_scan < 245) {
        imu_ride_until(&ride, ride.next_scan + 1);
        variance += ride.drive.result.covariance[0];
        blind += ride.drive.result.doubts == LR_DOUBT_WEAK_DIRECTIONS;
        slowest = ride.next_scan > 50 ? fmin(slowest, ride.drive.result.velocity[0]) : slowest;
    }
    ck_assert_int_gt(blind, 80);
    ck_assert_double_eq_tol(slowest, 4, 0.15);
    ck_assert_double_lt(ride.worst_metres, fmin(1, 3 * sqrt(variance)));
    ck_assert_double_lt(sqrt(variance), 1.5);
    ck_assert_uint_eq(ride.doubts, 0);
    ride_end(&ride.drive);
}

TEST(gravity_takes_out_the_tilt_of_a_sparse_sensors_map)
{
    const lr_simulator_params scene = imu_scene(LR_SCENE_STREET, false);
    imu_ride ride = imu_ride_begin(&scene, NULL, 0);
    imu_ride_until(&ride, 60);
    double mean = 0; /* the LiDAR alone keeps the 0.17 degrees of its first second */
    while (ride.next_scan < 80) {
        imu_ride_until(&ride, ride.next_scan + 1);
        const rigid truth = true_pose_at(&ride, ride.drive.result.time);
        mean += angle_between(vec3_from(ride.drive.result.T_world_sensor + 8),
                              vec3_from(truth.rotation.at[2])) /
                20;
    }
    ck_assert_double_lt(mean, 0.1 * DEGREE);
    ride_end(&ride.drive);
}

TEST(the_world_and_its_maps_are_levelled_on_request)
{
    const double rolls[] = {25, 170};
    for (size_t i = 0; i < COUNT_OF(rolls); i++) {
        lr_simulator_params scene = imu_scene(LR_SCENE_ROOM, false);
        scene.sensor_roll_deg = rolls[i];
        scene.sensor_pitch_deg = -12;
        lr_odometry_params params = ride_defaults();
        params.level = params.keep_map = true;
        imu_ride ride = imu_ride_begin(&scene, &params, 0);
        OK(lr_odometry_reset(ride.drive.odometry, NULL));
        OK(lr_simulator_set_speeds(ride.drive.simulator, (double[]){0.5, 0, 2, 1.2}, 2));
        while (ride.next_scan < 25) {
            imu_ride_until(&ride, ride.next_scan + 1);
            const rigid truth = true_pose_at(&ride, ride.drive.result.time);
            ck_assert_double_lt(angle_between(vec3_from(ride.drive.result.T_world_sensor + 8),
                                              vec3_from(truth.rotation.at[2])),
                                0.8 * DEGREE);
        }
        for (int global = 0; global <= 1; global++) {
            lr_cloud *map = ride.drive.scan;
            OK((global ? lr_odometry_get_map : lr_odometry_get_local_map)(ride.drive.odometry,
                                                                          map));
            double low = INFINITY, high = -INFINITY;
            for (size_t k = 0; k < map->count; k++) {
                low = fmin(low, cloud_point(map, k).z);
                high = fmax(high, cloud_point(map, k).z);
            }
            ck_assert_double_eq_tol(high - low, 3.2, 0.35);
        }
        ride_end(&ride.drive);
    }
}

TEST(wheels_hold_the_speed_in_a_corridor_beside_an_imu)
{
    lr_simulator_params scene = imu_scene(LR_SCENE_CORRIDOR, false);
    scene.moving_objects = false;
    imu_ride ride = imu_ride_begin(&scene, NULL, 0);
    sim_drive *drive = &ride.drive;
    for (; ride.next_scan < 60; ride.next_scan++) {
        double wheels[16];
        imu_ride_feed(&ride);
        ride_simulate(drive, ride.next_scan);
        OK(lr_simulator_get_odometry(drive->simulator, ride.next_scan, wheels));
        OK(lr_odometry_add(drive->odometry, drive->scan, 0.1 * ride.next_scan, wheels,
                           &drive->result));
    }
    ck_assert(drive->result.imu_used && drive->result.prior_used && !drive->result.prior_rejected);
    expect_at_scan(drive, 59, 0.25, 1);
    ride_end(drive);
}

TEST(rubbish_that_fits_itself_does_not_restart_the_map_against_the_imu)
{
    const lr_simulator_params scene = imu_scene(LR_SCENE_ROOM, true);
    imu_ride ride = imu_ride_begin(&scene, NULL, 0);
    imu_ride_until(&ride, 20);
    lr_simulator_params elsewhere = ride_scene(LR_SCENE_OFFICES);
    lr_simulator *other;
    OK(lr_simulator_create(&elsewhere, &other));
    for (; ride.next_scan < 25; ride.next_scan++) {
        imu_ride_feed(&ride);
        OK(lr_simulator_scan(other, 2 * ride.next_scan, NULL, ride.drive.scan));
        ride_add(&ride.drive, 0.1 * ride.next_scan);
        ck_assert(!ride.drive.result.trusted && !ride.drive.result.restarted);
    }
    imu_ride_until(&ride, 28);
    ck_assert(ride.drive.result.trusted);
    ck_assert_double_lt(ride.worst_metres, 0.03);
    lr_simulator_destroy(other);
    ride_end(&ride.drive);
}

TEST(a_drive_that_starts_in_a_corridor_does_not_fly_away)
{
    lr_simulator_params scene = imu_scene(LR_SCENE_CORRIDOR, true);
    scene.moving_objects = false;
    scene.standing = true;
    scene.sensor = LR_SENSOR_HDL32;
    imu_ride ride = imu_ride_begin(&scene, NULL, 0);
    imu_ride_until(&ride, 40);
    ck_assert_double_lt(ride.worst_metres, 0.1);
    ride_end(&ride.drive);
}
