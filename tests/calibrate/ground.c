#include "fixture.h"

#include "math/select.h"

#include <stdio.h>

static lr_cloud *scan_of(const lr_simulator_params *rig)
{
    return drive_of(rig, 1, 1).scans[0];
}

static const struct {
    lr_scene scene;
    double roll, pitch, height;
} HARD_PLACES[] = {{LR_SCENE_YARD, 21, -21, 0.3},  {LR_SCENE_YARD, -30, 0, 3},
                   {LR_SCENE_YARD, 10, 50, 1.5},   {LR_SCENE_ROOM, 0, 0, 1.7},
                   {LR_SCENE_ROOM, 20, 15, 2.9},   {LR_SCENE_CORRIDOR, 3, 10, 1},
                   {LR_SCENE_STREET, -5, 12, 1.9}, {LR_SCENE_TUNNEL, 0, 25, 2}};

REPEATED_TEST(the_ground_is_found_among_walls_ceilings_and_kerbs, COUNT_OF(HARD_PLACES))
{
    const lr_simulator_params rig = rig_of(HARD_PLACES[run].scene, HARD_PLACES[run].roll,
                                           HARD_PLACES[run].pitch, 25, HARD_PLACES[run].height);
    const lr_calibration_result found = levelled(scan_of(&rig), NULL);
    expect_tilt(&found, &rig);
    ck_assert(isnan(found.yaw_deg) && found.yaw_method == LR_YAW_METHOD_NONE);
    ck_assert(found.trusted || rig.scene == LR_SCENE_STREET);
}

TEST(swarm_and_closed_form_agree_also_upside_down)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_YARD, 170, -12, 60, 1.1);
    const lr_cloud *scan = scan_of(&rig);
    ck_assert(levelled(scan, NULL).doubts == LR_MOUNT_DOUBT_NO_GROUND);
    lr_calibration_params params = calibration_defaults();
    params.up[2] = -3;
    const lr_calibration_result closed = levelled(scan, &params);
    params.level_method = LR_LEVEL_METHOD_SWARM;
    const lr_calibration_result swarm = levelled(scan, &params);
    expect_tilt(&closed, &rig);
    ck_assert(closed.trusted && swarm.trusted && closed.roll_deg != swarm.roll_deg);
    ck_assert_double_lt(angle_between(normal_of(&closed), normal_of(&swarm)), 1e-5 * DEGREE);
    ck_assert_double_eq_tol(closed.height, swarm.height, 1e-7);
}

TEST(upside_down_indoors_only_up_tells_the_floor_from_the_ceiling)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_ROOM, 175, 8, 60, 1.1);
    const lr_cloud *scan = scan_of(&rig);
    ck_assert_double_eq_tol(levelled(scan, NULL).height, 3.2 - 1.1, 0.005);
    lr_calibration_params params = calibration_defaults();
    params.up[2] = -1;
    const lr_calibration_result told = levelled(scan, &params);
    expect_tilt(&told, &rig);
    ck_assert(told.trusted);
}

TEST(residuals_are_the_heights_of_the_open_ground)
{
    enum { ROAD = 40 };
    const lr_simulator_params rig = rig_of(LR_SCENE_YARD, 10, 5, 0, 1);
    const lr_cloud *scan = scan_of(&rig);
    float *residuals = TEST_ARRAY(float, scan->count);
    lr_calibration_result found = {.size = sizeof found};
    OK(lr_level_ground(scan, NULL, NULL, residuals, &found));
    const uint32_t *labels =
        lr_cloud_field_values(scan, (size_t)lr_cloud_find_field(scan, "label"));
    size_t right = 0;
    for (size_t i = 0; i < scan->count; i++) {
        const double height = vec3_dot(normal_of(&found), cloud_point(scan, i)) + found.height;
        EXPECT(!(fabs(residuals[i] - height) > 1e-6), "point %zu is at %g", i, height);
        right += (labels[i] == ROAD) == !isnan(residuals[i]);
    }
    ck_assert_uint_gt(100 * right, 95 * scan->count);
}

TEST(walls_alone_are_no_ground)
{
    enum { FLOOR = 49 };
    const lr_simulator_params rig = rig_of(LR_SCENE_ROOM, 0, 0, 0, 1.5);
    const lr_cloud *scan = scan_of(&rig);
    const uint32_t *labels =
        lr_cloud_field_values(scan, (size_t)lr_cloud_find_field(scan, "label"));
    vec3 *points = points_of(scan, 0);
    for (size_t i = 0; i < scan->count; i++)
        points[i].x = labels[i] == FLOOR ? NAN : points[i].x;
    const lr_calibration_result found = levelled(cloud_from(points, scan->count), NULL);
    ck_assert(!found.trusted && found.doubts == LR_MOUNT_DOUBT_NO_GROUND);
    ck_assert(isnan(found.height) && isnan(found.roll_deg) && isnan(found.T_vehicle_sensor[0]));
}

