#include "safety/scenario.h"

SCENARIO(trajectories)
{
    enum { POSES = 3 };
    CREATE(trajectory, estimate, );
    CREATE(trajectory, reference, );
    double pose[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    for (int i = 0; i < POSES; i++) {
        pose[3] = i;
        pose[7] = i * i;
        CALL(lr_trajectory_append(estimate, 1, pose, &(double){i}, NULL));
    }
    const char *path = path_for("poses.txt");
    CALL(lr_trajectory_write(estimate, path, LR_TRAJECTORY_FORMAT_TUM));
    CALL(lr_trajectory_read(reference, path));
    CALL(lr_trajectory_transform(reference, pose));
    CALL(lr_trajectory_get_poses(reference, 1, 1, pose, NULL, NULL));
    ANSWER_ARRAY(pose);
    CALL(lr_trajectory_interpolate(reference, 1, &(double){0.5}, 1, pose));
    ANSWER_ARRAY(pose);

    PARAMS(comparison, params, params.max_gap = 2);
    RESULT(lr_comparison_result, result);
    double matched[16 * POSES], errors[2 * POSES];
    CALL(lr_trajectory_compare(estimate, reference, &params, matched, errors, &result));
    ANSWER_ARRAY(matched);
    ANSWER_ARRAY(errors);
    ANSWER_ARRAY(result.T_reference_estimate);
}
