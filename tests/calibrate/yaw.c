#include "fixture.h"

#include "calibrate/pole_line.h"

static void expect_undetermined_yaw(const lr_calibration_result *found, lr_mount_doubt_flags why)
{
    ck_assert(isnan(found->yaw_deg) && isnan(found->yaw_std_deg) && !found->trusted);
    ck_assert_int_eq(found->yaw_method, LR_YAW_METHOD_NONE);
    ck_assert_uint_eq(found->doubts, why);
}

/* A slope would fail at 90 degrees, and could not tell the last from its opposite. */
static const double MOUNTS[][4] = {{20, -20, 90, 0.4}, {-4, 28, -37, 2.8}, {0, 0, 179.99, 1.5}};

REPEATED_TEST(after_the_transform_the_ground_is_level_and_the_pole_goes_back, COUNT_OF(MOUNTS))
{
    enum { ROAD = 40, POLE = 80 };
    const double *mount = MOUNTS[run];
    const lr_simulator_params rig = rig_of(LR_SCENE_YARD, mount[0], mount[1], mount[2], mount[3]);
    test_drive drive = drive_of(&rig, 9, 6);
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    expect_tilt(&found, &rig);
    ck_assert(found.trusted && yaw_error(found.pole_yaw_deg, &rig) < 0.2);
    ck_assert_double_lt(yaw_error(found.yaw_deg, &rig), fmin(0.1, 4 * found.yaw_std_deg));
    ck_assert_double_eq_tol(found.distance, 9.6, 0.05);

    vec3 first_pole = {0};
    for (size_t k = 0; k < drive.count; k++) {
        lr_cloud *scan = drive.scans[k];
        OK(lr_cloud_transform(scan, found.T_vehicle_sensor, scan));
        const uint32_t *labels =
            lr_cloud_field_values(scan, (size_t)lr_cloud_find_field(scan, "label"));
        point_moments ground = {0}, pole = {0};
        for (size_t i = 0; i < scan->count; i++) {
            moments_add(&ground, cloud_point(scan, i), labels[i] == ROAD);
            moments_add(&pole, cloud_point(scan, i), labels[i] == POLE);
        }
        plane fitted;
        ck_assert(plane_fit(&ground, &fitted) && fitted.height < 0.002);
        ck_assert_double_lt(hypot(fitted.normal.x, fitted.normal.y), 0.02 * DEGREE);
        if (pole.weight == 0)
            continue;
        const vec3 start = vec3_add(moments_mean(&pole), vec3_of(1.2 * (double)k, 0, 0));
        first_pole = first_pole.y == 0 ? start : first_pole;
        ck_assert_double_eq_tol(start.y, first_pole.y, 0.05);
        ck_assert_double_eq_tol(start.x, first_pole.x, 0.25); /* its near side slides round it */
    }
    ck_assert(first_pole.y != 0);
}

TEST(a_lone_pole_is_enough_and_its_near_side_is_corrected)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_EMPTY, 3, -6, 50, 1);
    const test_drive drive = drive_of(&rig, 8, 5);
    lr_cloud *track = test_cloud();
    lr_calibration_params params = calibration_defaults();
    params.yaw_method = LR_YAW_METHOD_POLE_CENTROID;
    const lr_calibration_result found = calibrated(&drive, &params, track);
    ck_assert(found.yaw_deg == found.pole_centroid_yaw_deg);
    ck_assert_uint_eq(found.doubts, LR_MOUNT_DOUBT_IMPRECISE_YAW);
    ck_assert_double_lt(yaw_error(found.pole_yaw_deg, &rig), 0.05);
    ck_assert_double_gt(yaw_error(found.pole_centroid_yaw_deg, &rig), 0.5);
    ck_assert_double_lt(yaw_error(found.yaw_deg, &rig), 2 * found.yaw_std_deg);
    ck_assert_double_eq_tol(found.pole_radius, 0.12, 0.005);
    ck_assert_uint_eq(track->count, 8);
    for (size_t i = 0; i < track->count; i++) {
        const double error = (found.yaw_deg - rig.sensor_yaw_deg) * DEGREE;
        const vec3 truth = rotate_about_z(vec3_of(8 - (double)i, 2.5, 0), error);
        ck_assert_double_lt(vec3_norm(vec3_sub(cloud_point(track, i), truth)), 0.015);
    }
}

