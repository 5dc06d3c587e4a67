/* IMU readings, poses and frames in recordings. */
#include "io/reading.h"
#include "support/allocations.h"

static lr_reader *robot_reader(int run, bag_script script)
{
    bag_recipe recipe = EVERY_BAG[run];
    recipe.script = &script;
    return reader_of(put_bag("robot", recipe));
}

static draft_pose mounted(draft_pose base)
{
    return (draft_pose){base.x + ROBOT_MOUNT.x * cos(base.yaw),
                        base.y + ROBOT_MOUNT.x * sin(base.yaw), ROBOT_MOUNT.z,
                        base.yaw + ROBOT_MOUNT.yaw};
}

static void expect_numbers(const double *found, const double *expected, int count)
{
    for (int i = 0; i < count; i++)
        EXPECT(fabs(found[i] - expected[i]) < 1e-9, "number %d is %.12f, not %.12f", i, found[i],
               expected[i]);
}

static void expect_pose(const double found[16], draft_pose pose)
{
    const double c = cos(pose.yaw), s = sin(pose.yaw);
    expect_numbers(found,
                   (double[]){c, -s, 0, pose.x, s, c, 0, pose.y, 0, 0, 1, pose.z, 0, 0, 0, 1}, 16);
}

REPEATED_TEST(readings_come_in_step_with_the_scans, BAG_COUNT)
{
    lr_reader *reader = robot_reader(run, robot_script(5));
    lr_imu_reading imu = {.size = sizeof imu};
    lr_pose_reading pose = {.size = sizeof pose};
    lr_bool found;
    for (int step = 0; step < 10; step++) {
        if (step == 5)
            OK(lr_reader_start(reader, NULL));
        const lr_scan_info scan = expect_scan(reader, new_cloud());
        ck_assert_str_eq(lr_reader_scan_frame(reader), "laser");
        OK(lr_reader_next_imu(reader, NULL, scan.time, &imu, &found));
        ck_assert(found && imu.nanoseconds == scan.nanoseconds && imu.time == scan.time);
        ck_assert(imu.angular_velocity[2] == step % 5 && imu.acceleration[2] == 9.8 &&
                  !imu.has_orientation);
        ck_assert_str_eq(lr_reader_reading_frame(reader), "imu");
        OK(lr_reader_next_imu(reader, "imu", scan.time, &imu, &found));
        ck_assert(!found);
        for (int of_tf = 0; of_tf < 2; of_tf++) {
            OK(lr_reader_next_pose(reader, of_tf ? "/tf" : NULL, scan.time, &pose, &found));
            ck_assert(found && pose.has_velocity == !of_tf &&
                      pose.velocity[5] == (of_tf ? 0 : 0.5));
            ck_assert(pose.covariance[35] == 6 * !of_tf &&
                      pose.velocity_covariance[7] == 12 * !of_tf);
            expect_pose(pose.T_parent_child, robot_pose(step % 5 / 10.0));
            ck_assert_str_eq(lr_reader_reading_frame(reader), "odom");
            ck_assert_str_eq(lr_reader_reading_child(reader), "base_link");
        }
    }
    ck_assert_int_eq(lr_reader_topic_content(reader, 1), LR_CONTENT_ODOMETRY);
    FAILS(lr_reader_next_imu(reader, "/odom", 0, &imu, &found), LR_ERROR_ARGUMENT,
          "not IMU readings. Topics with IMU readings: /imu (Imu, 5)");
    lr_reader_destroy(reader);
}

TEST(a_frame_is_found_at_any_time_in_any_order)
{
    enum { STEPS = 2500 };
    lr_reader *reader = robot_reader(0, robot_script(STEPS));
    const double TIMES[] = {0, 0.125, 249.875, 3.03125, 200, 150.25, 0.1};
    double T[16];
    for (size_t i = 0; i < COUNT_OF(TIMES); i++) {
        OK(lr_reader_get_transform(reader, "/odom", "laser", FIRST_SECOND + TIMES[i], T));
        expect_pose(T, mounted(robot_pose(TIMES[i])));
    }
    OK(lr_reader_get_transform(reader, "odom", "laser", FIRST_SECOND + 110, T));
    const long before = allocations_so_far();
    lr_status status = LR_OK;
    for (int second = 110; second < STEPS / 10 && status == LR_OK; second++)
        status = lr_reader_get_transform(reader, "odom", "laser", FIRST_SECOND + second, T);
    const long after = allocations_so_far();
    ck_assert(status == LR_OK && after == before);

    OK(lr_reader_get_transform(reader, "laser", "base_link", NAN, T));
    expect_pose(T, (draft_pose){0, ROBOT_MOUNT.x, -ROBOT_MOUNT.z, -ROBOT_MOUNT.yaw});
    FAILS(lr_reader_get_transform(reader, "odom", "laser", 99.5, T), LR_ERROR_ARGUMENT,
          "\"base_link\" in \"odom\" is known from 100.000000 to 349.900000 s, not at 99.5");
    FAILS(lr_reader_get_transform(reader, "odom", "laser", 350, T), LR_ERROR_ARGUMENT,
          "not at 350");
    FAILS(lr_reader_get_transform(reader, "odom", "laser", NAN, T), LR_ERROR_ARGUMENT,
          "\"base_link\" moves in \"odom\"");
    FAILS(lr_reader_get_transform(reader, "map", "laser", 101, T), LR_ERROR_ARGUMENT,
          "no frame \"map\". Frames: base_link, laser, odom");
    lr_reader_destroy(reader);
}

