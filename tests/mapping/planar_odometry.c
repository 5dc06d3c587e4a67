/* Wheel odometry that is right, and that is not. */
#include "planar_fixture.h"

typedef enum wheel_fault { BACKWARDS, MIRRORED, STUCK, DOUBLED, SIDEWAYS, FAULT_COUNT } wheel_fault;

static se2 spoil(se2 pose, wheel_fault fault)
{
    const vec2 place = pose.translation;
    const se2 spoiled[] = {[BACKWARDS] = {vec2_scale(place, -1), pose.angle},
                           [MIRRORED] = {{place.x, -place.y}, -pose.angle},
                           [STUCK] = {{0, 0}, 0},
                           [DOUBLED] = {vec2_scale(place, 2), pose.angle},
                           [SIDEWAYS] = {place, pose.angle + M_PI / 2},
                           [FAULT_COUNT] = pose};
    return spoiled[fault];
}

static void add_with(sim_drive *drive, wheel_fault fault)
{
    double T[16];
    sim_drive_scan(drive);
    OK(lr_simulator_get_odometry(drive->simulator, drive->next, T));
    const se2 pose = spoil((se2){{T[3], T[7]}, atan2(T[4], T[0])}, fault);
    T[0] = T[5] = cos(pose.angle), T[4] = sin(pose.angle), T[1] = -T[4];
    T[3] = pose.translation.x, T[7] = pose.translation.y;
    OK(lr_mapper_2d_add(drive->mapper, drive->cloud, NAN, T, &drive->latest));
    drive->taken[drive->latest.index] = drive->next++;
}

REPEATED_TEST(odometry_that_contradicts_the_scans_is_dropped_until_it_agrees, FAULT_COUNT)
{
    const lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    sim_drive drive = sim_drive_begin(&robot, NULL);
    for (int scan = 0; scan < 25; scan++) {
        add_with(&drive, run);
        ck_assert(scan < 12 || (drive.latest.prior_rejected && !drive.latest.prior_used));
    }
    for (int scan = 0; scan < 30; scan++)
        add_with(&drive, FAULT_COUNT);
    ck_assert(drive.latest.prior_used && !drive.latest.prior_rejected);
    sim_drive_expect_within(&drive, 0.03, 0.3);
    sim_drive_end(&drive);
}

/* Posts at the start show that the wheels are wrong, before the bare part would have to rely on
 * them. The speed is steady, so the scans' own is the better guess. */
TEST(wrong_odometry_stays_dropped_in_a_bare_corridor)
{
    const lr_simulator_params robot = planar_robot(LR_SCENE_CORRIDOR);
    sim_drive drive = sim_drive_begin(&robot, NULL);
    for (int post = 0; post < 8; post++)
        sim_drive_add_box(&drive, (vec2){1.5 * post, post % 2 ? 1.2 : -1.2}, (vec2){0.4, 0.6});
    while (drive.next < 80) {
        double T[16];
        sim_drive_scan(&drive);
        OK(lr_simulator_get_pose(drive.simulator, drive.next++, T));
        T[3] *= 1.6;
        OK(lr_mapper_2d_add(drive.mapper, drive.cloud, NAN, T, &drive.latest));
    }
    ck_assert(drive.latest.prior_rejected);
    ck_assert_double_eq_tol(drive.latest.T_world_sensor[3], 79 * 0.3, 0.5);
    sim_drive_end(&drive);
}

/* The robot halves its speed where nothing shows that. */
REPEATED_TEST(good_odometry_carries_the_pose_through_a_bare_corridor, 3)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_CORRIDOR);
    robot.seed = 30 + run;
    robot.speed = 0.8 + 0.3 * run;
    sim_drive drive = sim_drive_begin(&robot, NULL);
    for (int post = 0; post < 6; post++)
        sim_drive_add_box(&drive, (vec2){1.5 * post, post % 2 ? 1.2 : -1.2}, (vec2){0.4, 0.6});
    drive.with_odometry = true;
    for (int scan = 0; scan < 80; scan++) {
        sim_drive_run(&drive, 1);
        drive.next += scan < 40;
        ck_assert(scan == 0 || drive.latest.prior_used);
    }
    ck_assert_uint_eq(drive.latest.doubts, LR_DOUBT_WEAK_DIRECTIONS);
    sim_drive_expect_within(&drive, 0.5, 1);
    sim_drive_end(&drive);
}