REPEATED_TEST(two_or_three_observations_give_a_yaw_but_cannot_show_curvature, 2)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_EMPTY, 3, -6, 50, 1);
    const test_drive drive = drive_of(&rig, 2 + (size_t)run, 7);
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    ck_assert_uint_eq(found.doubts, LR_MOUNT_DOUBT_IMPRECISE_YAW);
    ck_assert_double_lt(yaw_error(found.yaw_deg, &rig), 0.3);
}

TEST(a_lone_pole_is_tracked_through_changes_of_speed)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_EMPTY, 3, -6, 50, 1);
    const test_drive even = drive_of(&rig, 12, 3);
    lr_cloud *const *at = even.scans;
    const test_drive drive = {{at[0], at[1], at[4], at[5], at[8], at[9]}, 6};
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    ck_assert(found.trusted && yaw_error(found.yaw_deg, &rig) < 0.1);
    ck_assert_double_eq_tol(found.distance, 5.4, 0.05);
}

TEST(the_vehicles_own_body_does_not_make_it_stand)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_EMPTY, 0, 0, 50, 1);
    lr_shape_params cab;
    OK(lr_shape_params_init(&cab, sizeof cab));
    memcpy(cab.center, (double[]){-1.4, -1.4, 1}, sizeof cab.center);
    memcpy(cab.extent, (double[]){1.6, 1.6, 2}, sizeof cab.extent);
    cab.velocity[0] = rig.speed;
    const test_drive drive = drive_with(&rig, &cab, 6, 5);
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    ck_assert_double_eq_tol(found.distance, 5, 0.05);
    ck_assert(found.trusted && yaw_error(found.yaw_deg, &rig) < 0.1);
}

/* It leaves a narrow view, and the last sighting is of its inner half. */
TEST(a_pole_that_is_cut_off_does_not_turn_the_line)
{
    pole_track *track = TEST_ARRAY(pole_track, 1);
    for (track->count = 0; track->count < 5; track->count++) {
        const double seen = track->count < 4 ? 0.15 : 0.075;
        track->observations[track->count] =
            (pole_observation){vec3_of(9 - (double)track->count, 3 + seen, 0), seen * seen / 3,
                               4e-4, .bulge = -1, .points = 300 * seen};
    }
    ck_assert_double_lt(fabs(pole_line_fit(track).direction.value), 0.02 * DEGREE);
}

TEST(without_a_pole_the_motion_gives_the_yaw)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_POLELESS_YARD, 8, 12, -140, 1.3);
    const test_drive drive = drive_of(&rig, 6, 8);
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    ck_assert(found.trusted && found.yaw_method == LR_YAW_METHOD_MOTION);
    ck_assert_double_lt(yaw_error(found.yaw_deg, &rig), 0.1);

    lr_calibration_params params = calibration_defaults();
    params.yaw_method = LR_YAW_METHOD_POLE;
    const lr_calibration_result by_pole = calibrated(&drive, &params, NULL);
    expect_undetermined_yaw(&by_pole, LR_MOUNT_DOUBT_NO_POLE);
}

REPEATED_TEST(one_scan_or_a_standing_vehicle_leaves_the_yaw_undetermined, 3)
{
    lr_simulator_params rig = rig_of(run == 2 ? LR_SCENE_EMPTY : LR_SCENE_YARD, 5, 5, 70, 1);
    rig.standing = true;
    rig.moving_objects = run == 1;
    static const size_t SCANS[] = {1, 16, 5}; /* enough for a walker to pass as a pole would */
    const test_drive drive = drive_of(&rig, SCANS[run], 1);
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    expect_tilt(&found, &rig);
    expect_undetermined_yaw(&found, LR_MOUNT_DOUBT_STANDING);
}