TEST(clouds_without_a_surface_have_no_ground)
{
    lr_simulator_params flat = rig_of(LR_SCENE_ROOM, 0, 20, 0, 1);
    flat.sensor = LR_SENSOR_LMS511;
    const lr_cloud *clouds[] = {test_cloud(), scan_of(&flat),
                                cloud_from(random_points(1, 3000, vec3_of(9, 9, 2)), 3000),
                                cloud_from(random_points(1, 100, vec3_of(0, 0, 0)), 100),
                                cloud_from(random_points(1, 100, vec3_of(1e30, 1e17, 1)), 100)};
    for (size_t i = 0; i < COUNT_OF(clouds); i++)
        ck_assert_uint_eq(levelled(clouds[i], NULL).doubts, LR_MOUNT_DOUBT_NO_GROUND);
}

TEST(uneven_ground_is_not_trusted)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_UNEVEN_YARD, 5, 5, 0, 1.2);
    const lr_calibration_result found = levelled(scan_of(&rig), NULL);
    ck_assert(!found.trusted && found.doubts == LR_MOUNT_DOUBT_UNEVEN_GROUND);
    ck_assert(strstr(lr_mount_doubt_text(found.doubts), "flat place"));
}

TEST(a_wall_as_likely_as_the_ground_is_a_doubt)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_CORRIDOR, 45, 0, 0, 1.4);
    const lr_cloud *scan = scan_of(&rig);
    ck_assert(levelled(scan, NULL).doubts & LR_MOUNT_DOUBT_AMBIGUOUS_GROUND);
    lr_calibration_params params = calibration_defaults();
    params.up[1] = 1;
    const lr_calibration_result told = levelled(scan, &params);
    expect_tilt(&told, &rig);
    ck_assert(told.trusted);
}

TEST(a_levelled_scan_needs_no_more_levelling)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_YARD, -15, 9, 0, 2);
    lr_cloud *scan = scan_of(&rig);
    OK(lr_cloud_transform(scan, levelled(scan, NULL).T_vehicle_sensor, scan));
    const lr_calibration_result again = levelled(scan, NULL);
    ck_assert_double_eq_tol(again.height, 2, 0.001);
    for (int i = 0; i < 16; i++)
        ck_assert_double_eq_tol(again.T_vehicle_sensor[i], i % 5 == 0, 1e-5);
}

DATA_TEST(kitti_has_its_height_and_turns_with_its_scans)
{
    static const char *const DRIVES[] = {"00", "03", "05", "07", "09"};
    double heights[COUNT_OF(DRIVES)];
    for (size_t i = 0; i < COUNT_OF(DRIVES); i++) {
        char name[64];
        snprintf(name, sizeof name, "kitti/%s/000000.bin", DRIVES[i]);
        const lr_cloud *scan = real_scan(name);
        const rigid turn = pose_of(vec3_of(0, 0, 0), vec3_of(0.3, 0.1 * (double)i - 0.3, 1));
        const lr_calibration_result plain = levelled(scan, NULL);
        const lr_calibration_result turned = levelled(moved_points(scan, &turn), NULL);
        const vec3 expected = mat3_apply(&turn.rotation, normal_of(&plain));
        ck_assert_double_lt(angle_between(normal_of(&turned), expected), 0.02 * DEGREE);
        ck_assert_double_eq_tol(turned.height, plain.height, 0.001);
        heights[i] = plain.height;
    }
    ck_assert_double_eq_tol(median_of(heights, COUNT_OF(heights)), 1.73, 0.1);
}

TEST(neither_the_vehicles_roof_nor_the_sensors_noise_is_uneven_ground)
{
    enum { FLOOR = 3000, COUNT = 12000 };
    vec3 *points = random_points(1, COUNT, vec3_of(1, 1, 1));
    for (size_t i = 0; i < COUNT; i++) {
        const vec3 p = points[i];
        points[i] = i < FLOOR ? vec3_of(12 * p.x, 12 * p.y, 0.05 * p.z - 1.8)
                              : vec3_of(1.5 * p.x, 0.8 * p.y, -0.3);
    }
    const lr_calibration_result found = levelled(cloud_from(points, COUNT), NULL);
    ck_assert(found.trusted && fabs(found.height - 1.8) < 0.003);
}
