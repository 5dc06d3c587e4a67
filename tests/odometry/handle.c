/* The maps, and the handle as a guest in a process. */
#include "odometry/fixture.h"
#include "support/allocations.h"

TEST(threads_and_a_reset_change_no_bit)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    lr_odometry_params params = ride_defaults();
    sim_drive alone = ride_begin(&scene, &params, 0);
    params.threads = 3;
    sim_drive shared = ride_begin(&scene, &params, 7);
    ride_through(&shared, 7, 8, 0.02, 0.2);
    ride_through(&alone, 0, 0, 1e-9, 1e-6);
    OK(lr_odometry_reset(shared.odometry, alone.result.T_world_sensor));
    OK(lr_odometry_reset(alone.odometry, alone.result.T_world_sensor));
    ride_through(&alone, 0, 4, 0.03, 0.2);
    ride_through(&shared, 0, 4, 0.03, 0.2);
    ck_assert_mem_eq(&alone.result, &shared.result, offsetof(lr_odometry_result, time_prepare));
    ride_end(&alone);
    ride_end(&shared);
}

TEST(the_local_map_is_bounded_and_then_nothing_is_allocated)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    lr_odometry_params params = ride_defaults();
    params.voxel_size = 0.8;
    params.max_local_points = 6000;
    sim_drive drive = ride_begin(&scene, &params, 0);
    ride_through(&drive, 0, 15, 0.1, 0.3);
    for (int scan = 16; scan < 24; scan++) {
        ride_simulate(&drive, scan);
        const long before = allocations_so_far();
        ride_add(&drive, NAN);
        EXPECT(allocations_so_far() == before, "scan %d allocated", scan);
        ck_assert(drive.result.local_points > 5000 && drive.result.local_points <= 6000);
    }
    ride_end(&drive);
}

TEST(the_local_map_forgets_what_was_seen_longest_ago_but_holds_a_whole_scan)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    scene.sweep_motion = false;
    lr_odometry_params params = ride_defaults();
    params.max_local_points = 1000;
    sim_drive drive = ride_begin(&scene, &params, 0);
    ride_through(&drive, 0, 5, 0.2, 0.6);
    ck_assert_int_le(drive.result.local_points, drive.result.points);
    ck_assert_int_gt(drive.result.local_points, drive.result.points * 3 / 4);
    ride_end(&drive);
}

/* A bare wall 10 m behind the start: skewed, its two halves would lie a metre apart. */
TEST(the_global_map_is_deskewed_from_the_first_scan_on_and_bounded)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_STREET);
    scene.moving_objects = false;
    scene.sway = 0;
    lr_odometry_params params = ride_defaults();
    params.keep_map = true;
    params.max_map_points = 45000;
    params.map_voxel_size = 0.1;
    sim_drive drive = ride_begin(&scene, &params, 0);
    lr_shape_params wall;
    OK(lr_shape_params_init(&wall, sizeof wall));
    memcpy(wall.center, (double[]){-10.5, 0, 2}, sizeof wall.center);
    memcpy(wall.extent, (double[]){1, 6, 4}, sizeof wall.extent);
    OK(lr_simulator_add_shape(drive.simulator, &wall));
    ride_through(&drive, 0, 3, 0.02, 0.1);

    lr_cloud *map = test_cloud();
    OK(lr_odometry_get_map(drive.odometry, map));
    ck_assert(map->count <= 45000 && lr_cloud_find_field(map, "intensity") == 0);
    ck_assert_double_eq(drive.result.map_voxel_size, 0.2);
    int on_wall = 0;
    for (size_t i = 0; i < map->count; i++) {
        const vec3 point = cloud_point(map, i);
        if (fabs(point.y) > 2.5 || point.z < 0.5 || point.z > 3.5 || fabs(point.x + 10) > 2)
            continue;
        EXPECT(fabs(point.x + 10) < 0.1, "the wall has a point at x = %g", point.x);
        on_wall++;
    }
    ck_assert_int_gt(on_wall, 100);
    ride_end(&drive);
}

TEST(a_drive_at_utm_coordinates_is_as_good_as_at_the_origin)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    sim_drive drive = ride_begin(&scene, NULL, 0), at_origin = ride_begin(&scene, NULL, 0);
    double pose[16];
    OK(lr_simulator_get_pose(drive.simulator, 0, pose));
    pose[7] += UTM_PLACE.y;
    OK(lr_odometry_reset(drive.odometry, pose));
    for (int scan = 0; scan < 4; scan++) {
        ride_simulate(&drive, scan);
        OK(lr_odometry_add(drive.odometry, drive.scan, NAN, NULL, scan < 3 ? NULL : &drive.result));
    }
    ride_through(&at_origin, 0, 3, 0.01, 0.1);
    drive.result.T_world_sensor[7] -= UTM_PLACE.y;
    expect_near(drive.result.T_world_sensor, at_origin.result.T_world_sensor, 1e-5, 1e-3);
    FAILS(lr_odometry_get_map(drive.odometry, drive.scan), LR_ERROR_STATE, "keep_map");
    ride_end(&drive);
    ride_end(&at_origin);
}

static int32_t cancel_at_last(void *user, const char *stage, double done)
{
    (void)stage, (void)done;
    return --*(int *)user < 0;
}

TEST(a_scan_can_be_added_again_after_any_failure)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    lr_odometry_params params = ride_defaults();
    params.voxel_size = 0.6;
    params.keep_map = true;
    sim_drive drive = ride_begin(&scene, &params, 0);
    for (int scan = 0; scan < 4; scan++) {
        ride_simulate(&drive, scan);
        lr_status status = LR_ERROR_MEMORY;
        for (int tries = 0, patience; status != LR_OK; tries++) {
            patience = scan < 2 ? 1000 : tries;
            OK(lr_odometry_set_progress(drive.odometry, &(lr_progress){cancel_at_last, &patience}));
            fail_allocation_after(1);
            status = lr_odometry_add(drive.odometry, drive.scan, NAN, NULL, &drive.result);
            fail_allocation_after(-1);
            ck_assert(status == LR_OK || status == LR_ERROR_MEMORY || status == LR_ERROR_CANCELLED);
        }
        ck_assert(drive.result.trusted && drive.result.index == scan);
        expect_at_scan(&drive, scan, 0.02, 0.3);
    }
    ride_end(&drive);
}
