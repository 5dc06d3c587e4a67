/* The lr_mapper_2d handle: keyframe-based pose graph SLAM in the plane. */
#include "mapping/planar/mapper.h"

#include "base/clock.h"
#include "base/params.h"
#include "cloud/cloud.h"

static const lr_mapper_2d_params DEFAULTS = {
    .size = sizeof DEFAULTS, .max_range = INFINITY, .deskew = 1, .close_loops = 1, .threads = 1};

lr_status lr_mapper_2d_params_init(lr_mapper_2d_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status start(lr_mapper_2d *mapper, const lr_mapper_2d_params *params)
{
    lr_mapper_2d_params *settings = &mapper->settings;
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_length("voxel_size", settings->voxel_size));
    TRY(check_length("min_range", settings->min_range));
    TRY(check_ranges(settings->min_range, settings->max_range));
    TRY(check_bool("deskew", settings->deskew));
    TRY(check_bool("close_loops", settings->close_loops));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    mapper->map.cell = settings->voxel_size;
    return pool_start(&mapper->workers, settings->threads, NULL);
}

lr_status lr_mapper_2d_create(const lr_mapper_2d_params *params, lr_mapper_2d **mapper)
{
    REQUIRE(mapper);
    *mapper = memory_create(sizeof **mapper);
    const lr_status status = *mapper ? start(*mapper, params) : LR_ERROR_MEMORY;
    if (status != LR_OK) {
        lr_mapper_2d_destroy(*mapper);
        *mapper = NULL;
    }
    return status;
}

void lr_mapper_2d_destroy(lr_mapper_2d *mapper)
{
    if (!mapper)
        return;
    pool_stop(&mapper->workers);
    keyframe_store_2d_release(&mapper->map);
    loop_closer_2d_release(&mapper->closer);
    submap_2d_release(&mapper->submap);
    RELEASE(mapper->scans);
    laser_scan_release(&mapper->returns);
    laser_scan_release(&mapper->first_sweep);
    surfel_map_release(&mapper->scan);
    surfel_map_release(&mapper->automatic_scan);
    surfel_map_work_release(&mapper->work);
    memory_free(mapper);
}

lr_status lr_mapper_2d_set_progress(lr_mapper_2d *mapper, const lr_progress *progress)
{
    REQUIRE(mapper);
    pool_set_progress(&mapper->workers, progress);
    return LR_OK;
}

static void export_pose(const lr_mapper_2d *mapper, size_t index, double T_world_sensor[16])
{
    const anchored_scan_2d *scan = &mapper->scans.at[index];
    const se2 pose =
        scan->keyframe ? se2_compose(keyframe_pose_2d(&mapper->map, scan->keyframe - 1), scan->pose)
                       : scan->pose;
    const rigid lifted = se2_to_rigid(pose);
    rigid_export(&lifted, T_world_sensor);
}

/* `axes` is the angle of the keyframe that the verdict is in. */
static lr_mapper_2d_result describe(const lr_mapper_2d *mapper, const lr_cloud *cloud, double axes)
{
    const verdict_2d *verdict = &mapper->state.verdict;
    lr_mapper_2d_result result = {.size = sizeof result,
                                  .trusted = verdict->doubts == 0,
                                  .doubts = verdict->doubts,
                                  .index = (int64_t)mapper->scan_count - 1,
                                  .overlap = verdict->overlap,
                                  .rmse = verdict->rmse,
                                  .weak_direction_count = verdict->degenerate_count,
                                  .voxel_size = mapper->map.cell,
                                  .points = (int64_t)mapper->scan.count,
                                  .ignored = (int64_t)(cloud->count - mapper->returns.count),
                                  .keyframes = (int64_t)keyframe_count_2d(&mapper->map),
                                  .loop_closures = (int64_t)mapper->closer.closures,
                                  .prior_used = mapper->state.prior_used,
                                  .prior_rejected = mapper->state.prior_rejected};
    export_pose(mapper, mapper->scan_count - 1, result.T_world_sensor);
    const mat3 covariance = se2_rotate_covariance(&verdict->covariance, axes);
    memcpy(result.covariance, &covariance, sizeof covariance);
    for (size_t i = 0; i < (size_t)verdict->degenerate_count; i++) {
        const vec3 degenerate = verdict->degenerate[i];
        const vec2 along = vec2_rotate((vec2){degenerate.x, degenerate.y}, vec2_heading(axes));
        memcpy(result.weak_directions + 3 * i, vec3_of(along.x, along.y, degenerate.z).at,
               sizeof degenerate);
    }
    return result;
}

lr_status lr_mapper_2d_add(lr_mapper_2d *mapper, const lr_cloud *cloud, double time,
                           const double T_odometry_sensor[16], lr_mapper_2d_result *result)
{
    REQUIRE(mapper);
    REQUIRE(cloud);
    if (result)
        TRY(result_check(result));
    rigid odometry = rigid_identity();
    if (T_odometry_sensor)
        TRY(rigid_import("T_odometry_sensor", T_odometry_sensor, &odometry));
    TRY(check_time(time));
    TRY(laser_scan_from_cloud(&mapper->returns, cloud, &mapper->settings));
    const scan_context_2d context = {
        time, T_odometry_sensor != NULL,
        se2_compose(se2_from_rigid(&odometry), mapper->returns.scanner), mapper->returns.scanner};

    /* Loops are closed for the scan before, so that a failure there leaves this one unadded. */
    const double begun = clock_seconds();
    keyframe_store_2d *map = &mapper->map;
    if (mapper->settings.close_loops)
        TRY(close_loops_2d(&mapper->closer, map, false, &mapper->workers));
    const double closed = clock_seconds();
    const double axes =
        keyframe_count_2d(map) ? keyframe_pose_2d(map, keyframe_count_2d(map) - 1).angle : 0;
    TRY(mapper_2d_process_scan(mapper, &context));

    if (result) {
        lr_mapper_2d_result ours = describe(mapper, cloud, axes);
        ours.time_loops = closed - begun;
        ours.time_track = clock_seconds() - closed;
        result_export(result, &ours, sizeof ours);
    }
    return LR_OK;
}

lr_status lr_mapper_2d_optimize(lr_mapper_2d *mapper)
{
    REQUIRE(mapper);
    if (!mapper->settings.close_loops)
        return LR_OK;
    TRY(close_loops_2d(&mapper->closer, &mapper->map, true, &mapper->workers));
    TRY(pose_graph_refine(&mapper->map.graph, &mapper->workers));
    return refine_overlaps_2d(&mapper->closer, &mapper->map, &mapper->workers);
}

size_t lr_mapper_2d_scan_count(const lr_mapper_2d *mapper)
{
    return mapper ? mapper->scan_count : 0;
}

lr_status lr_mapper_2d_get_poses(const lr_mapper_2d *mapper, size_t first, size_t count,
                                 double *T_world_sensor)
{
    REQUIRE(mapper);
    if (first > mapper->scan_count || count > mapper->scan_count - first)
        return FAIL(LR_ERROR_ARGUMENT, "%zu scans from %zu on were asked for, but there are %zu",
                    count, first, mapper->scan_count);
    if (count > 0)
        REQUIRE(T_world_sensor);
    for (size_t i = 0; i < count; i++)
        export_pose(mapper, first + i, T_world_sensor + 16 * i);
    return LR_OK;
}
