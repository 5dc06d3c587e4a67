/* The caller's odometry, as from wheels. */
#include "odometry/fixture.h"

static void add_with_prior(sim_drive *drive, int scan, double slip)
{
    double pose[16];
    rigid truth, prior = pose_of(UTM_PLACE, vec3_of(0.1, 0.2, 2));
    OK(lr_simulator_get_pose(drive->simulator, scan, pose));
    OK(rigid_import("truth", pose, &truth));
    truth.translation.y += slip;
    prior = rigid_compose(&prior, &truth);
    rigid_export(&prior, pose);
    ride_simulate(drive, scan);
    OK(lr_odometry_add(drive->odometry, drive->scan, NAN, pose, &drive->result));
}

TEST(a_prior_in_any_frame_carries_the_pose_along_a_bare_tunnel)
{
    lr_simulator_params scene = ride_scene(LR_SCENE_TUNNEL);
    scene.moving_objects = false;
    scene.sensor = LR_SENSOR_HDL32;
    lr_odometry_params params = ride_defaults();
    params.voxel_size = 0.5;
    sim_drive drive = ride_begin(&scene, &params, 0);
    for (int scan = 0; scan < 6; scan++) {
        add_with_prior(&drive, scan, 0);
        expect_at_scan(&drive, scan, 0.05, 0.3);
    }
    ck_assert_uint_eq(drive.result.doubts, LR_DOUBT_WEAK_DIRECTIONS);
    ride_end(&drive);
}

TEST(a_prior_that_leaps_is_overruled)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    lr_odometry_params params = ride_defaults();
    params.search = false;
    sim_drive drive = ride_begin(&scene, &params, 0);
    for (int scan = 0; scan < 6; scan++) {
        add_with_prior(&drive, scan, scan < 3 ? 0 : 30);
        ck_assert(drive.result.trusted);
        expect_at_scan(&drive, scan, 0.01, 0.1);
    }
    ride_end(&drive);
}

/* From scan 5 on, the wheels report a sideways slip as large as the step. It ends at scan 15. */
TEST(a_prior_that_contradicts_the_scans_is_dropped_until_it_agrees_again)
{
    const lr_simulator_params scene = ride_scene(LR_SCENE_ROOM);
    sim_drive drive = ride_begin(&scene, NULL, 0);
    for (int scan = 0; scan < 40; scan++) {
        add_with_prior(&drive, scan, 0.12 * MIN(MAX(scan - 5, 0), 10));
        ck_assert(drive.result.trusted);
        expect_at_scan(&drive, scan, 0.02, 0.2);
        const bool rejected = scan >= 9 && scan < 30, used = (scan > 0 && scan <= 5) || scan > 37;
        EXPECT(!rejected || (drive.result.prior_rejected && !drive.result.prior_used),
               "scan %d used the prior", scan);
        EXPECT(!used || (drive.result.prior_used && !drive.result.prior_rejected),
               "scan %d did not use the prior", scan);
    }
    ride_end(&drive);
}
