/* What becomes of each scan: it is straightened, traced, tracked, and perhaps kept as a keyframe.
 */
#include "mapping/planar/mapper.h"

/* The scales are means over about this many keyframes. */
static const double SCALE_MEMORY = 200;

/* Returns that lie on no even fan of beams, such as deskewed ones, were still seen from the origin.
 */
static lr_status trace_returns(lr_mapper_2d *mapper, double cell, outline *out)
{
    TRY(outline_from_points(out, &mapper->work, mapper->returns.points.at, mapper->returns.count,
                            cell, &mapper->workers));
    for (outline_point *each = out->points.at; each < out->points.at + out->count; each++)
        if (vec2_dot(each->normal, each->at) > 0)
            each->normal = vec2_scale(each->normal, -1);
    out->sided = true;
    return LR_OK;
}

/* Up to the first keyframe there is nothing to match with, and poses are in the world. The scan
 * that becomes it defines the map, and so is exact. */
static void follow_blindly(const lr_mapper_2d *mapper, const scan_hints *hints, track *state)
{
    const pose2 step = track_predict(state, &mapper->map, hints).step;
    state->pose = mapper->scan_count ? pose2_compose(state->pose, step) : mapper->returns.scanner;
    predictor_learn(&state->motion, hints, step, false);
    state->usual_overlap = 1;
    state->verdict =
        mapper->scan.count >= MIN_PAIRS
            ? (planar_verdict){.overlap = 1}
            : planar_judge(&mapper->scan, &mapper->scan, (pose2){0}, mapper->workers.simd);
}

static lr_status add_keyframe(lr_mapper_2d *mapper, track *state)
{
    atlas *map = &mapper->map;
    const size_t older = atlas_size(map);
    TRY(trace_returns(mapper, mapper->settings.voxel_size, &mapper->unaided));
    TRY(atlas_add(map, mapper->returns.points.at, mapper->returns.count, &mapper->scan,
                  older ? pose2_compose(atlas_pose(map, older - 1), state->pose) : state->pose));
    const double share = 1 / MIN((double)older + 1, SCALE_MEMORY);
    map->cell += share * (mapper->unaided.cell - map->cell);
    map->radius += share * (mapper->unaided.radius - map->radius);
    map->keyframes.at[older].is_adrift = state->is_adrift;
    const graph_edge step = track_pass_keyframe(state, map);
    if (older)
        graph_add_edge(&map->graph, &step);
    return LR_OK;
}

/* Moves the returns to the middle of their sweep, where an error of the velocity shifts the pose
 * least. Returns the motion from there to the sweep's start. */
static pose2 straighten_returns(lr_mapper_2d *mapper, const scan_hints *hints)
{
    if (!mapper->returns.are_timed)
        return (pose2){0};
    const prediction next = track_predict(&mapper->state, &mapper->map, hints);
    const double share = fmin(mapper->returns.seconds / next.seconds, 1);
    const pose2 motion = motion_times(next.step, share);
    returns_deskew(&mapper->returns, motion);
    return motion_times(motion, -0.5);
}

lr_status mapper_place_returns(lr_mapper_2d *mapper, const scan_hints *hints)
{
    atlas *map = &mapper->map;
    TRY(GROW(mapper->scans, mapper->scan_count + 1));
    const pose2 to_start = straighten_returns(mapper, hints);
    TRY(trace_returns(mapper, map->cell, &mapper->scan));

    track state = mapper->state;
    const bool is_first = atlas_size(map) == 0;
    if (is_first)
        follow_blindly(mapper, hints, &state);
    else
        TRY(track_follow(&mapper->nearby, map, &mapper->scan, hints, &mapper->workers, &state));
    if (is_first ? !state.verdict.doubts
                 : track_needs_keyframe(&state, map, &mapper->scan, mapper->returns.are_timed))
        TRY(add_keyframe(mapper, &state));

    mapper->state = state;
    const pose2 to_cloud = pose2_compose(to_start, pose2_inverse(mapper->returns.scanner));
    mapper->scans.at[mapper->scan_count++] =
        (placed_scan){pose2_compose(state.pose, to_cloud), atlas_size(map)};
    return LR_OK;
}
