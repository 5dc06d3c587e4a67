/* Cuts a drive into submaps, and ties each to the one before by an edge of the odometry. */
#include "graph/information.h"
#include "mapping/mapper.h"
#include "mapping/tuning.h"

static mapped_submap *last_submap(lr_mapper *self)
{
    return &self->map.submaps.at[mapper_submap_count(self) - 1];
}

lr_status global_map_add_cloud(global_map *map, const lr_cloud *cloud, const rigid *pose,
                               double side, int32_t max_points)
{
    const lr_odometry_params plain = {.max_range = INFINITY, .max_map_points = max_points};
    return global_map_add(map, &(point_times){.cloud = cloud}, NULL, (twist){0}, pose, side,
                          &plain);
}

/* The odometry's voxel centroids, which it has deskewed. */
static lr_status merge_latest_scan(lr_mapper *self)
{
    submap_builder *builder = &self->builder;
    lr_odometry *odometry = self->odometry;
    if (!builder->has_unmerged_scan)
        return LR_OK;
    const prepared_scan *scan = &odometry->latest.prepared;
    TRY(cloud_reset(builder->scratch, LR_TYPE_FLOAT64, prepared_scan_size(scan)));
    for (size_t i = 0; i < prepared_scan_size(scan); i++)
        cloud_store_point(builder->scratch, i, scan_point(scan, i));
    builder->scratch->viewpoint.translation = scan->geometry.viewpoint;
    cloud_finish(builder->scratch);
    const rigid pose = odometry_latest_pose(odometry);
    TRY(global_map_add_cloud(&odometry->global, builder->scratch, &pose,
                             mapper_map_voxel_size(self, scan->geometry.voxel_size),
                             odometry->settings.max_map_points));
    builder->has_unmerged_scan = false;
    return LR_OK;
}

/* From the odometry's world into the submap's frame, as floats. */
static lr_status take_points(const lr_cloud *points, const uint32_t *kept, size_t count,
                             const rigid *origin, mapped_submap *submap)
{
    submap_entry *entry = &submap->entry;
    const rigid back = rigid_inverse(origin);
    TRY(cloud_reset(submap->cloud, LR_TYPE_FLOAT32, count));
    for (size_t i = 0; i < count; i++) {
        cloud_store_point(submap->cloud, i,
                          rigid_apply(&back, cloud_point(points, kept ? kept[i] : i)));
        const vec3 point = cloud_point(submap->cloud, i);
        for (int axis = 0; axis < 3; axis++) {
            entry->low.at[axis] = i ? MIN(entry->low.at[axis], point.at[axis]) : point.at[axis];
            entry->high.at[axis] = i ? MAX(entry->high.at[axis], point.at[axis]) : point.at[axis];
        }
    }
    TRY(cloud_inherit(submap->cloud, points, kept));
    submap->cloud->viewpoint.translation = entry->middle;
    cloud_finish(submap->cloud);
    entry->points = count;
    return LR_OK;
}

static lr_status refresh_points(lr_mapper *self)
{
    submap_builder *builder = &self->builder;
    if (builder->state != DRIVE_GROWING || !builder->is_stale)
        return LR_OK;
    TRY(merge_latest_scan(self));
    TRY(global_map_export(&self->odometry->global, builder->scratch));
    mapped_submap *submap = last_submap(self);
    size_t count = builder->scratch->count;
    if (self->settings.remove_moving)
        TRY(free_space_select(&builder->views, builder->scratch, submap->entry.voxel_size,
                              &self->odometry->workers, &count));
    if (!submap->cloud)
        TRY(lr_cloud_create(&submap->cloud));
    submap->entry.points = 0;
    submap->entry.place.count = 0;
    TRY(take_points(builder->scratch, builder->views.kept.at, count, &builder->origin, submap));
    builder->is_stale = false;
    return LR_OK;
}

lr_status submaps_refresh(lr_mapper *self)
{
    TRY(refresh_points(self));
    for (size_t i = self->loops.places.count; i < mapper_submap_count(self); i++) {
        mapped_submap *submap = &self->map.submaps.at[i];
        if (submap->entry.points == 0 || submap->entry.place.count > 0)
            continue;
        place_matches none;
        TRY(place_recognize(&self->loops.places, 0, &self->loops.recognition, submap->cloud,
                            &none));
        submap->entry.place = none.descriptor;
    }
    return LR_OK;
}

