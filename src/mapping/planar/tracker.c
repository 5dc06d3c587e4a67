/* Predict, register, update. The covariance is propagated as in an extended Kalman filter. */
#include "mapping/planar/tracker.h"

#include "mapping/planar/tuning.h"

static void propagate(tracker_state_2d *state, const prediction_2d *next)
{
    const vec2 way = vec2_rotate(next->step.translation, vec2_heading(state->pose.angle));
    const mat3 jacobian = {{{1, 0, -way.y}, {0, 1, way.x}, {0, 0, 1}}};
    state->covariance = mat3_congruent(&jacobian, &state->covariance);
    mat3_add(&state->covariance, &next->covariance, 1);
    state->pose = se2_compose(state->pose, next->step);
}

/* An invalid match adds no information, so that a loop can correct it. */
static void update(tracker_state_2d *state, const match_result_2d *found)
{
    if (match_is_valid_2d(found)) {
        mat3 information = mat3_inverse_definite(&state->covariance);
        mat3_add(&information, &found->verdict.information, 1);
        state->covariance = mat3_inverse_definite(&information);
    } else {
        mat3_add_outer(&state->covariance, se2_delta(state->pose, found->fit.pose), 1);
    }
    state->pose = found->fit.pose;
    state->mean_overlap +=
        (found->verdict.overlap - state->mean_overlap) / MAPPER_2D_TUNING.overlap_window;
}

prediction_2d tracker_2d_predict(const tracker_state_2d *state, const keyframe_store_2d *map,
                                 const scan_context_2d *context)
{
    const mat3 min_covariance =
        keyframe_count_2d(map) ? isotropic_covariance_2d(map, MAPPER_2D_TUNING.min_prediction_sigma)
                               : (mat3){0};
    return motion_model_2d_predict(&state->motion, context, &min_covariance);
}

void tracker_2d_change_scanner(tracker_state_2d *state, se2 scanner)
{
    scan_context_2d *latest = &state->motion.latest;
    const se2 before = latest->scanner, change = se2_between(before, scanner);
    const bool is_same = before.translation.x == scanner.translation.x &&
                         before.translation.y == scanner.translation.y &&
                         before.angle == scanner.angle;
    if (!state->motion.has_begun || is_same)
        return;
    propagate(state, &(prediction_2d){.step = change});
    state->motion.velocity = se2_between(change, se2_compose(state->motion.velocity, change));
    latest->odometry = se2_compose(latest->odometry, change);
    latest->scanner = scanner;
    state->has_several_scanners = true;
}

lr_status tracker_2d_register(submap_2d *submap, const keyframe_store_2d *map,
                              const surfel_map_2d *scan, const scan_context_2d *context,
                              pool *workers, tracker_state_2d *state)
{
    TRY(submap_2d_update(submap, map, workers));
    const se2 before = state->pose;
    const prediction_2d next = tracker_2d_predict(state, map, context);
    propagate(state, &next);

    match_result_2d found;
    const scan_to_map_prior_2d expected = {state->pose, state->covariance, next.step,
                                           next.extrapolated, state->mean_overlap};
    TRY(scan_to_map_register_2d(submap, scan, &expected, workers, &found));
    state->verdict = found.verdict;
    state->prior_used = !next.extrapolated;
    state->prior_rejected =
        next.extrapolated && context->has_odometry && state->motion.latest.has_odometry;
    state->innovation = delta_length_2d(se2_delta(state->pose, found.fit.pose), scan);
    const double share = found.verdict.overlap / state->mean_overlap;
    const bool lost =
        (found.verdict.doubts & LR_DOUBT_NO_PAIRS) || share < MAPPER_2D_TUNING.lost_overlap;
    if (lost)
        state->verdict.doubts |= state->verdict.doubts ? 0 : LR_DOUBT_DISAGREEMENT;
    else
        update(state, &found);
    state->is_unanchored =
        next.extrapolated &&
        (lost || (!match_is_valid_2d(&found) && share < MAPPER_2D_TUNING.unanchored_overlap));
    state->lost_scans = lost && scan->count >= MIN_CORRESPONDENCES_2D ? state->lost_scans + 1 : 0;
    motion_model_2d_update(&state->motion, context, se2_between(before, state->pose),
                           !lost && found.verdict.degenerate_count == 0, map->radius);
    return LR_OK;
}

/* Towards the next keyframe, which is due at 1. */
static double progress_of(se2 motion, const keyframe_store_2d *map)
{
    return MAX(vec2_norm(motion.translation) / (MAPPER_2D_TUNING.keyframe_distance * map->cell),
               fabs(motion.angle) / MAPPER_2D_TUNING.keyframe_angle);
}

/* With several scanners, the latest keyframe may be another's, so the nearest recent one counts. */
static double keyframe_progress(const tracker_state_2d *state, const keyframe_store_2d *map)
{
    const size_t count = keyframe_count_2d(map);
    const size_t recent = state->has_several_scanners ? MAPPER_2D_TUNING.dense_keyframes : 1;
    const se2 pose = se2_compose(keyframe_pose_2d(map, count - 1), state->pose);
    double progress = progress_of(state->pose, map);
    for (size_t i = count - MIN(count, recent); i + 1 < count; i++)
        progress = MIN(progress, progress_of(se2_between(keyframe_pose_2d(map, i), pose), map));
    return progress;
}

bool tracker_2d_needs_keyframe(const tracker_state_2d *state, const keyframe_store_2d *map,
                               const surfel_map_2d *scan, bool deskewed)
{
    if (scan->count < MIN_CORRESPONDENCES_2D)
        return false;
    const double progress = keyframe_progress(state, map);
    if (state->lost_scans > 0)
        return state->lost_scans >= MAPPER_2D_TUNING.max_lost_scans;
    /* It was deskewed by the wrong motion, so the next one may be better. */
    if (deskewed && state->innovation > map->cell)
        return progress >= MAPPER_2D_TUNING.late_keyframe_ratio;
    const bool sees_more =
        state->verdict.overlap < MAPPER_2D_TUNING.suspect_overlap * state->mean_overlap;
    return progress >= (sees_more ? MAPPER_2D_TUNING.early_keyframe_share : 1);
}

graph_edge tracker_2d_start_keyframe(tracker_state_2d *state, const keyframe_store_2d *map)
{
    const size_t latest = keyframe_count_2d(map) - 1;
    mat3 covariance = isotropic_covariance_2d(map, MAPPER_2D_TUNING.odometry_edge_sigma);
    mat3_add(&covariance, &state->covariance, 1);
    const double variance = map->radius * map->radius;
    const mat3 anywhere = mat3_diagonal(variance, variance, pow(M_PI / 2, 2));
    mat3_add(&covariance, &anywhere, state->is_unanchored);
    const graph_edge step = graph_edge_2d(latest - 1, latest, state->pose,
                                          mat3_inverse_definite(&covariance), EDGE_CERTAIN);
    state->pose = (se2){0};
    state->covariance = (mat3){0};
    state->lost_scans = 0;
    return step;
}
