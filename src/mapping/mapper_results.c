/* What an lr_mapper tells of its map. */
#include "base/params.h"
#include "mapping/mapper.h"

lr_status lr_mapper_get_summary(const lr_mapper *mapper, lr_mapper_summary *summary)
{
    REQUIRE(mapper);
    REQUIRE(summary);
    TRY(result_check(summary));
    const map_contents *map = &mapper->map;
    lr_mapper_summary ours = {.scans = (int64_t)map->scan_count,
                              .submaps = (int64_t)map->graph.node_count};
    for (size_t i = 0; i < map->graph.node_count; i++) {
        ours.drives = (int64_t)map->submaps.at[i].entry.drive + 1;
        ours.points += (int64_t)map->submaps.at[i].entry.points;
    }
    for (size_t i = 0; i < map->graph.edge_count; i++)
        ours.loops += edge_is_loop(&map->graph.edges.at[i]);
    result_export(summary, &ours, sizeof ours);
    return LR_OK;
}

lr_status lr_mapper_get_drive(const lr_mapper *mapper, size_t index, lr_mapper_drive *drive)
{
    REQUIRE(mapper);
    REQUIRE(drive);
    TRY(result_check(drive));
    lr_mapper_drive ours = {0};
    for (size_t i = mapper_submap_count(mapper); i-- > 0;) {
        const mapped_submap *submap = &mapper->map.submaps.at[i];
        if (submap->entry.drive != index)
            continue;
        ours.first_scan = (int64_t)submap->first_scan;
        ours.scans += (int64_t)submap->scans;
        ours.group = (int64_t)submap->entry.group;
    }
    if (ours.scans == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the mapper has no drive %zu", index);
    result_export(drive, &ours, sizeof ours);
    return LR_OK;
}

/* For the source's middle scan, and the target's scan that is nearest to it. */
static lr_mapper_loop describe_loop(const map_contents *map, const graph_edge *edge)
{
    const mapped_submap *source = &map->submaps.at[edge->to],
                        *target = &map->submaps.at[edge->from];
    lr_mapper_loop loop = {.source = (int64_t)(source->first_scan + source->scans / 2)};
    const rigid in_target = rigid_compose(&edge->motion, &map->scans.at[loop.source].pose);
    double least = INFINITY;
    for (size_t i = target->first_scan; i < target->first_scan + target->scans; i++) {
        const rigid back = rigid_inverse(&map->scans.at[i].pose);
        const rigid motion = rigid_compose(&back, &in_target);
        if (vec3_norm(motion.translation) < least) {
            least = vec3_norm(motion.translation);
            loop.target = (int64_t)i;
            rigid_export(&motion, loop.T_target_source);
        }
    }
    return loop;
}

lr_status lr_mapper_get_loop(const lr_mapper *mapper, size_t index, lr_mapper_loop *loop)
{
    REQUIRE(mapper);
    REQUIRE(loop);
    TRY(result_check(loop));
    const pose_graph *graph = &mapper->map.graph;
    size_t count = 0;
    for (size_t i = 0; i < graph->edge_count; i++)
        if (edge_is_loop(&graph->edges.at[i]) && count++ == index) {
            const lr_mapper_loop ours = describe_loop(&mapper->map, &graph->edges.at[i]);
            result_export(loop, &ours, sizeof ours);
            return LR_OK;
        }
    return FAIL(LR_ERROR_ARGUMENT, "the mapper has no loop %zu: it has %zu", index, count);
}

lr_status lr_mapper_get_poses(const lr_mapper *mapper, size_t first, size_t count,
                              double *T_world_sensor, double *times)
{
    REQUIRE(mapper);
    const map_contents *map = &mapper->map;
    if (first > map->scan_count || count > map->scan_count - first)
        return FAIL(LR_ERROR_ARGUMENT,
                    "%zu scans from scan %zu on were asked for, but there are %zu", count, first,
                    map->scan_count);
    for (size_t i = 0, node = 0; i < count; i++) {
        while (first + i >= map->submaps.at[node].first_scan + map->submaps.at[node].scans)
            node++;
        const mapped_scan *scan = &map->scans.at[first + i];
        const rigid pose = rigid_compose(&map->graph.poses.at[node], &scan->pose);
        if (T_world_sensor)
            rigid_export(&pose, T_world_sensor + 16 * i);
        if (times)
            times[i] = scan->time;
    }
    return LR_OK;
}

static lr_status merge_submaps(lr_mapper *self, global_map *merged, lr_cloud *out)
{
    const map_contents *map = &self->map;
    const lr_odometry_params *given = &self->odometry->settings;
    double side = INFINITY;
    for (size_t i = 0; i < map->graph.node_count; i++)
        if (map->submaps.at[i].entry.points > 0)
            side = fmin(side, mapper_map_voxel_size(self, map->submaps.at[i].entry.voxel_size));
    for (size_t i = 0; i < map->graph.node_count; i++) {
        const mapped_submap *submap = &map->submaps.at[i];
        TRY(pool_report(&self->odometry->workers, "merging submaps",
                        (double)i / (double)map->graph.node_count));
        if (submap->entry.group == 0 && submap->entry.points > 0)
            TRY(global_map_add_cloud(merged, submap->cloud, &map->graph.poses.at[i], side,
                                     given->max_map_points));
    }
    return global_map_export(merged, out);
}

lr_status lr_mapper_get_map(lr_mapper *mapper, lr_cloud *out)
{
    REQUIRE(mapper);
    REQUIRE(out);
    TRY(submaps_refresh(mapper));
    global_map merged = {0};
    const lr_status status = merge_submaps(mapper, &merged, out);
    global_map_release(&merged);
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}