TEST(odometry_is_moved_to_the_sensor_with_its_velocity_and_covariances)
{
    lr_reader *reader = robot_reader(1, robot_script(40));
    lr_pose_reading pose = {.size = sizeof pose};
    lr_bool found;
    const char *const SOURCES[] = {"odom", NULL, "/odom"};
    for (size_t i = 0; i < COUNT_OF(SOURCES); i++) {
        OK(lr_reader_get_odometry(reader, SOURCES[i], "laser", 104, &pose, &found));
        ck_assert(!found);
        OK(lr_reader_get_odometry(reader, SOURCES[i], "unknown", 101.25, &pose, &found));
        ck_assert(found && pose.assumes_mount && pose.nanoseconds == 101250000000);
        ck_assert_str_eq(lr_reader_reading_child(reader), "base_link");
        expect_pose(pose.T_parent_child, robot_pose(1.25));
        OK(lr_reader_get_odometry(reader, SOURCES[i], "laser", 101.25, &pose, &found));
        ck_assert(found && !pose.assumes_mount && pose.has_velocity == (i > 0));
        expect_pose(pose.T_parent_child, mounted(robot_pose(1.25)));
    }
    /* The laser is 0.4 m ahead and 0.2 m up, and looks to the left. */
    expect_numbers(pose.velocity, (double[]){0.4 * 0.5, -1, 0, 0, 0, 0.5}, 6);
    expect_numbers(pose.velocity_covariance,
                   (double[]){12 + 0.16 * 16 + 0.04 * 14, 0, 0, 0, 0.2 * 14, 0.4 * 16}, 6);
    const double aside = 0.4 * sin(robot_pose(1.25).yaw);
    ck_assert_double_eq_tol(pose.covariance[0], 1 + aside * aside * 6 + 0.04 * 5, 1e-9);
    ck_assert_double_eq_tol(pose.covariance[5], -aside * 6, 1e-9);
    FAILS(lr_reader_get_odometry(reader, "/tf", NULL, 101, &pose, &found), LR_ERROR_ARGUMENT,
          "name one of its frames");
    lr_reader_destroy(reader);
}

static int write_broken_tree(int index, bag_kind kind, draft *message, int64_t *logged)
{
    static const char *const EDGES[][2] = {
        {"base", "laser"}, {"footprint", "base"}, {"a", "b"},       {"b", "a"}, {"a", "c"},
        {"arm", "hand"},   {"odom", "base"},      {"hand", "tool"}, {"", "x"}};
    *logged = 1000000000;
    draft_tf(message, kind, *logged, EDGES[index][0], EDGES[index][1], (draft_pose){.x = 1});
    return index >= 6;
}

TEST(a_broken_tree_names_its_frames)
{
    lr_reader *reader = robot_reader(
        0, (bag_script){{{"/tf_static", "tf2_msgs/TFMessage"}, {"/tf", "tf/tfMessage"}},
                        9,
                        write_broken_tree});
    double T[16];
    FAILS(lr_reader_get_transform(reader, "odom", "laser", 1, T), LR_ERROR_FORMAT,
          "\"base\" has two parents, \"footprint\" and \"odom\"");
    FAILS(lr_reader_get_transform(reader, "c", "laser", 1, T), LR_ERROR_FORMAT, "part of a loop");
    FAILS(lr_reader_get_transform(reader, "tool", "footprint", 1, T), LR_ERROR_ARGUMENT,
          "\"footprint\" in \"tool\": the frames are in two separate trees, whose roots are "
          "\"arm\" and");
    expect_warning(reader, "from \"\" to \"x\" does not join two frames");
    OK(lr_reader_get_transform(reader, "arm", "tool", NAN, T));
    expect_pose(T, (draft_pose){.x = 2});
    FAILS(lr_reader_get_transform(reader, "arm", "tool", 2, T), LR_ERROR_ARGUMENT, "not at 2");
    ck_assert_str_eq(lr_reader_frame_name(reader, 1), "laser");
    ck_assert_str_eq(lr_reader_frame_parent(reader, 1), "base");
    ck_assert(!lr_reader_frame_parent(reader, 2) && !lr_reader_frame_moves(reader, 1));
    lr_reader_destroy(reader);
}

static int write_damaged_poses(int index, bag_kind kind, draft *message, int64_t *logged)
{
    *logged = (1 + index) * INT64_C(1000000000);
    draft_start_at(message, kind, true, *logged, "world");
    draft_pose_stamped(message, (draft_pose){index, .yaw = index == 1 ? NAN : 0});
    message->size -= index == 2;
    return 0;
}

TEST(a_damaged_pose_fails_one_call_and_a_lookup_warns_of_it)
{
    lr_reader *reader = robot_reader(
        1, (bag_script){{{"/pose", "geometry_msgs/msg/PoseStamped"}}, 4, write_damaged_poses});
    lr_pose_reading pose = {.size = sizeof pose};
    lr_bool found;
    OK(lr_reader_next_pose(reader, NULL, INFINITY, &pose, &found));
    FAILS(lr_reader_next_pose(reader, NULL, INFINITY, &pose, &found), LR_ERROR_FORMAT,
          "at 2.000000 s has no unit quaternion");
    FAILS(lr_reader_next_pose(reader, NULL, INFINITY, &pose, &found), LR_ERROR_FORMAT,
          "robot: in /pose: at byte");
    OK(lr_reader_next_pose(reader, NULL, INFINITY, &pose, &found));
    ck_assert(found && pose.time == 4);
    expect_warning(reader, NULL);
    OK(lr_reader_get_odometry(reader, NULL, NULL, 2.5, &pose, &found));
    expect_pose(pose.T_parent_child, (draft_pose){.x = 1.5});
    expect_warning(reader, "no unit quaternion");
    lr_reader_destroy(reader);
}
