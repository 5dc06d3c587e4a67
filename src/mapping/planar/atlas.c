#include "mapping/planar/atlas.h"

#include <string.h>

/* In keyframes. */
enum { CORE = 6, MAX_MERGED = 2 * RECENT_KEYFRAMES };

mat3 atlas_blur(const atlas *map, double cells)
{
    const double shift = cells * map->cell, angle = shift / map->radius;
    return mat3_diagonal(shift * shift, shift * shift, angle * angle);
}

lr_status atlas_add(atlas *map, const vec2 *returns, size_t count, const outline *scan, pose2 pose)
{
    TRY(graph_reserve(&map->graph, 1, 1));
    TRY(GROW(map->keyframes, atlas_size(map) + 1));
    TRY(GROW(map->returns, map->return_count + count));
    TRY(GROW(map->pieces, map->piece_count + scan->count));
    map->keyframes.at[atlas_size(map)] =
        (keyframe){map->return_count, count, map->piece_count, scan->count, false};
    memcpy(map->returns.at + map->return_count, returns, count * sizeof *returns);
    memcpy(map->pieces.at + map->piece_count, scan->points.at, scan->count * sizeof(outline_point));
    map->return_count += count;
    map->piece_count += scan->count;
    graph_add_node(&map->graph, pose);
    return LR_OK;
}

stretch atlas_unbroken(const atlas *map, stretch part)
{
    stretch kept = {part.anchor, part.anchor, part.anchor};
    while (kept.first > part.first && !map->keyframes.at[kept.first].is_adrift)
        kept.first--;
    while (kept.last < part.last && !map->keyframes.at[kept.last + 1].is_adrift)
        kept.last++;
    return kept;
}

/* Away from the anchor, every other keyframe is enough where they are close together. */
static bool is_spare(const atlas *map, stretch part, size_t index)
{
    if (index % 2 == 0 || MAX(index, part.anchor) - MIN(index, part.anchor) < CORE)
        return false;
    const pose2 step = pose2_between(atlas_pose(map, index - 1), atlas_pose(map, index));
    return vec2_norm(step.shift) < map->radius / 8 && fabs(step.angle) < M_PI / 6;
}

lr_status atlas_merge(const atlas *map, stretch part, outline *out, outline_work *work,
                      pool *workers)
{
    const size_t stride = divide_up(part.last - part.first + 1, MAX_MERGED);
    outline_clear(out, map->cell);
    for (size_t back = 0; back <= part.last - part.first; back += stride) {
        const size_t i = part.last - back;
        if (stride == 1 && is_spare(map, part, i))
            continue;
        const keyframe *each = &map->keyframes.at[i];
        const outline scan = {.count = each->piece_count,
                              .points.at = map->pieces.at + each->first_piece,
                              .sided = true};
        TRY(outline_add(out, &scan,
                        pose2_between(atlas_pose(map, part.anchor), atlas_pose(map, i))));
    }
    TRY(outline_index(out, work, workers));
    const size_t count = map->keyframes.at[part.anchor].return_count;
    TRY(RESERVE(work->values, count));
    return view_from_points(&out->seen, atlas_returns(map, part.anchor), count, work->values.at);
}

void atlas_release(atlas *map)
{
    graph_release(&map->graph);
    RELEASE(map->keyframes);
    RELEASE(map->returns);
    RELEASE(map->pieces);
}
