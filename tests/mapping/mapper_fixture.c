#include "mapping/mapper_fixture.h"

lr_simulator_params sparse_simulation(lr_scene scene)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = scene;
    params.sensor = LR_SENSOR_VLP16;
    params.scan_period = 0.25;
    params.dropout = 0.5;
    return params;
}

mapped_drives *drives_start(const lr_mapper_params *params, const lr_odometry_params *odometry)
{
    mapped_drives *drives = TEST_ARRAY(mapped_drives, 1);
    OK(lr_mapper_create(params, odometry, &drives->mapper));
    return drives;
}

void drives_add(mapped_drives *drives, const lr_simulator_params *simulation, int first, int end)
{
    lr_simulator *simulator;
    OK(lr_simulator_create(simulation, &simulator));
    lr_cloud *scan = test_cloud();
    for (int i = first; i != end; i += end > first ? 1 : -1) {
        double truth[16];
        OK(lr_simulator_get_pose(simulator, i, truth));
        OK(rigid_import("truth", truth, &drives->truth[drives->count]));
        OK(lr_simulator_scan(simulator, i, NULL, scan));
        lr_odometry_result result = {.size = sizeof result};
        const double time = simulation->scan_period * (double)drives->count;
        OK(lr_mapper_add(drives->mapper, scan, time, NULL, &result));
        drives->restarts += result.restarted;
        rigid_export((rigid[]){mapped_pose(drives->mapper, drives->count++)}, truth);
        for (int j = 0; j < 16; j++)
            EXPECT(truth[j] == result.T_world_sensor[j], "the result is not the map's pose");
    }
    lr_simulator_destroy(simulator);
}

rigid mapped_pose(const lr_mapper *mapper, size_t scan)
{
    double matrix[16];
    OK(lr_mapper_get_poses(mapper, scan, 1, matrix, NULL));
    rigid pose;
    for (size_t row = 0; row < 3; row++) {
        memcpy(pose.rotation.at[row], &matrix[4 * row], sizeof(vec3));
        pose.translation.at[row] = matrix[4 * row + 3];
    }
    return pose;
}

lr_mapper_summary summary_of(const lr_mapper *mapper)
{
    lr_mapper_summary summary = {.size = sizeof summary};
    OK(lr_mapper_get_summary(mapper, &summary));
    return summary;
}

int64_t group_of(const lr_mapper *mapper, size_t drive)
{
    lr_mapper_drive found = {.size = sizeof found};
    OK(lr_mapper_get_drive(mapper, drive, &found));
    return found.group;
}

static double error_of(const mapped_drives *drives, size_t target, size_t source, vec3 position)
{
    const rigid back = rigid_inverse(&drives->truth[target]);
    return vec3_norm(vec3_sub(rigid_apply(&back, drives->truth[source].translation), position));
}

double worst_pose_error(const mapped_drives *drives, size_t first)
{
    double worst = 0;
    for (size_t i = first; i < drives->count; i++)
        worst = fmax(worst, error_of(drives, 0, i, mapped_pose(drives->mapper, i).translation));
    return worst;
}

double worst_loop_error(const mapped_drives *drives)
{
    double worst = 0;
    for (size_t i = 0; i < (size_t)summary_of(drives->mapper).loops; i++) {
        lr_mapper_loop loop = {.size = sizeof loop};
        OK(lr_mapper_get_loop(drives->mapper, i, &loop));
        const double *T = loop.T_target_source;
        worst = fmax(worst, error_of(drives, (size_t)loop.target, (size_t)loop.source,
                                     vec3_of(T[3], T[7], T[11])));
    }
    return worst;
}
