#include "odometry/imu_fixture.h"

enum { SCANS = 60 };

static bool absent(lr_imu_reading *reading)
{
    (void)reading;
    return false;
}

static void swap_x_and_y(double values[3], double sign)
{
    const double x = values[0];
    values[0] = sign * values[1];
    values[1] = x;
}

static bool swapped(lr_imu_reading *reading)
{
    swap_x_and_y(reading->acceleration, 1);
    swap_x_and_y(reading->angular_velocity, 1);
    return true;
}

static bool turned(lr_imu_reading *reading)
{
    swap_x_and_y(reading->acceleration, -1);
    swap_x_and_y(reading->angular_velocity, -1);
    return true;
}

static bool in_degrees(lr_imu_reading *reading)
{
    for (int axis = 0; axis < 3; axis++)
        reading->angular_velocity[axis] /= DEGREE;
    return true;
}

static bool without_gravity(lr_imu_reading *reading)
{
    memset(reading->acceleration, 0, sizeof reading->acceleration);
    return true;
}

static bool comes_loose(lr_imu_reading *reading)
{
    return reading->time < 3 || turned(reading);
}

static bool with_a_gap(lr_imu_reading *reading)
{
    return reading->time < 2 || reading->time > 4;
}

static bool with_nans(lr_imu_reading *reading)
{
    if (reading->nanoseconds % 35000000 == 0)
        reading->angular_velocity[1] = NAN;
    return true;
}

static bool stepping_back(lr_imu_reading *reading)
{
    reading->time -= reading->time > 2 && reading->time < 3 ? 0.5 : 0;
    return true;
}

static bool with_a_shock(lr_imu_reading *reading)
{
    if (reading->time > 2.5 && reading->time < 2.53)
        reading->acceleration[0] = 78;
    return true;
}

static imu_ride ride_with(imu_fault *fault)
{
    const lr_simulator_params scene = imu_scene(LR_SCENE_ROOM, true);
    imu_ride ride = imu_ride_begin(&scene, NULL, 0);
    ride.fault = fault;
    imu_ride_until(&ride, SCANS);
    return ride;
}

TEST(an_imu_that_is_wrong_from_the_start_changes_no_pose)
{
    const struct {
        imu_fault *fault;
        lr_imu_doubt_flags doubt;
    } cases[] = {{swapped, LR_IMU_DOUBT_MIRRORED},
                 {turned, LR_IMU_DOUBT_WRONG_MOUNT},
                 {in_degrees, LR_IMU_DOUBT_CONTRADICTION},
                 {without_gravity, LR_IMU_DOUBT_CONTRADICTION}};
    imu_ride alone = ride_with(absent);
    ck_assert_uint_eq(alone.doubts, 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        imu_ride ride = ride_with(cases[i].fault);
        const lr_odometry_result *result = &ride.drive.result;
        EXPECT(result->imu_doubts & cases[i].doubt && ride.used == 0 && result->trusted,
               "case %zu: doubts %u, used %d", i, result->imu_doubts, ride.used);
        ck_assert_mem_eq(result->T_world_sensor, alone.drive.result.T_world_sensor,
                         sizeof result->T_world_sensor);
        ride_end(&ride.drive);
    }
    ride_end(&alone.drive);
}

TEST(a_fault_on_the_way_is_named_and_does_no_harm)
{
    const struct {
        imu_fault *fault;
        lr_imu_doubt_flags doubt;
        bool ends;
    } cases[] = {{comes_loose, LR_IMU_DOUBT_CONTRADICTION, false},
                 {with_a_gap, LR_IMU_DOUBT_SILENT, true},
                 {with_nans, LR_IMU_DOUBT_INVALID, true},
                 {stepping_back, LR_IMU_DOUBT_OUT_OF_ORDER, true},
                 {with_a_shock, LR_IMU_DOUBT_SATURATED, true}};
    imu_ride alone = ride_with(absent);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        imu_ride ride = ride_with(cases[i].fault);
        EXPECT(ride.doubts & cases[i].doubt && ride.drive.result.imu_used == cases[i].ends &&
                   ride.worst_metres < 1.2 * alone.worst_metres,
               "case %zu: doubts %u, %g m against %g m", i, ride.doubts, ride.worst_metres,
               alone.worst_metres);
        ride_end(&ride.drive);
    }
    ride_end(&alone.drive);
}