TEST(a_bare_corridor_leaves_the_yaw_undetermined)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_CORRIDOR, 0, 10, 20, 0.6);
    const test_drive drive = drive_of(&rig, 4, 5);
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    expect_undetermined_yaw(&found, LR_MOUNT_DOUBT_NO_LANDMARKS);
}

REPEATED_TEST(a_curved_drive_is_not_trusted, 2)
{
    lr_simulator_params rig = rig_of(run ? LR_SCENE_EMPTY : LR_SCENE_YARD, 5, 5, 70, 1);
    rig.turn_radius = -60;
    const test_drive drive = drive_of(&rig, 7, 6);
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    ck_assert(!found.trusted && found.doubts == LR_MOUNT_DOUBT_CURVED_DRIVE);
    ck_assert_double_eq_tol(found.turn_deg, 7.2 / 60 / DEGREE, 1);
    ck_assert_double_lt(yaw_error(found.yaw_deg, &rig), 2 * found.yaw_std_deg);
}

TEST(driving_both_ways_is_not_trusted)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_YARD, 5, 5, 70, 1);
    test_drive drive = drive_of(&rig, 5, 6);
    for (size_t i = 4; i-- > 1;)
        drive.scans[drive.count++] = drive.scans[i];
    ck_assert_uint_eq(calibrated(&drive, NULL, NULL).doubts, LR_MOUNT_DOUBT_REVERSED);
}

TEST(a_drive_that_is_all_backwards_turns_the_yaw_by_half_a_turn)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_YARD, 5, 5, 70, 1);
    const test_drive forwards = drive_of(&rig, 4, 8);
    lr_cloud *const *at = forwards.scans;
    const test_drive drive = {{at[3], at[2], at[1], at[0]}, 4};
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    expect_tilt(&found, &rig);
    ck_assert_double_lt(yaw_error(found.yaw_deg + 180, &rig), 0.1);
}

TEST(an_upside_down_sensor_on_a_rocking_vehicle_is_calibrated)
{
    lr_simulator_params rig = rig_of(LR_SCENE_YARD, -172, 6, 115, 0.8);
    rig.sway = 1;
    const test_drive drive = drive_of(&rig, 16, 3);
    lr_calibration_params params = calibration_defaults();
    params.up[2] = -1;
    const lr_calibration_result found = calibrated(&drive, &params, NULL);
    expect_tilt(&found, &rig);
    ck_assert(found.trusted && yaw_error(found.yaw_deg, &rig) < 0.1);
    ck_assert_double_lt(fabs(found.roll_deg - rig.sensor_roll_deg), 2 * found.roll_std_deg);
    ck_assert_double_lt(found.roll_std_deg, 0.02);
}

TEST(a_pole_that_is_seen_through_needs_no_correction)
{
    enum { FLOOR = 500, COUNT = 800 };
    test_drive drive = {.count = 6};
    for (size_t k = 0; k < drive.count; k++) {
        vec3 *points = random_points(k, COUNT, vec3_of(8, 8, 0));
        for (size_t i = 0; i < COUNT; i++) {
            const vec3 ring = rotate_about_z(vec3_of(0.1, 0, points[i].x / 20), 2.4 * (double)i);
            points[i] = vec3_add(i < FLOOR ? points[i] : ring,
                                 i < FLOOR ? vec3_of(0, 0, -1) : vec3_of(6 - (double)k, 3, 0));
        }
        drive.scans[k] = cloud_from(points, COUNT);
    }
    const lr_calibration_result found = calibrated(&drive, NULL, NULL);
    ck_assert(found.trusted && fabs(found.yaw_deg) < 0.02);
}

DATA_TEST(real_scans_on_a_flat_floor_show_their_motion)
{
    const test_drive drive = {{real_scan("hdl32/target.pcd"), real_scan("hdl32/source.pcd")}, 2};
    ck_assert_double_eq_tol(calibrated(&drive, NULL, NULL).distance, 0.5, 0.03);
}
