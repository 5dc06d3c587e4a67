/* Waypoints, bent routes and wheel odometry. */
#include "simulate/fixture.h"

static rig level_robot(double odometry_noise, uint64_t seed)
{
    lr_simulator_params params = exact_params(LR_SCENE_EMPTY, LR_SENSOR_LMS511, seed);
    params.sway = 0;
    params.speed = 2;
    params.turn_rate = M_PI / 2;
    params.odometry_noise = odometry_noise;
    return rig_create(params);
}

static void expect_at(const rig *bench, double time, double x, double y, double yaw_deg)
{
    const rigid pose = rig_pose_at(bench, time);
    const double turn = remainder(yaw_of(&pose) - yaw_deg * DEGREE, 2 * M_PI);
    EXPECT(hypot(pose.translation.x - x, pose.translation.y - y) + fabs(turn) < 1e-12,
           "at %g s: x %g, y %g, yaw %g", time, pose.translation.x, pose.translation.y,
           yaw_of(&pose) / DEGREE);
}

TEST(the_robot_turns_on_the_spot_and_drives_straight)
{
    rig bench = level_robot(0, 1);
    const double path[] = {1, 1, NAN, 1, 5, NAN, 1, 5, NAN, -1, 5, -M_PI / 2, -1, 5, 0};
    OK(lr_simulator_set_path(bench.simulator, path, 5));
    expect_at(&bench, 0, 1, 1, 90);
    expect_at(&bench, 1.5, 1, 4, 90);
    expect_at(&bench, 2.5, 1, 5, 135);
    expect_at(&bench, 3.25, 0.5, 5, 180);
    expect_at(&bench, 4.5, -1, 5, -135); /* the shorter way */
    expect_at(&bench, 5.5, -1, 5, -45);
    expect_at(&bench, 1e12, -1, 5, 0);
    ck_assert_double_eq_tol(lr_simulator_duration(bench.simulator), 6, 1e-12);

    OK(lr_simulator_set_path(bench.simulator, (const double[]){7, 8, 1e300}, 1));
    ck_assert_double_eq(lr_simulator_duration(bench.simulator), 0);
    OK(lr_simulator_set_path(bench.simulator, NULL, 0));
    expect_at(&bench, 3, 6, 0, 0);
    ck_assert(isinf(lr_simulator_duration(bench.simulator)));
    rig_destroy(&bench);
}

TEST(a_bad_path_is_named_and_spoils_nothing)
{
    rig bench = level_robot(0, 1);
    lr_simulator *robot = bench.simulator;
    OK(lr_simulator_set_path(robot, (const double[]){0, 0, NAN, 0, 4, NAN}, 2));
    const double bad[] = {0, 0, 0, NAN, 0, 0, 0, 1e300, 0, 0, 0, INFINITY};
    FAILS(lr_simulator_set_path(robot, bad, 2), LR_ERROR_ARGUMENT, "waypoint 1: x must");
    FAILS(lr_simulator_set_path(robot, bad + 6, 1), LR_ERROR_ARGUMENT, "waypoint 0: y must");
    FAILS(lr_simulator_set_path(robot, bad + 9, 1), LR_ERROR_ARGUMENT, "yaw must");
    FAILS(lr_simulator_set_path(robot, bad, SIZE_MAX), LR_ERROR_ARGUMENT, "1000000 waypoints");
    FAILS(lr_simulator_set_path(robot, NULL, 1), LR_ERROR_ARGUMENT, "waypoints");
    expect_at(&bench, 1, 0, 2, 90);
    rig_destroy(&bench);
}

REPEATED_TEST(a_turn_radius_bends_the_route_either_way, 2)
{
    const double side = run ? -1 : 1;
    lr_simulator_params params = exact_params(LR_SCENE_YARD, LR_SENSOR_LMS511, 1);
    params.sway = 0;
    params.turn_radius = 8 * side;
    rig bench = rig_create(params);
    expect_at(&bench, 2 * M_PI, 8, 8 * side, 90 * side);
    rig_destroy(&bench);
}

static rigid odometry_at(const rig *bench, int64_t scan)
{
    double matrix[16];
    rigid pose;
    OK(lr_simulator_get_odometry(bench->simulator, scan, matrix));
    OK(rigid_import("the odometry", matrix, &pose));
    return pose;
}

TEST(perfect_wheels_give_the_true_pose)
{
    lr_simulator_params params = exact_params(LR_SCENE_ROOM, LR_SENSOR_LMS511, 1);
    params.sway = params.odometry_noise = 0;
    params.sensor_x = 0.4;
    params.sensor_yaw_deg = 70;
    rig bench = rig_create(params);
    for (int leg = 0; leg < 2; leg++) {
        const rigid truth = rig_pose(&bench, 300), reckoned = odometry_at(&bench, 300);
        ck_assert_double_lt(vec3_norm(vec3_sub(truth.translation, reckoned.translation)), 1e-10);
        ck_assert_double_eq_tol(yaw_of(&truth), yaw_of(&reckoned), 1e-10);
        OK(lr_simulator_set_path(bench.simulator, (const double[]){3, 1, 2, 5, 5, -1}, 2));
    }
    rig_destroy(&bench);
}

TEST(wheels_drift_by_their_stated_error_in_any_order_of_asking)
{
    enum { SEEDS = 200 };
    double along = 0, heading = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        rig bench = level_robot(0.01, seed);
        const rigid first = odometry_at(&bench, 50);
        odometry_at(&bench, 70);
        EXPECT(points_equal(odometry_at(&bench, 50).translation, first.translation), "differs");
        along += pow(first.translation.x - 10, 2) / SEEDS;
        heading += pow(yaw_of(&first), 2) / SEEDS;
        rig_destroy(&bench);
    }
    /* Over 10 m: the wheels' own error, and the slip. */
    ck_assert_double_eq_tol(sqrt(along) / hypot(0.1, 0.005 * sqrt(10)), 1, 0.15);
    ck_assert_double_eq_tol(sqrt(heading) / hypot(0.025, 0.005 * sqrt(10)), 1, 0.15);
}
