#include "planar_fixture.h"
#include "support/allocations.h"

static sim_drive in_the_room(lr_sensor sensor)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    robot.sensor = sensor;
    return sim_drive_begin(&robot, NULL);
}

REPEATED_TEST(a_drive_is_tracked_from_the_first_pair, 4)
{
    sim_drive drive = in_the_room(run % 2 ? LR_SENSOR_PLANAR360 : LR_SENSOR_LMS511);
    drive.with_odometry = run / 2;
    sim_drive_run(&drive, 30);
    sim_drive_expect_within(&drive, 0.02, 0.15);
    ck_assert_int_eq(drive.untrusted, 0);
    sim_drive_end(&drive);
}

TEST(turning_on_the_spot_is_tracked)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    robot.turn_rate = 2;
    robot.sensor_x = 0.3;
    sim_drive drive = sim_drive_begin(&robot, NULL);
    const double turns[][3] = {{0, 0, 0}, {0, 0, 3}, {0, 0, -1}, {0, 0, 2}, {0, 0, -0.5}};
    OK(lr_simulator_set_path(drive.simulator, *turns, COUNT_OF(turns)));
    sim_drive_run(&drive, 25);
    sim_drive_expect_within(&drive, 0.02, 0.15);
    ck_assert_int_eq(drive.untrusted, 0);
    sim_drive_end(&drive);
}

TEST(standing_still_neither_drifts_nor_allocates_for_each_scan)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    robot.standing = robot.moving_objects = true;
    sim_drive drive = sim_drive_begin(&robot, NULL);
    sim_drive_run(&drive, 40);
    const long before = allocations_so_far();
    sim_drive_run(&drive, 40);
    ck_assert_int_le(allocations_so_far() - before, 1); /* the list of scans doubles */
    ck_assert_int_eq(drive.latest.keyframes, 1);
    sim_drive_expect_within(&drive, 0.01, 0.1);
    sim_drive_end(&drive);
}

REPEATED_TEST(a_bare_corridor_is_degenerate_and_keeps_the_odometry, 2)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_CORRIDOR);
    robot.sensor = run ? LR_SENSOR_PLANAR360 : LR_SENSOR_LMS511;
    robot.sensor_yaw_deg = 30;
    robot.odometry_noise = 0.005;
    sim_drive drive = sim_drive_begin(&robot, NULL);
    drive.with_odometry = true;
    sim_drive_run(&drive, 60);
    sim_drive_expect_within(&drive, 0.05, 0.05);
    ck_assert_int_eq(drive.untrusted, 59);
    const lr_mapper_2d_result *last = &drive.latest;
    ck_assert_uint_eq(last->doubts, LR_DOUBT_WEAK_DIRECTIONS);
    ck_assert_int_eq(last->weak_direction_count, 1);
    const vec2 along = vec2_heading(-M_PI / 6),
               degenerate = {last->weak_directions[0], last->weak_directions[1]};
    ck_assert_double_gt(fabs(vec2_dot(degenerate, along)), 0.999);
    ck_assert_double_eq_tol(last->covariance[1] / last->covariance[0], tan(-M_PI / 6), 0.02);
    ck_assert_double_gt(last->covariance[0], 100);
    sim_drive_end(&drive);
}

/* The last 13 m are bare, where wheels that count 10 % too much would be off by 1.3 m. */
TEST(the_odometry_scale_is_estimated_before_it_is_needed)
{
    const lr_simulator_params robot = planar_robot(LR_SCENE_CORRIDOR);
    sim_drive drive = sim_drive_begin(&robot, NULL);
    for (int post = 0; post < 8; post++)
        sim_drive_add_box(&drive, (vec2){1.5 * post, post % 2 ? 1.2 : -1.2}, (vec2){0.4, 0.6});
    for (; drive.next < 80; drive.next++) {
        double odometry[16];
        sim_drive_scan(&drive);
        OK(lr_simulator_get_pose(drive.simulator, drive.next, odometry));
        odometry[3] *= 1.1;
        OK(lr_mapper_2d_add(drive.mapper, drive.cloud, NAN, odometry, &drive.latest));
    }
    ck_assert_uint_eq(drive.latest.doubts, LR_DOUBT_WEAK_DIRECTIONS);
    ck_assert_double_eq_tol(drive.latest.T_world_sensor[3], 79 * 0.3, 0.25);
    sim_drive_end(&drive);
}