static lr_status finish_submap(lr_mapper *self)
{
    TRY(refresh_points(self));
    self->odometry->global.side = 0;
    free_space_clear(&self->builder.views);
    self->builder.state = DRIVE_BETWEEN;
    return LR_OK;
}

lr_status submaps_end_drive(lr_mapper *self)
{
    TRY(finish_submap(self));
    self->builder.state = DRIVE_NONE;
    return lr_odometry_reset(self->odometry, NULL);
}

/* A submap ends before the odometry can restart, so that no submap spans a restart. */
static bool is_full(lr_mapper *self)
{
    const submap_builder *builder = &self->builder;
    const double distance =
        vec3_norm(vec3_sub(builder->latest.translation, builder->origin.translation));
    return builder->failed_scans >= MAPPER_TUNING.max_failed_scans ||
           distance > MAPPER_TUNING.submap_length * last_submap(self)->entry.voxel_size;
}

lr_status submaps_before_scan(lr_mapper *self)
{
    submap_builder *builder = &self->builder;
    const tracker *tracked = &self->odometry->active;
    /* Nobody knew the velocity to deskew a drive's first scan with. */
    if (tracked->state == TRACKER_STARTING && self->odometry->latest.timed)
        builder->has_unmerged_scan = false;
    TRY(merge_latest_scan(self));
    if (builder->state == DRIVE_GROWING && is_full(self))
        TRY(finish_submap(self));
    if (self->settings.remove_moving)
        TRY(free_space_reserve(&builder->views));
    TRY(GROW(self->map.scans, self->map.scan_count + 1));
    return GROW(self->map.submaps, mapper_submap_count(self) + 1);
}

/* The last submap has lost its points so far. A drive that is joined to an earlier one stays in
 * that one's world. */
void submaps_follow_levelling(lr_mapper *self, const map_tilt *before)
{
    submap_builder *builder = &self->builder;
    if (builder->state == DRIVE_NONE)
        return;
    const rigid identity = rigid_identity(), old = map_tilt_to_world(before, &identity);
    const rigid back = rigid_inverse(&old),
                turn = map_tilt_to_world(&self->odometry->imu.tilt, &back);
    builder->origin = rigid_compose(&turn, &builder->origin);
    builder->extra_covariance = information_rotate(6, &builder->extra_covariance, &turn.rotation);
    free_space_clear(&builder->views);
    for (size_t i = 0; i < mapper_submap_count(self); i++)
        if (self->map.submaps.at[i].entry.group == last_submap(self)->entry.drive)
            self->map.graph.poses.at[i] = rigid_compose(&turn, &self->map.graph.poses.at[i]);
}

static void add_noise(mat6 *covariance, double shift_variance, double turn_variance)
{
    for (int i = 0; i < 6; i++)
        covariance->at[i][i] += i < 3 ? shift_variance : turn_variance;
}

/* Along a weak direction, an unseen velocity drifts steadily. */
static void add_uncertainty(submap_builder *builder, const lr_odometry_result *result,
                            bool is_mapped)
{
    mat6 *covariance = &builder->extra_covariance;
    mat6 step;
    memcpy(&step, result->covariance, sizeof step);
    if (result->trusted && is_mapped)
        mat6_add(covariance, &step, MAPPER_TUNING.step_covariance_share);
    if (result->restarted)
        add_noise(covariance, RESTART_VARIANCE, RESTART_VARIANCE);
    else if (is_mapped && result->doubts & ~(lr_doubt_flags)LR_DOUBT_WEAK_DIRECTIONS)
        add_noise(covariance, pow(MAPPER_TUNING.doubtful_shift_noise * result->voxel_size, 2),
                  pow(MAPPER_TUNING.doubtful_turn_noise, 2));
    if (!is_mapped)
        return;
    builder->weak_scans = result->weak_direction_count > 0 ? builder->weak_scans + 1 : 0;
    for (int64_t i = 0; i < result->weak_direction_count; i++) {
        vec6 drift;
        for (int j = 0; j < 6; j++)
            drift.at[j] = result->weak_directions[6 * i + j] * result->scan_period *
                          (j < 3 ? MAPPER_TUNING.weak_shift_drift : MAPPER_TUNING.weak_turn_drift);
        mat6_add_outer(covariance, &drift, 2 * builder->weak_scans - 1);
    }
}

