#include "safety/inputs.h"
#include "safety/scenario.h"

static void add_scan(lr_odometry *odometry, const lr_cloud *scan, double time, const double *prior)
{
    RESULT(lr_odometry_result, result);
    CALL_ONCE(lr_odometry_add(odometry, scan, time, prior, &result));
    ANSWER_ARRAY(result.T_world_sensor);
    ANSWER_ARRAY(result.covariance);
    ANSWER_ARRAY(result.weak_directions);
    ANSWER_ARRAY(result.velocity);
    ANSWER_ARRAY(result.angular_velocity);
}

SCENARIO(odometry_with_a_merged_map)
{
    PARAMS(odometry, params, params.threads = 2, params.keep_map = true, params.voxel_size = 0.7);
    CREATE(odometry, odometry, &params, );
    CREATE(cloud, map, );
    CALL(lr_odometry_set_progress(odometry, NULL));
    CALL(lr_odometry_reset(odometry, SLIGHT_MOVE));
    for (int scan = 0; scan < 3; scan++)
        add_scan(odometry, room_scan(scan), 0.1 * scan, scan > 0 ? SLIGHT_MOVE : NULL);
    CALL(lr_odometry_get_local_map(odometry, map));
    answer_cloud(map);
    CALL(lr_odometry_get_map(odometry, map));
    answer_cloud(map);
}

SCENARIO(odometry_with_an_imu)
{
    PARAMS(odometry, params, params.level = true, params.voxel_size = 0.7);
    CREATE(odometry, odometry, &params, );
    CALL(lr_odometry_set_imu_mount(odometry, SLIGHT_MOVE));
    for (int reading = 0; reading < 40; reading++)
        CALL(lr_odometry_add_imu(odometry, 0.01 * reading, (double[]){0, 0, 9.8},
                                 (double[]){0, 0, 0.01}));
    for (int scan = 0; scan < 3; scan++)
        add_scan(odometry, room_scan(0), 0.1 * scan, NULL);
    double pose[16];
    CALL(lr_odometry_get_pose_at(odometry, 0.3, pose));
    ANSWER_ARRAY(pose);
    RESULT(lr_imu_calibration, calibration);
    CALL(lr_odometry_get_imu_calibration(odometry, &calibration));
    ANSWER_ARRAY(calibration.T_sensor_imu);
    ANSWER_ARRAY(calibration.mount_deviation);
}

SCENARIO(deskewing_alone_and_as_a_stage)
{
    PARAMS(deskew, params, params.velocity[0] = 1, params.timing = LR_TIMING_CLOCKWISE);
    CREATE(cloud, out, );
    CALL(lr_deskew(room_scan(0), &params, NULL, out, NULL, NULL));
    answer_cloud(out);
    CREATE(pipeline, pipeline, NULL, );
    CALL(lr_pipeline_add_deskew(pipeline, NULL));
    CALL(lr_pipeline_set_velocity(pipeline, params.velocity, params.angular_velocity));
    CALL(lr_pipeline_run(pipeline, room_scan(0), out, NULL, NULL));
    answer_cloud(out);
}
