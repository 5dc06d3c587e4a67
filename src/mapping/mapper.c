/* The lr_mapper handle. */
#include "mapping/mapper.h"

#include "base/clock.h"
#include "base/params.h"
#include "graph/information.h"

static const lr_mapper_params DEFAULTS = {.close_loops = true};

lr_status lr_mapper_params_init(lr_mapper_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status start(lr_mapper *self, const lr_mapper_params *params,
                       const lr_odometry_params *odometry)
{
    lr_mapper_params *settings = &self->settings;
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_bool("close_loops", settings->close_loops));
    TRY(check_bool("remove_moving", settings->remove_moving));
    TRY(check_bool("dense", settings->dense));
    TRY(check_bool("keep_revisits", settings->keep_revisits));
    TRY(lr_odometry_create(odometry, &self->odometry));
    self->odometry->settings.keep_map = settings->dense;
    self->odometry->global_is_untilted = true;
    TRY(lr_cloud_create(&self->builder.scratch));
    lr_registration_params icp;
    TRY(lr_registration_params_init(&icp, sizeof icp));
    return engine_create(&icp, &self->odometry->workers, &self->loops.registration);
}

lr_status lr_mapper_create(const lr_mapper_params *params, const lr_odometry_params *odometry,
                           lr_mapper **mapper)
{
    REQUIRE(mapper);
    *mapper = NULL;
    lr_mapper *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    const lr_status status = start(self, params, odometry);
    if (status == LR_OK)
        *mapper = self;
    else
        lr_mapper_destroy(self);
    return status;
}

void lr_mapper_destroy(lr_mapper *mapper)
{
    if (!mapper)
        return;
    loop_search_release(&mapper->loops);
    lr_cloud_destroy(mapper->builder.scratch);
    free_space_release(&mapper->builder.views);
    map_contents_release(&mapper->map);
    lr_odometry_destroy(mapper->odometry);
    memory_free(mapper);
}

lr_status lr_mapper_set_progress(lr_mapper *mapper, const lr_progress *progress)
{
    REQUIRE(mapper);
    return lr_odometry_set_progress(mapper->odometry, progress);
}

/* From the odometry's world to the map's. */
static void correct_result(const lr_mapper *self, lr_odometry_result *result)
{
    const map_contents *map = &self->map;
    const rigid *node = &map->graph.poses.at[mapper_submap_count(self) - 1];
    const rigid pose = rigid_compose(node, &map->scans.at[map->scan_count - 1].pose);
    rigid_export(&pose, result->T_world_sensor);
    result->index = (int64_t)map->scan_count - 1;

    const rigid origin = map_tilt_to_world(&self->builder.tilt, &self->builder.origin);
    const mat3 back = mat3_transpose(&origin.rotation);
    const mat3 turn = mat3_multiply(&node->rotation, &back);
    mat6 covariance;
    memcpy(&covariance, result->covariance, sizeof covariance);
    covariance = information_rotate(6, &covariance, &turn);
    memcpy(result->covariance, &covariance, sizeof covariance);
    for (int64_t i = 0; i < 2 * result->weak_direction_count; i++) {
        double *half = &result->weak_directions[3 * i];
        memcpy(half, mat3_apply(&turn, vec3_of(half[0], half[1], half[2])).at, sizeof(vec3));
    }
}

lr_status lr_mapper_add(lr_mapper *mapper, const lr_cloud *cloud, double time,
                        const double T_odometry_sensor[16], lr_odometry_result *result)
{
    REQUIRE(mapper);
    REQUIRE(cloud);
    if (result)
        TRY(result_check(result));
    const double start = clock_seconds();
    TRY(submaps_before_scan(mapper));
    TRY(loops_catch_up(mapper));
    TRY(pose_graph_reserve(&mapper->map.graph, 1, 1));

    const local_map *local = &mapper->odometry->active.map;
    const int64_t mapped_before = local->scans;
    lr_odometry_result ours = {.size = sizeof ours};
    TRY(lr_odometry_add(mapper->odometry, cloud, time, T_odometry_sensor, &ours));
    submaps_after_scan(mapper, cloud, &ours, ours.restarted || local->scans != mapped_before);
    correct_result(mapper, &ours);
    ours.time_map = fmax(clock_seconds() - start - ours.time_prepare - ours.time_track, 0);
    if (result)
        result_export(result, &ours, sizeof ours);
    return LR_OK;
}

lr_status lr_mapper_add_imu(lr_mapper *mapper, double time, const double acceleration[3],
                            const double angular_velocity[3])
{
    REQUIRE(mapper);
    return lr_odometry_add_imu(mapper->odometry, time, acceleration, angular_velocity);
}

lr_status lr_mapper_set_imu_mount(lr_mapper *mapper, const double T_sensor_imu[16])
{
    REQUIRE(mapper);
    return lr_odometry_set_imu_mount(mapper->odometry, T_sensor_imu);
}

lr_status lr_mapper_get_imu_calibration(const lr_mapper *mapper, lr_imu_calibration *calibration)
{
    REQUIRE(mapper);
    return lr_odometry_get_imu_calibration(mapper->odometry, calibration);
}

lr_status lr_mapper_end_drive(lr_mapper *mapper)
{
    REQUIRE(mapper);
    return submaps_end_drive(mapper);
}

lr_status lr_mapper_optimize(lr_mapper *mapper)
{
    REQUIRE(mapper);
    TRY(submaps_refresh(mapper));
    TRY(loops_conclude(mapper));
    pose_graph *graph = &mapper->map.graph;
    bool has_loops = false;
    for (size_t i = 0; i < graph->edge_count; i++)
        has_loops |= graph->edges.at[i].kind != EDGE_CERTAIN;
    if (!has_loops)
        return LR_OK;
    TRY(pose_graph_optimize(graph, pose_graph_default_limit(graph), &mapper->odometry->workers));
    return parts_update_groups(mapper);
}
