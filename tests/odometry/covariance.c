/* The covariance of a step, against the simulator's true steps. */
#include "math/linalg.h"
#include "odometry/fixture.h"

/* The squared Mahalanobis distance of the step from `before` to the drive's latest pose. */
static double step_distance(const sim_drive *drive, int scan, const rigid *before)
{
    double matrix[16];
    rigid truth[2], ours;
    for (int i = 0; i < 2; i++) {
        OK(lr_simulator_get_pose(drive->simulator, scan - 1 + i, matrix));
        OK(rigid_import("truth", matrix, &truth[i]));
    }
    OK(rigid_import("ours", drive->result.T_world_sensor, &ours));
    const rigid expected = se3_plus(before, se3_minus(&truth[0], &truth[1]));
    const vec3 shift = vec3_sub(ours.translation, expected.translation),
               turn = mat3_apply(&ours.rotation, se3_minus(&expected, &ours).angular);
    const vec6 error = {{shift.x, shift.y, shift.z, turn.x, turn.y, turn.z}};
    mat6 covariance;
    memcpy(&covariance, drive->result.covariance, sizeof covariance);
    const mat6 information = pseudo_inverse(6, &covariance, 1e-12);
    const vec6 weighted = mat6_apply(&information, &error);
    return vec6_dot(&error, &weighted);
}

TEST(the_95_percent_region_holds_most_steps_but_not_all)
{
    enum { SCANS = 60 };
    static const double CHI2_6DOF_95 = 12.59;
    static const lr_scene SCENES[] = {LR_SCENE_STREET, LR_SCENE_HALLWAY, LR_SCENE_OFFICES};
    double inside = 0;
    for (size_t i = 0; i < COUNT_OF(SCENES); i++) {
        lr_simulator_params scene = ride_scene(SCENES[i]);
        scene.seed = 31;
        scene.hand_held = SCENES[i] == LR_SCENE_OFFICES;
        sim_drive drive = ride_begin(&scene, NULL, 0);
        ride_through(&drive, 0, 0, 1e-9, 1e-5);
        for (int scan = 1; scan <= SCANS; scan++) {
            rigid before;
            OK(rigid_import("before", drive.result.T_world_sensor, &before));
            ride_simulate(&drive, scan);
            ride_add(&drive, NAN);
            inside += step_distance(&drive, scan, &before) < CHI2_6DOF_95;
        }
        ride_end(&drive);
    }
    const size_t scenes = COUNT_OF(SCENES);
    const double share = inside / SCANS / (double)scenes;
    EXPECT(share >= 0.85 && share <= 0.99, "it holds %g of them", share);
}
