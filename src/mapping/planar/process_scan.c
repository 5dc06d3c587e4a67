/* The front end for one scan: deskew, extract surfels, register, and apply the keyframe rule. */
#include "mapping/planar/mapper.h"
#include "mapping/planar/sweep_motion.h"
#include "mapping/planar/tuning.h"

/* Returns that lie on no even fan of beams, such as deskewed ones, were still seen from the origin.
 */
static lr_status extract_oriented_surfels(lr_mapper_2d *mapper, const laser_scan *returns,
                                          double cell, surfel_map_2d *out)
{
    TRY(extract_surfels(out, &mapper->work, returns->points.at, returns->count, cell,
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
    motion_model_2d_update(&state->motion, context, step, false, 0);
    state->mean_overlap = 1;
    state->verdict = mapper->scan.count >= MIN_CORRESPONDENCES_2D
                         ? (verdict_2d){.overlap = 1}
                         : judge_2d(&mapper->scan, &mapper->scan, (se2){0}, mapper->workers.simd);
}

static lr_status add_keyframe(lr_mapper_2d *mapper, tracker_state_2d *state)
{
    keyframe_store_2d *map = &mapper->map;
    const size_t older = keyframe_count_2d(map);
    TRY(extract_oriented_surfels(mapper, &mapper->returns, mapper->settings.voxel_size,
                                 &mapper->automatic_scan));
    TRY(keyframe_store_2d_add(map, mapper->returns.points.at, mapper->returns.count, &mapper->scan,
                              older ? se2_compose(keyframe_pose_2d(map, older - 1), state->pose)
                                    : state->pose));
    const double share = 1 / MIN((double)older + 1, MAPPER_2D_TUNING.scale_window);
    map->cell += share * (mapper->automatic_scan.cell - map->cell);
    map->radius += share * (mapper->automatic_scan.radius - map->radius);
    map->keyframes.at[older].is_unanchored = state->is_unanchored;
    const graph_edge step = tracker_2d_start_keyframe(state, map);
    if (older)
        pose_graph_add_edge(&map->graph, &step);
    return LR_OK;
}

/* The part of a step from scan to scan that falls into one sweep. */
static sweep_motion_2d sweep_part_of(const lr_mapper_2d *mapper, const scan_context_2d *context,
                                     se2 step)
{
    const double expected = tracker_2d_predict(&mapper->state, &mapper->map, context).seconds;
    const double seconds =
        isnan(expected) ? context->time - mapper->state.motion.latest.time : expected;
    const double share = seconds > 0 ? fmin(mapper->returns.seconds / seconds, 1) : 1;
    return steady_sweep_2d(se2_scale(step, share));
}

/* A scan that is placed, but not yet added. */
typedef struct placed_scan_2d {
    sweep_motion_2d sweep; /* the motion that it was deskewed by */
    tracker_state_2d state;
} placed_scan_2d;

/* Moves the returns to the middle of their sweep, where an error of the motion moves the pose
 * least. */
static lr_status prepare_scan(lr_mapper_2d *mapper, sweep_motion_2d sweep)
{
    if (mapper->returns.has_point_times)
        laser_scan_deskew(&mapper->returns, &sweep, 0.5);
    return extract_oriented_surfels(mapper, &mapper->returns, mapper->map.cell, &mapper->scan);
}

static lr_status place_with(lr_mapper_2d *mapper, const scan_context_2d *context,
                            sweep_motion_2d sweep, placed_scan_2d *placed)
{
    TRY(prepare_scan(mapper, sweep));
    *placed = (placed_scan_2d){sweep, mapper->state};
    if (keyframe_count_2d(&mapper->map) > 0)
        return tracker_2d_register(&mapper->submap, &mapper->map, &mapper->scan, context,
                                   &mapper->workers, &placed->state);
    dead_reckon(mapper, context, &placed->state);
    return LR_OK;
}

/* A drive may begin on the move. Its first two scans are skewed alike, so they still give the step
 * between them. The first is moved to its sweep's start, which keeps the world where it is. */
static lr_status deskew_first_keyframe(lr_mapper_2d *mapper, const scan_context_2d *context)
{
    placed_scan_2d second;
    TRY(place_with(mapper, context, (sweep_motion_2d){0}, &second));
    if (!(second.state.verdict.doubts & ~LR_DOUBT_WEAK_DIRECTIONS)) {
        const sweep_motion_2d sweep = sweep_part_of(mapper, context, second.state.pose);
        laser_scan *first = &mapper->first_sweep;
        laser_scan_deskew(first, &sweep, 0);
        TRY(extract_oriented_surfels(mapper, first, mapper->map.cell, &mapper->scan));
        TRY(keyframe_store_2d_replace_first(&mapper->map, first->points.at, &mapper->scan));
        mapper->submap.merged = 0;
        mapper->state.pose = se2_inverse(sweep_pose_2d(&sweep, 0));
        mapper->state.motion.velocity = second.state.pose;
    }
    mapper->first_sweep.count = 0;
    return LR_OK;
}

/* A scan that is not where it was expected was also deskewed by the wrong motion, as when a turn
 * begins. Its own shape then tells the motion, which is kept only if the scan fits better by it. */
static lr_status refit_sweep(lr_mapper_2d *mapper, const scan_context_2d *context,
                             placed_scan_2d *placed)
{
    const sweep_motion_2d sweep =
        fit_sweep_motion_2d(&mapper->returns, &mapper->submap.surfels, placed->state.pose,
                            &placed->sweep, mapper->workers.simd);
    placed_scan_2d refitted;
    TRY(place_with(mapper, context, sweep, &refitted));
    if (refitted.state.verdict.rmse >= placed->state.verdict.rmse &&
        refitted.state.verdict.support <= placed->state.verdict.support)
        return prepare_scan(mapper, placed->sweep);
    *placed = refitted;
    return LR_OK;
}

static lr_status place_scan(lr_mapper_2d *mapper, const scan_context_2d *context,
                            placed_scan_2d *placed)
{
    if (!mapper->returns.has_point_times)
        return place_with(mapper, context, (sweep_motion_2d){0}, placed);
    const size_t keyframes = keyframe_count_2d(&mapper->map);
    if (keyframes == 1 && mapper->first_sweep.count > 0 && !mapper->state.has_several_scanners)
        TRY(deskew_first_keyframe(mapper, context));
    const se2 step = tracker_2d_predict(&mapper->state, &mapper->map, context).step;
    TRY(place_with(mapper, context, sweep_part_of(mapper, context, step), placed));
    const double limit = MAPPER_2D_TUNING.max_sweep_innovation * mapper->map.cell;
    const double misfit = MAX(placed->state.innovation, placed->state.verdict.rmse);
    return keyframes > 0 && misfit > limit ? refit_sweep(mapper, context, placed) : LR_OK;
}

lr_status mapper_2d_process_scan(lr_mapper_2d *mapper, const scan_context_2d *context)
{
    keyframe_store_2d *map = &mapper->map;
    const laser_scan *returns = &mapper->returns;
    TRY(GROW(mapper->scans, mapper->scan_count + 1));
    tracker_2d_change_scanner(&mapper->state, context->scanner);
    placed_scan_2d placed;
    TRY(place_scan(mapper, context, &placed));

    const bool is_first = keyframe_count_2d(map) == 0;
    const bool joins = is_first ? !placed.state.verdict.doubts
                                : tracker_2d_needs_keyframe(&placed.state, map, &mapper->scan,
                                                            returns->has_point_times);
    mapper->first_sweep.count = 0;
    if (joins && mapper->scan_count == 0 && returns->has_point_times)
        TRY(laser_scan_copy_sweep(&mapper->first_sweep, returns));
    if (joins)
        TRY(add_keyframe(mapper, &placed.state));

    mapper->state = placed.state;
    const se2 to_cloud =
        se2_compose(sweep_pose_2d(&placed.sweep, 0), se2_inverse(returns->scanner));
    mapper->scans.at[mapper->scan_count++] =
        (anchored_scan_2d){se2_compose(placed.state.pose, to_cloud), keyframe_count_2d(map)};
    return LR_OK;
}
