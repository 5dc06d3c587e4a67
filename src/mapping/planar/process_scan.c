/* The front end for one scan: deskew, extract surfels, register, and apply the keyframe rule. */
#include "mapping/planar/mapper.h"
#include "mapping/planar/tuning.h"

/* Returns that lie on no even fan of beams, such as deskewed ones, were still seen from the origin.
 */
static lr_status extract_oriented_surfels(lr_mapper_2d *mapper, double cell, surfel_map_2d *out)
{
    TRY(extract_surfels(out, &mapper->work, mapper->returns.points.at, mapper->returns.count, cell,
                        &mapper->workers));
    for (surfel_2d *each = out->points.at; each < out->points.at + out->count; each++)
        if (vec2_dot(each->normal, each->position) > 0)
            each->normal = vec2_scale(each->normal, -1);
    out->oriented = true;
    return LR_OK;
}

/* Up to the first keyframe there is nothing to match with, and poses are in the world. The scan
 * that becomes it defines the map, and so is exact. */
static void dead_reckon(const lr_mapper_2d *mapper, const scan_context_2d *context,
                        tracker_state_2d *state)
{
    const se2 step = tracker_2d_predict(state, &mapper->map, context).step;
    state->pose = mapper->scan_count ? se2_compose(state->pose, step) : mapper->returns.scanner;
    motion_model_2d_update(&state->motion, context, step, false);
    state->mean_overlap = 1;
    state->verdict = mapper->scan.count >= MIN_CORRESPONDENCES_2D
                         ? (verdict_2d){.overlap = 1}
                         : judge_2d(&mapper->scan, &mapper->scan, (se2){0}, mapper->workers.simd);
}

static lr_status add_keyframe(lr_mapper_2d *mapper, tracker_state_2d *state)
{
    keyframe_store_2d *map = &mapper->map;
    const size_t older = keyframe_count_2d(map);
    TRY(extract_oriented_surfels(mapper, mapper->settings.voxel_size, &mapper->automatic_scan));
    TRY(keyframe_store_2d_add(map, mapper->returns.points.at, mapper->returns.count, &mapper->scan,
                              older ? se2_compose(keyframe_pose_2d(map, older - 1), state->pose)
                                    : state->pose));
    const double share = 1 / MIN((double)older + 1, MAPPER_2D_TUNING.scale_window);
    map->cell += share * (mapper->automatic_scan.cell - map->cell);
    map->radius += share * (mapper->automatic_scan.radius - map->radius);
    map->keyframes.at[older].is_unanchored = state->is_unanchored;
    const graph_edge_2d step = tracker_2d_start_keyframe(state, map);
    if (older)
        pose_graph_2d_add_edge(&map->graph, &step);
    return LR_OK;
}

/* Moves the returns to the middle of their sweep, where an error of the velocity moves the pose
 * least. Returns the motion from there to the sweep's start. */
static se2 deskew_scan(lr_mapper_2d *mapper, const scan_context_2d *context)
{
    if (!mapper->returns.has_point_times)
        return (se2){0};
    const prediction_2d next = tracker_2d_predict(&mapper->state, &mapper->map, context);
    const double share = fmin(mapper->returns.seconds / next.seconds, 1);
    const se2 motion = se2_scale(next.step, share);
    laser_scan_deskew(&mapper->returns, motion);
    return se2_scale(motion, -0.5);
}

lr_status mapper_2d_process_scan(lr_mapper_2d *mapper, const scan_context_2d *context)
{
    keyframe_store_2d *map = &mapper->map;
    TRY(GROW(mapper->scans, mapper->scan_count + 1));
    const se2 to_start = deskew_scan(mapper, context);
    TRY(extract_oriented_surfels(mapper, map->cell, &mapper->scan));

    tracker_state_2d state = mapper->state;
    const bool is_first = keyframe_count_2d(map) == 0;
    if (is_first)
        dead_reckon(mapper, context, &state);
    else
        TRY(tracker_2d_register(&mapper->submap, map, &mapper->scan, context, &mapper->workers,
                                &state));
    if (is_first ? !state.verdict.doubts
                 : tracker_2d_needs_keyframe(&state, map, &mapper->scan,
                                             mapper->returns.has_point_times))
        TRY(add_keyframe(mapper, &state));

    mapper->state = state;
    const se2 to_cloud = se2_compose(to_start, se2_inverse(mapper->returns.scanner));
    mapper->scans.at[mapper->scan_count++] =
        (anchored_scan_2d){se2_compose(state.pose, to_cloud), keyframe_count_2d(map)};
    return LR_OK;
}
