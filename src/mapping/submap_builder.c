/* Cuts a drive into submaps, and gathers their points. */
#include "mapping/mapper.h"
#include "mapping/tuning.h"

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
    TRY(global_map_add_cloud(&odometry->global, builder->scratch, &odometry->active.motion.pose,
                             mapper_map_voxel_size(self, scan->geometry.voxel_size),
                             odometry->settings.max_map_points));
    builder->has_unmerged_scan = false;
    return LR_OK;
}

/* Into the submap's frame, as floats. */
static lr_status take_points(const lr_cloud *points, const uint32_t *kept, size_t count,
                             const rigid *origin, mapped_submap *submap)
{
    submap_entry *entry = &submap->entry;
    const rigid back = rigid_inverse(origin);
    entry->points = 0;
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

/* The place of a car that drives ahead is seen to be free only later. */
static lr_status clean_previous_submap(lr_mapper *self)
{
    submap_builder *builder = &self->builder;
    mapped_submap *previous = mapper_last_submap(self) - 1;
    if (previous->entry.points == 0)
        return LR_OK;
    double matrix[16];
    rigid_export(&builder->previous_origin, matrix);
    TRY(lr_cloud_transform(previous->cloud, matrix, builder->scratch));
    size_t count;
    TRY(free_space_select(&builder->views, builder->scratch, previous->entry.voxel_size,
                          &self->odometry->workers, &count));
    return take_points(builder->scratch, builder->views.kept.at, count, &builder->previous_origin,
                       previous);
}

static lr_status refresh_points(lr_mapper *self)
{
    submap_builder *builder = &self->builder;
    if (builder->state != DRIVE_GROWING || !builder->is_stale)
        return LR_OK;
    TRY(merge_latest_scan(self));
    if (self->settings.remove_moving && builder->has_previous)
        TRY(clean_previous_submap(self));
    TRY(global_map_export(&self->odometry->global, builder->scratch));
    mapped_submap *submap = mapper_last_submap(self);
    size_t count = builder->scratch->count;
    if (self->settings.remove_moving)
        TRY(free_space_select(&builder->views, builder->scratch, submap->entry.voxel_size,
                              &self->odometry->workers, &count));
    if (!submap->cloud)
        TRY(lr_cloud_create(&submap->cloud));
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
           distance > MAPPER_TUNING.submap_length * mapper_last_submap(self)->entry.voxel_size;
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

static void start_submap(lr_mapper *self, bool restarted)
{
    submap_builder *builder = &self->builder;
    map_contents *map = &self->map;
    const size_t number = mapper_submap_count(self);
    /* The voxel size stands in until a scan has points. */
    submap_entry entry = {.voxel_size = 1, .place.up = vec3_of(0, 0, 1)};
    rigid pose = map_tilt_to_world(&builder->tilt, &builder->latest);
    if (builder->state == DRIVE_BETWEEN) {
        const graph_edge edge = odometry_edge_make(self);
        pose_graph_add_edge(&map->graph, &edge);
        pose = rigid_compose(&map->graph.poses.at[number - 1], &edge.motion);
        rigid_orthonormalize(&pose);
        entry.drive = mapper_last_submap(self)->entry.drive;
        entry.group = mapper_last_submap(self)->entry.group;
    } else if (number > 0) {
        entry.drive = entry.group = mapper_last_submap(self)->entry.drive + 1;
    }
    map->submaps.at[number] =
        (mapped_submap){.entry = entry, .first_scan = map->scan_count, .loaded_at = number};
    pose_graph_add_node(&map->graph, &pose);
    builder->has_previous = builder->state == DRIVE_BETWEEN && !restarted;
    builder->previous_origin = builder->origin;
    builder->state = DRIVE_GROWING;
    builder->origin = builder->latest;
    builder->extra_covariance = (mat6){0};
}

static rigid untilted_pose(const map_tilt *tilt, const lr_odometry_result *result)
{
    rigid pose;
    for (size_t row = 0; row < 3; row++) {
        memcpy(pose.rotation.at[row], &result->T_world_sensor[4 * row], sizeof(vec3));
        pose.translation.at[row] = result->T_world_sensor[4 * row + 3];
    }
    const rigid back = rigid_inverse(&tilt->T_world_map);
    return tilt->corrected ? rigid_compose(&back, &pose) : pose;
}

void submaps_after_scan(lr_mapper *self, const lr_cloud *cloud, const lr_odometry_result *result,
                        bool is_mapped)
{
    submap_builder *builder = &self->builder;
    const lr_odometry *odometry = self->odometry;
    odometry_edge_follow_tilt(self);
    builder->latest = untilted_pose(&builder->tilt, result);
    builder->failed_scans = odometry->active.state == TRACKER_LOST ? builder->failed_scans + 1 : 0;
    odometry_edge_accumulate(builder, result, is_mapped);
    if (builder->state == DRIVE_NONE || (builder->state == DRIVE_BETWEEN && is_mapped))
        start_submap(self, result->restarted);

    mapped_submap *submap = mapper_last_submap(self);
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
        free_space_add(&builder->views, &times, odometry->latest.sweep_twist,
                       &odometry->active.motion.pose);
    }
}
