#include "safety/inputs.h"
#include "safety/scenario.h"

static void add_scan(lr_mapper *mapper, int scan)
{
    RESULT(lr_odometry_result, result);
    CALL_ONCE(lr_mapper_add(mapper, room_scan(scan), 0.1 * scan, NULL, &result));
    ANSWER_ARRAY(result.T_world_sensor);
    ANSWER_ARRAY(result.covariance);
}

static void answer_map(lr_mapper *mapper)
{
    RESULT(lr_mapper_summary, summary);
    RESULT(lr_mapper_drive, drive);
    RESULT(lr_mapper_loop, loop);
    CALL(lr_mapper_get_summary(mapper, &summary));
    CALL(lr_mapper_get_drive(mapper, (size_t)summary.drives - 1, &drive));
    answer_bytes(&drive, sizeof drive);
    if (summary.loops > 0)
        CALL(lr_mapper_get_loop(mapper, 0, &loop));
    ANSWER_ARRAY(loop.T_target_source);
    double pose[16];
    CALL(lr_mapper_get_poses(mapper, (size_t)summary.scans - 1, 1, pose, NULL));
    ANSWER_ARRAY(pose);
}

SCENARIO(mapper_without_moving_objects)
{
    PARAMS(mapper, params, params.remove_moving = true);
    lr_odometry_params odometry;
    CALL(lr_odometry_params_init(&odometry, sizeof odometry));
    odometry.voxel_size = 0.7;
    odometry.threads = 2;
    CREATE(mapper, mapper, &params, &odometry, );
    CREATE(cloud, map, );
    CALL(lr_mapper_set_progress(mapper, NULL));
    CALL(lr_mapper_set_imu_mount(mapper, SLIGHT_MOVE));
    CALL(lr_mapper_add_imu(mapper, 0, (double[]){0, 0, 9.8}, (double[]){0, 0, 0.01}));
    add_scan(mapper, 0);
    RESULT(lr_imu_calibration, calibration);
    CALL(lr_mapper_get_imu_calibration(mapper, &calibration));
    ANSWER_ARRAY(calibration.T_sensor_imu);
    CALL_ONCE(lr_mapper_get_map(mapper, map));
    answer_cloud(map);
    answer_map(mapper);
}

SCENARIO(mapper_joins_a_stored_map)
{
    lr_odometry_params odometry;
    CALL(lr_odometry_params_init(&odometry, sizeof odometry));
    odometry.deskew = false;
    CREATE(mapper, mapper, NULL, &odometry, );
    for (int scan = 0; scan < 2; scan++)
        add_scan(mapper, scan);
    CALL(lr_mapper_end_drive(mapper));
    const char *path = path_for("map");
    CALL(lr_mapper_save(mapper, path));
    CALL(lr_mapper_load(mapper, path));
    CALL(lr_mapper_optimize(mapper));
    answer_map(mapper);
}
