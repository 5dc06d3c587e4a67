/* Stores keyframes, and merges ranges of them into submaps at their present poses. */
#include "mapping/planar/keyframe_store.h"

#include "mapping/planar/tuning.h"

#include <string.h>

mat3 isotropic_covariance_2d(const keyframe_store_2d *map, double cells)
{
    const double translation = cells * map->cell, angle = translation / map->radius;
    return mat3_diagonal(translation * translation, translation * translation, angle * angle);
}

lr_status keyframe_store_2d_add(keyframe_store_2d *map, const vec2 *returns, size_t count,
                                const surfel_map_2d *scan, se2 pose)
{
    TRY(pose_graph_reserve(&map->graph, 1, 1));
    TRY(GROW(map->keyframes, keyframe_count_2d(map) + 1));
    TRY(GROW(map->returns, map->return_count + count));
    TRY(GROW(map->surfels, map->surfel_count + scan->count));
    map->keyframes.at[keyframe_count_2d(map)] =
        (keyframe_2d){map->return_count, count, map->surfel_count, scan->count, false};
    memcpy(map->returns.at + map->return_count, returns, count * sizeof *returns);
    memcpy(map->surfels.at + map->surfel_count, scan->points.at, scan->count * sizeof(surfel_2d));
    map->return_count += count;
    map->surfel_count += scan->count;
    pose_graph_add_node_2d(&map->graph, pose);
    return LR_OK;
}

lr_status keyframe_store_2d_replace_first(keyframe_store_2d *map, const vec2 *returns,
                                          const surfel_map_2d *scan)
{
    TRY(GROW(map->surfels, scan->count));
    memcpy(map->returns.at, returns, map->return_count * sizeof *returns);
    memcpy(map->surfels.at, scan->points.at, scan->count * sizeof(surfel_2d));
    map->surfel_count = map->keyframes.at[0].surfel_count = scan->count;
    return LR_OK;
}

void keyframe_store_2d_forget(keyframe_store_2d *map, size_t count)
{
    const size_t kept = keyframe_count_2d(map) - count;
    map->graph.node_count = kept;
    map->graph.edge_count = map->return_count = map->surfel_count = 0;
    for (size_t i = 0; i < kept; i++) {
        keyframe_2d each = map->keyframes.at[count + i];
        memmove(map->returns.at + map->return_count, map->returns.at + each.first_return,
                each.return_count * sizeof(vec2));
        memmove(map->surfels.at + map->surfel_count, map->surfels.at + each.first_surfel,
                each.surfel_count * sizeof(surfel_2d));
        each.first_return = map->return_count;
        each.first_surfel = map->surfel_count;
        map->return_count += each.return_count;
        map->surfel_count += each.surfel_count;
        map->keyframes.at[i] = each;
        map->graph.poses.at[i] = map->graph.poses.at[count + i];
    }
}

keyframe_range_2d connected_range_2d(const keyframe_store_2d *map, keyframe_range_2d range)
{
    keyframe_range_2d kept = {range.anchor, range.anchor, range.anchor};
    while (kept.first > range.first && !map->keyframes.at[kept.first].is_unanchored)
        kept.first--;
    while (kept.last < range.last && !map->keyframes.at[kept.last + 1].is_unanchored)
        kept.last++;
    return kept;
}

/* Away from the anchor, every other keyframe is enough where they are close together. */
static bool is_redundant(const keyframe_store_2d *map, keyframe_range_2d range, size_t index)
{
    if (index % 2 == 0 ||
        MAX(index, range.anchor) - MIN(index, range.anchor) < MAPPER_2D_TUNING.dense_keyframes)
        return false;
    const se2 step = se2_between(keyframe_pose_2d(map, index - 1), keyframe_pose_2d(map, index));
    return vec2_norm(step.translation) <
               map->radius / MAPPER_2D_TUNING.redundant_steps_per_radius &&
           fabs(step.angle) < MAPPER_2D_TUNING.max_redundant_angle;
}

lr_status build_submap_2d(const keyframe_store_2d *map, keyframe_range_2d range, surfel_map_2d *out,
                          surfel_map_work *work, pool *workers)
{
    const size_t stride =
        divide_up(range.last - range.first + 1, 2 * MAPPER_2D_TUNING.submap_keyframes);
    surfel_map_clear(out, map->cell);
    for (size_t back = 0; back <= range.last - range.first; back += stride) {
        const size_t i = range.last - back;
        if (stride == 1 && is_redundant(map, range, i))
            continue;
        const keyframe_2d *each = &map->keyframes.at[i];
        const surfel_map_2d scan = {.count = each->surfel_count,
                                    .points.at = map->surfels.at + each->first_surfel,
                                    .oriented = true};
        TRY(surfel_map_add(
            out, &scan,
            se2_between(keyframe_pose_2d(map, range.anchor), keyframe_pose_2d(map, i))));
    }
    TRY(surfel_map_index(out, work, workers));
    const size_t count = map->keyframes.at[range.anchor].return_count;
    TRY(RESERVE(work->values, count));
    return free_space_from_points(&out->free_space, keyframe_returns_2d(map, range.anchor), count,
                                  work->values.at);
}

void keyframe_store_2d_release(keyframe_store_2d *map)
{
    pose_graph_release(&map->graph);
    RELEASE(map->keyframes);
    RELEASE(map->returns);
    RELEASE(map->surfels);
}
