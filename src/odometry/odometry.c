/* The lr_odometry handle. */
#include "odometry/odometry.h"

#include "base/clock.h"
#include "base/params.h"
#include "odometry/tuning.h"

enum { MIN_GLOBAL_MAP_POINTS = 1000, MAX_MAP_POINTS = 1000000000, MAX_ELEVATION_OFFSET_DEG = 10 };

static const lr_odometry_params DEFAULTS = {
    .max_range = INFINITY, .deskew = true, .search = true, .max_map_points = 4000000, .threads = 1};

lr_status lr_odometry_params_init(lr_odometry_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status check_settings(const lr_odometry_params *settings)
{
    TRY(check_length("voxel_size", settings->voxel_size));
    TRY(check_length("map_voxel_size", settings->map_voxel_size));
    TRY(check_ranges(settings->min_range, settings->max_range));
    TRY(check_real("elevation_offset_deg", settings->elevation_offset_deg,
                   -MAX_ELEVATION_OFFSET_DEG, MAX_ELEVATION_OFFSET_DEG));
    TRY(check_bool("deskew", settings->deskew));
    TRY(check_bool("search", settings->search));
    TRY(check_bool("level", settings->level));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    TRY(check_bool("keep_map", settings->keep_map));
    TRY(check_integer("max_local_points", settings->max_local_points, 0, MAX_MAP_POINTS));
    return check_integer("max_map_points", settings->max_map_points, MIN_GLOBAL_MAP_POINTS,
                         MAX_MAP_POINTS);
}

static lr_status start(lr_odometry *self, const lr_odometry_params *params)
{
    lr_odometry_params *settings = &self->settings;
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_settings(settings));
    self->timing_rule =
        (timing_rule){settings->timing, settings->time_unit, settings->start_azimuth_deg,
                      settings->scan_period, settings->instant};
    TRY(timing_check(&self->timing_rule));
    lr_registration_params icp;
    TRY(lr_registration_params_init(&icp, sizeof icp));
    icp.coarse = LR_COARSE_ROBUST;
    icp.max_iterations = ODOMETRY_TUNING.max_iterations;
    TRY(engine_create(&icp, &self->workers, &self->registration));
    TRY(lr_cloud_create(&self->active.first.cloud));
    TRY(lr_cloud_create(&self->tentative.first.cloud));
    TRY(lr_cloud_create(&self->joiner.cloud));
    TRY(lr_odometry_reset(self, NULL));
    return pool_start(&self->workers, settings->threads, NULL);
}

lr_status lr_odometry_create(const lr_odometry_params *params, lr_odometry **odometry)
{
    REQUIRE(odometry);
    *odometry = NULL;
    lr_odometry *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    const lr_status status = start(self, params);
    if (status == LR_OK)
        *odometry = self;
    else
        lr_odometry_destroy(self);
    return status;
}

void lr_odometry_destroy(lr_odometry *odometry)
{
    if (!odometry)
        return;
    pool_stop(&odometry->workers);
    local_map_release(&odometry->active.map);
    local_map_release(&odometry->tentative.map);
    lr_cloud_destroy(odometry->active.first.cloud);
    lr_cloud_destroy(odometry->tentative.first.cloud);
    frame_joiner_release(&odometry->joiner);
    RELEASE(odometry->imu.readings.samples);
    global_map_release(&odometry->global);
    timed_scan_release(&odometry->latest);
    timed_scan_release(&odometry->first_scan);
    voxelize_release(&odometry->voxelizing);
    engine_destroy(odometry->registration);
    memory_free(odometry);
}

lr_status lr_odometry_set_progress(lr_odometry *odometry, const lr_progress *progress)
{
    REQUIRE(odometry);
    pool_set_progress(&odometry->workers, progress);
    return LR_OK;
}

lr_status lr_odometry_reset(lr_odometry *odometry, const double T_world_sensor[16])
{
    REQUIRE(odometry);
    rigid pose = rigid_identity();
    if (T_world_sensor)
        TRY(rigid_import("T_world_sensor", T_world_sensor, &pose));
    odometry->scans = 0;
    frame_joiner_reset(&odometry->joiner);
    odometry->wheels = (wheel_prior){0};
    imu_fusion_reset(&odometry->imu);
    odometry->active.state = odometry->tentative.state = TRACKER_EMPTY;
    odometry->active.motion = motion_start(&pose, (twist){0});
    local_map_clear(&odometry->active.map);
    odometry->global.side = 0;
    return LR_OK;
}

static lr_status join_frame(lr_odometry *self, const lr_cloud *cloud, double time,
                            joined_sweep *out)
{
    const point_times times = self->settings.deskew
                                  ? point_times_of(cloud, &self->timing_rule)
                                  : (point_times){cloud, .start = NAN, .duration = NAN};
    return frame_joiner_join(&self->joiner, &times, time, &self->timing_rule, out);
}

lr_status lr_odometry_add(lr_odometry *odometry, const lr_cloud *cloud, double time,
                          const double T_odometry_sensor[16], lr_odometry_result *result)
{
    REQUIRE(odometry);
    REQUIRE(cloud);
    if (result)
        TRY(result_check(result));
    TRY(check_time(time));
    rigid prior = rigid_identity();
    if (T_odometry_sensor)
        TRY(rigid_import("T_odometry_sensor", T_odometry_sensor, &prior));

    lr_odometry *self = odometry;
    const double start = clock_seconds();
    scan_context current = {.has_step = T_odometry_sensor && self->wheels.has_pose};
    if (current.has_step)
        current.step = se3_minus(&self->wheels.pose, &prior);
    TRY(join_frame(self, cloud, time, &current.sweep));
    TRY(odometry_process_scan(self, &current));
    imu_fusion_update(&self->imu, &current.sweep, &self->active, &current.estimate,
                      current.restarted, &current.imu);
    self->reported = odometry_latest_motion(&current);

    lr_odometry_result ours = odometry_report(self, &current);
    ours.time_track = fmax(clock_seconds() - start - ours.time_prepare - ours.time_map, 0);
    if (result)
        result_export(result, &ours, sizeof ours);
    self->scans++;
    frame_joiner_advance(&self->joiner, &current.sweep);
    if (current.sweep.complete) {
        self->lead = current.sweep.lead;
        self->wheels.pose = prior;
        self->wheels.has_pose = T_odometry_sensor != NULL;
    }
    return LR_OK;
}

lr_status lr_odometry_get_local_map(const lr_odometry *odometry, lr_cloud *out)
{
    REQUIRE(odometry);
    REQUIRE(out);
    const local_map *map = &odometry->active.map;
    TRY(lr_cloud_set_points(out, map->surfels.at, LR_TYPE_FLOAT64, map->count, sizeof(surfel)));
    if (!odometry->imu.tilt.corrected)
        return LR_OK;
    for (size_t i = 0; i < out->count; i++)
        cloud_store_point(out, i,
                          rigid_apply(&odometry->imu.tilt.T_world_map, cloud_point(out, i)));
    cloud_finish(out);
    return LR_OK;
}

lr_status lr_odometry_get_map(const lr_odometry *odometry, lr_cloud *out)
{
    REQUIRE(odometry);
    REQUIRE(out);
    if (!odometry->settings.keep_map)
        return FAIL(LR_ERROR_STATE, "the odometry keeps no global map: make it with keep_map");
    const lr_status status = global_map_export(&odometry->global, out);
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}
