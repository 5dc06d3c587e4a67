#include "odometry/fixture.h"

/* Without point times, only the poses show the velocity. */
TEST(the_speed_is_right_at_once_after_scans_with_no_returns)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    scene.sweep_motion = false;
    sim_drive drive = ride_begin(&scene, NULL, 0);
    ride_through(&drive, 0, 2, 0.01, 0.1);
    for (int scan = 3; scan < 5; scan++)
        OK(lr_odometry_add(drive.odometry, test_cloud(), NAN, NULL, &drive.result));
    ride_through(&drive, 5, 5, 0.01, 0.1);
    ck_assert_double_eq_tol(drive.result.velocity[0], 1.2, 0.1);
    ride_end(&drive);
}

TEST(lost_motion_dies_down)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    sim_drive drive = ride_begin(&scene, NULL, 0);
    ride_through(&drive, 0, 3, 0.01, 0.1);
    for (int scan = 0; scan < 200; scan++)
        OK(lr_odometry_add(drive.odometry, test_cloud(), NAN, NULL, &drive.result));
    ck_assert_double_eq_tol(drive.result.velocity[0], 0, 1e-3);
    ck_assert_double_eq_tol(drive.result.angular_velocity[2], 0, 1e-3);
    expect_at_scan(&drive, 3, 4, 30);
    ride_end(&drive);
}
