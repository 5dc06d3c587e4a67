#include "odometry/imu_fixture.h"

enum { READINGS_A_SCAN = 20 };

lr_simulator_params imu_scene(lr_scene scene, bool hand_held)
{
    lr_simulator_params params = ride_scene(scene);
    params.hand_held = hand_held;
    params.imu_x = 0.06;
    params.imu_z = -0.1;
    params.imu_roll_deg = 160;
    params.imu_pitch_deg = 20;
    params.imu_yaw_deg = -75;
    return params;
}

imu_ride imu_ride_begin(const lr_simulator_params *scene, const lr_odometry_params *params,
                        int first_scan)
{
    imu_ride ride = {.drive = ride_begin(scene, params, first_scan),
                     .next_scan = first_scan,
                     .next_reading = (int64_t)first_scan * READINGS_A_SCAN};
    OK(lr_simulator_get_imu_mount(ride.drive.simulator, ride.mount));
    OK(lr_odometry_set_imu_mount(ride.drive.odometry, ride.mount));
    return ride;
}

void imu_ride_feed(imu_ride *ride)
{
    while (ride->next_reading <= ((int64_t)ride->next_scan + 1) * READINGS_A_SCAN) {
        lr_imu_reading reading = {.size = sizeof reading};
        OK(lr_simulator_get_imu(ride->drive.simulator, ride->next_reading++, &reading));
        if (!ride->fault || ride->fault(&reading))
            OK(lr_odometry_add_imu(ride->drive.odometry, reading.time, reading.acceleration,
                                   reading.angular_velocity));
    }
}

twist error_between(const double a[16], const double b[16])
{
    rigid from, to;
    OK(rigid_import("a", a, &from));
    OK(rigid_import("b", b, &to));
    return se3_minus(&from, &to);
}

void imu_ride_until(imu_ride *ride, int end)
{
    sim_drive *drive = &ride->drive;
    for (; ride->next_scan < end; ride->next_scan++) {
        imu_ride_feed(ride);
        ride_simulate(drive, ride->next_scan);
        ride_add(drive, 0.1 * ride->next_scan);
        double truth[16];
        OK(lr_simulator_get_pose(drive->simulator, ride->next_scan, truth));
        const twist error = error_between(truth, drive->result.T_world_sensor);
        ride->worst_metres = fmax(ride->worst_metres, vec3_norm(error.linear));
        ride->worst_degrees = fmax(ride->worst_degrees, vec3_norm(error.angular) / DEGREE);
        ride->used += drive->result.imu_used;
        ride->doubts |= drive->result.imu_doubts;
    }
}

lr_imu_calibration imu_ride_calibration(const imu_ride *ride)
{
    lr_imu_calibration found = {.size = sizeof found};
    OK(lr_odometry_get_imu_calibration(ride->drive.odometry, &found));
    return found;
}