static graph_edge odometry_edge(lr_mapper *self)
{
    const submap_builder *builder = &self->builder;
    const rigid back = rigid_inverse(&builder->origin);
    graph_edge edge = {.from = mapper_submap_count(self) - 1,
                       .to = mapper_submap_count(self),
                       .motion = rigid_compose(&back, &builder->latest),
                       .kind = EDGE_CERTAIN,
                       .decoupled = true};
    mat6 covariance = information_rotate(6, &builder->extra_covariance, &back.rotation);
    add_noise(&covariance,
              pow(MAPPER_TUNING.odometry_shift_noise * last_submap(self)->entry.voxel_size, 2),
              pow(MAPPER_TUNING.odometry_turn_noise, 2));
    definite_inverse(6, &covariance, &edge.information);
    return edge;
}

static void start_submap(lr_mapper *self)
{
    submap_builder *builder = &self->builder;
    map_contents *map = &self->map;
    const size_t number = mapper_submap_count(self);
    /* The voxel size stands in until a scan has points. */
    submap_entry entry = {.voxel_size = 1, .place.up = vec3_of(0, 0, 1)};
    rigid pose = builder->latest;
    if (builder->state == DRIVE_BETWEEN) {
        const graph_edge edge = odometry_edge(self);
        pose_graph_add_edge(&map->graph, &edge);
        pose = rigid_compose(&map->graph.poses.at[number - 1], &edge.motion);
        rigid_orthonormalize(&pose);
        entry.drive = last_submap(self)->entry.drive;
        entry.group = last_submap(self)->entry.group;
    } else if (number > 0) {
        entry.drive = entry.group = last_submap(self)->entry.drive + 1;
    }
    map->submaps.at[number] =
        (mapped_submap){.entry = entry, .first_scan = map->scan_count, .loaded_at = number};
    pose_graph_add_node(&map->graph, &pose);
    builder->state = DRIVE_GROWING;
    builder->origin = builder->latest;
    builder->extra_covariance = (mat6){0};
}

static rigid pose_of(const lr_odometry_result *result)
{
    rigid pose;
    for (size_t row = 0; row < 3; row++) {
        memcpy(pose.rotation.at[row], &result->T_world_sensor[4 * row], sizeof(vec3));
        pose.translation.at[row] = result->T_world_sensor[4 * row + 3];
    }
    return pose;
}

void submaps_after_scan(lr_mapper *self, const lr_cloud *cloud, const lr_odometry_result *result,
                        bool is_mapped)
{
    submap_builder *builder = &self->builder;
    const lr_odometry *odometry = self->odometry;
    builder->latest = pose_of(result);
    builder->failed_scans = odometry->active.state == TRACKER_LOST ? builder->failed_scans + 1 : 0;
    add_uncertainty(builder, result, is_mapped);
    if (builder->state == DRIVE_NONE || (builder->state == DRIVE_BETWEEN && is_mapped))
        start_submap(self);

    mapped_submap *submap = last_submap(self);
    const rigid back = rigid_inverse(&builder->origin);
    self->map.scans.at[self->map.scan_count++] =
        (mapped_scan){rigid_compose(&back, &builder->latest), result->time};
    submap->scans++;
    if (!is_mapped)
        return;
    submap->entry.voxel_size = result->voxel_size;
    submap->entry.middle =
        rigid_apply(&self->map.scans.at[submap->first_scan + submap->scans / 2].pose,
                    cloud->viewpoint.translation);
    builder->has_unmerged_scan = !self->settings.dense;
    builder->is_stale = true;
    if (self->settings.remove_moving) {
        const point_times times = odometry->latest.timed
                                      ? point_times_of(cloud, &odometry->timing_rule)
                                      : (point_times){.cloud = cloud};
        const rigid pose = odometry_latest_pose(odometry);
        free_space_add(&builder->views, &times, odometry->latest.sweep_twist, &pose);
    }
}
