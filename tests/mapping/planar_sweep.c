/* Scanners that sweep while the robot moves. */
#include "planar_fixture.h"

static sim_drive sweeping(lr_simulator_params robot, double period)
{
    robot.sensor = LR_SENSOR_PLANAR360;
    robot.sweep_motion = true;
    robot.scan_period = period;
    sim_drive drive = sim_drive_begin(&robot, NULL);
    drive.beam_step = 1;
    return drive;
}

/* Deskewed by the predicted motion alone, these are up to 0.19 m and 6 degrees off. */
REPEATED_TEST(turns_that_begin_and_end_at_once_are_deskewed, 4)
{
    static const double PATH[][3] = {{0, 0, NAN}, {2, 0, NAN}, {2, 2, NAN}, {0, 2, NAN}};
    lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    robot.seed = 20 + run;
    robot.speed = run % 2 ? 0.9 : 0.6;
    robot.turn_rate = run % 2 ? 1.4 : 0.9;
    sim_drive drive = sweeping(robot, run % 2 ? 0.11 : 0.2);
    OK(lr_simulator_set_path(drive.simulator, *PATH, COUNT_OF(PATH)));
    drive.with_odometry = run / 2;
    sim_drive_run(&drive, 60);
    sim_drive_expect_within(&drive, 0.05, 1.5);
    ck_assert_int_eq(drive.untrusted, 0);
    sim_drive_end(&drive);
}

REPEATED_TEST(a_drive_may_begin_in_a_turn, 2)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    robot.speed = 1;
    robot.turn_radius = 1;
    sim_drive drive = sweeping(robot, 0.18);
    drive.with_odometry = run;
    sim_drive_run(&drive, 20);
    sim_drive_expect_within(&drive, 0.03, 0.5);
    sim_drive_end(&drive);
}