REPEATED_TEST(scans_without_returns_get_the_expected_pose, 2)
{
    sim_drive drive = in_the_room(LR_SENSOR_LMS511);
    drive.with_odometry = run;
    for (int scan = 0; scan < 25; scan++) {
        const bool blind = (scan < 2 && drive.with_odometry) || (scan >= 10 && scan < 15);
        sim_drive_scan(&drive);
        if (blind)
            OK(lr_cloud_set_points(drive.cloud, (double[6]){0}, LR_TYPE_FLOAT64, scan % 3, 0));
        OK(sim_drive_add(&drive));
        ck_assert_int_eq(drive.latest.trusted, !blind);
        ck_assert(!blind || ((drive.latest.doubts & LR_DOUBT_NO_PAIRS) &&
                             drive.latest.covariance[8] > 100 && drive.latest.covariance[8] < 1e9));
    }
    sim_drive_expect_within(&drive, 0.05, 0.5);
    sim_drive_end(&drive);
}

TEST(a_gap_in_a_steady_clock_is_bridged)
{
    const lr_simulator_params robot = planar_robot(LR_SCENE_HALLWAY);
    sim_drive drive = sim_drive_begin(&robot, NULL);
    sim_drive_run(&drive, 12);
    drive.next += 10;
    sim_drive_run(&drive, 8);
    sim_drive_expect_within(&drive, 0.05, 0.2);
    sim_drive_end(&drive);
}

TEST(times_that_jump_about_change_nothing)
{
    sim_drive timed = in_the_room(LR_SENSOR_LMS511), jumbled = in_the_room(LR_SENSOR_LMS511);
    random_stream random = random_start(1, 0);
    for (int scan = 0; scan < 25; scan++) {
        sim_drive_run(&timed, 1);
        const double time = scan % 7 == 6 ? NAN : 0.25 * scan + random_uniform(&random, -1, 1);
        OK(lr_mapper_2d_add(jumbled.mapper, timed.cloud, time, NULL, &jumbled.latest));
        ck_assert_mem_eq(jumbled.latest.T_world_sensor, timed.latest.T_world_sensor,
                         sizeof(double[16]));
    }
    sim_drive_end(&timed);
    sim_drive_end(&jumbled);
}

/* Stuck at zero, reset on the way, and far off in each step. */
REPEATED_TEST(broken_odometry_is_overruled, 3)
{
    sim_drive drive = in_the_room(LR_SENSOR_LMS511);
    for (int scan = 0; scan < 25; scan++) {
        double odometry[16];
        sim_drive_scan(&drive);
        OK(lr_simulator_get_odometry(drive.simulator, (int[]){0, scan, 3 * scan}[run], odometry));
        odometry[3] += run == 1 && scan < 12 ? 5400000 : 0;
        OK(lr_mapper_2d_add(drive.mapper, drive.cloud, NAN, odometry, NULL));
        drive.taken[scan] = drive.next++;
    }
    sim_drive_expect_within(&drive, 0.02, 0.15);
    sim_drive_end(&drive);
}

TEST(a_scan_from_elsewhere_is_doubted_and_does_no_harm)
{
    sim_drive drive = in_the_room(LR_SENSOR_LMS511);
    const lr_simulator_params robot = planar_robot(LR_SCENE_HALLWAY);
    sim_drive elsewhere = sim_drive_begin(&robot, NULL);
    sim_drive_run(&drive, 10);
    elsewhere.cloud = drive.cloud;
    sim_drive_scan(&elsewhere);
    OK(sim_drive_add(&drive));
    ck_assert(!drive.latest.trusted);
    sim_drive_run(&drive, 10);
    ck_assert_int_eq(drive.untrusted, 1);
    sim_drive_expect_within(&drive, 0.03, 0.3);
    sim_drive_end(&elsewhere);
    sim_drive_end(&drive);
}

