#include "odometry/imu_fixture.h"

static bool in_g(lr_imu_reading *reading)
{
    for (int axis = 0; axis < 3; axis++)
        reading->acceleration[axis] /= 9.80665;
    return true;
}

TEST(hand_held_motion_shows_the_mount_and_the_clock_offset)
{
    const double offsets[] = {0.02, -0.05, 0.05};
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        lr_simulator_params scene = imu_scene(LR_SCENE_ROOM, true);
        scene.seed = 3 + i;
        scene.imu_time_offset = offsets[i];
        scene.imu_pitch_deg = -70 + 60 * (double)i;
        imu_ride ride = imu_ride_begin(&scene, NULL, 0);
        ride.fault = i == 1 ? in_g : NULL;
        OK(lr_odometry_set_imu_mount(ride.drive.odometry, NULL));
        imu_ride_until(&ride, 70);
        const lr_imu_calibration found = imu_ride_calibration(&ride);
        ck_assert(found.determined && ride.drive.result.imu_used);
        ck_assert_int_eq(found.in_g, i == 1);
        ck_assert_uint_eq(ride.doubts, LR_IMU_DOUBT_UNKNOWN_MOUNT);
        expect_near(found.T_sensor_imu, ride.mount, 0.03, 0.5);
        ck_assert_double_eq_tol(found.clock_offset, offsets[i], 0.002);
        ck_assert_double_lt(found.clock_offset_deviation, 0.002);
        for (int axis = 3; axis < 6; axis++)
            ck_assert_double_lt(found.mount_deviation[axis], 0.5 * DEGREE);
        ride_end(&ride.drive);
    }
}

TEST(a_straight_drive_says_what_it_cannot_determine)
{
    for (int given = 0; given <= 1; given++) {
        lr_simulator_params scene = imu_scene(LR_SCENE_STREET, false);
        scene.sway = 0;
        imu_ride ride = imu_ride_begin(&scene, NULL, 0);
        OK(lr_odometry_set_imu_mount(ride.drive.odometry, given ? ride.mount : NULL));
        imu_ride_until(&ride, 40);
        const lr_imu_calibration found = imu_ride_calibration(&ride);
        ck_assert_int_eq(found.determined, given);
        ck_assert_int_eq(ride.used > 0, given);
        ck_assert_uint_eq(ride.doubts, given ? 0 : LR_IMU_DOUBT_UNKNOWN_MOUNT);
        ck_assert_double_gt(found.clock_offset_deviation, 0.02);
        for (int axis = 3; axis < 6 && !given; axis++)
            ck_assert_double_gt(found.mount_deviation[axis], 1);
        ride_end(&ride.drive);
    }
}