/* The first scan is taken before the robot sets off. */
REPEATED_TEST(timed_points_are_deskewed_unless_that_is_off, 2)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    robot.sensor = LR_SENSOR_PLANAR360;
    lr_mapper_2d_params params;
    OK(lr_mapper_2d_params_init(&params, sizeof params));
    params.deskew = run;
    sim_drive before = sim_drive_begin(&robot, NULL);
    robot.sweep_motion = true;
    sim_drive drive = sim_drive_begin(&robot, &params);
    drive.cloud = before.cloud;
    drive.beam_step = 1;
    drive.with_odometry = true;
    sim_drive_scan(&before);
    OK(sim_drive_add(&drive));
    sim_drive_run(&drive, 12);
    if (params.deskew)
        sim_drive_expect_within(&drive, 0.02, 0.15);
    else
        ck_assert_double_gt(fabs(sim_drive_error(&drive, 12).angle), M_PI / 180);
    sim_drive_end(&before);
    sim_drive_end(&drive);
}

/* Upside down and off centre, as --mount leaves a scan. */
TEST(poses_are_those_of_the_cloud_not_of_its_viewpoint)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    robot.sensor_x = 0.5, robot.sensor_yaw_deg = 100, robot.sensor_roll_deg = 180;
    sim_drive drive = sim_drive_begin(&robot, NULL);
    double mount[16];
    OK(lr_simulator_get_mount(drive.simulator, mount));
    for (; drive.next < 15; drive.next++) {
        sim_drive_scan(&drive);
        OK(lr_cloud_transform(drive.cloud, mount, drive.cloud));
        OK(lr_mapper_2d_add(drive.mapper, drive.cloud, NAN, NULL, &drive.latest));
    }
    const double turned = 14 * 0.25 * 1.2 / 3, *T = drive.latest.T_world_sensor;
    ck_assert_double_eq_tol(T[3], 3 * sin(turned), 0.02);
    ck_assert_double_eq_tol(T[7], 3 - 3 * cos(turned), 0.02);
    ck_assert_double_eq_tol(atan2(T[4], T[0]), turned, 0.003);
    sim_drive_end(&drive);
}

REPEATED_TEST(scales_follow_the_scene, 2)
{
    const double scale = run ? 30 : 0.05;
    sim_drive plain = in_the_room(LR_SENSOR_LMS511), scaled = in_the_room(LR_SENSOR_LMS511);
    for (int scan = 0; scan < 15; scan++) {
        sim_drive_run(&plain, 1);
        vec3 *points = points_of(plain.cloud, 0);
        for (size_t i = 0; i < lr_cloud_size(plain.cloud); i++)
            points[i] = vec3_scale(points[i], scale);
        OK(lr_mapper_2d_add(scaled.mapper, cloud_from(points, lr_cloud_size(plain.cloud)), NAN,
                            NULL, &scaled.latest));
    }
    ck_assert_double_eq_tol(scaled.latest.voxel_size / scale, plain.latest.voxel_size, 1e-3);
    ck_assert_double_eq_tol(scaled.latest.T_world_sensor[3] / scale, plain.latest.T_world_sensor[3],
                            2e-3);
    sim_drive_end(&plain);
    sim_drive_end(&scaled);
}

/* Over the first metres, before the drift counts. */
TEST(the_covariance_is_that_of_the_errors)
{
    double sum = 0, count = 0;
    for (uint64_t seed = 1; seed <= 6; seed++) {
        lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
        robot.seed = seed, robot.scan_period = 0.1;
        sim_drive drive = sim_drive_begin(&robot, NULL);
        sim_drive_run(&drive, 1);
        for (size_t scan = 1; scan < 25; scan++, count++) {
            sim_drive_run(&drive, 1);
            const double *T = drive.latest.T_world_sensor;
            const se2 error = sim_drive_error(&drive, scan);
            const vec2 translation = vec2_rotate(error.translation, (vec2){T[0], T[4]});
            const vec3 miss = vec3_of(translation.x, translation.y, error.angle);
            mat3 covariance;
            memcpy(&covariance, drive.latest.covariance, sizeof covariance);
            const mat3 information = mat3_inverse_definite(&covariance);
            sum += vec3_dot(miss, mat3_apply(&information, miss)) / 3;
        }
        sim_drive_end(&drive);
    }
    EXPECT(sum > count / 2 && sum < 2 * count, "the variance is %g times that stated", sum / count);
}
