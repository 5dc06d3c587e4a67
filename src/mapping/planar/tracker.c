#include "mapping/planar/tracker.h"

/* In cells: the least error of a prediction, and the drift from one keyframe to the next. */
static const double LEAST_SURPRISE = 0.25, DRIFT = 0.1;

/* In cells: how far off a start may be for the refinement, and the least reach of a search. */
static const double BASIN = 6, SEARCH_SHIFT = 10;
static const double SEARCH_ANGLE = M_PI / 6;

/* In basins: a prediction with more doubt is always checked by a search. */
static const double WIDEST_DOUBT = 1.5;

/* Shares of the usual overlap. Below the first a better pose is searched for. */
static const double SUSPECT_OVERLAP = 0.8, LOST_OVERLAP = 0.3;

/* In support: by how much a searched pose must beat the refined one. */
static const double MARGIN_A_DEVIATION = 0.05, CLEAR_MARGIN = 0.5;

/* A keyframe follows after this many cells, or this angle. */
static const double KEYFRAME_SHIFT = 5, KEYFRAME_ANGLE = M_PI / 9;

/* After a doubtful match with less support, the scanner may have been carried off: by up to this
 * many usual radii. Only a loop can then tie the new keyframes to the old. */
static const double FIRM_SUPPORT = 0.5, ADRIFT_SHIFT = 2;

/* After this many lost scans, the surroundings count as new. */
enum { PATIENCE = 3 };

static lr_status update_surroundings(tracker *follower, const atlas *map, pool *workers)
{
    const size_t size = atlas_size(map);
    if (follower->merged == size)
        return LR_OK;
    const stretch recent = {size - MIN(size, RECENT_KEYFRAMES), size - 1, size - 1};
    follower->grid_is_current = false;
    TRY(atlas_merge(map, recent, &follower->surroundings, &follower->work, workers));
    follower->merged = size;
    return LR_OK;
}

static void advance(track *state, const prediction *next)
{
    const vec2 way = vec2_turn(next->step.shift, vec2_heading(state->pose.angle));
    const mat3 lever = {{{1, 0, -way.y}, {0, 1, way.x}, {0, 0, 1}}};
    state->covariance = mat3_congruent(&lever, &state->covariance);
    mat3_add(&state->covariance, &next->covariance, 1);
    state->pose = pose2_compose(state->pose, next->step);
}

/* The surroundings, with all their points in the tree but only the newest on the list that a
 * verdict goes through. The older ones are mostly out of sight, or where people have walked. */
static outline newest_of(const outline *surroundings, const outline *scan)
{
    outline newest = *surroundings;
    newest.count = MIN(newest.count, scan->count);
    return newest;
}

/* A search favours what was seen before, so along a weak direction it would hold the robot back. */
static pose2 keep_prediction_where_weak(const located *found, pose2 predicted, double radius)
{
    vec3 motion = motion_between(predicted, found->fit.pose);
    for (int i = 0; i < found->verdict.weak_count; i++) {
        const vec3 weak = found->verdict.weak[i];
        const vec3 weighted = vec3_of(weak.x, weak.y, weak.z * radius * radius);
        motion = vec3_sub(motion,
                          vec3_scale(weak, vec3_dot(weighted, motion) / vec3_dot(weighted, weak)));
    }
    return (pose2){vec2_add(predicted.shift, (vec2){motion.x, motion.y}),
                   wrap_angle(predicted.angle + motion.z)};
}

static lr_status search_around(tracker *follower, const outline *scan, const track *state,
                               pose2 step, pool *workers, located *found)
{
    const double cell = follower->surroundings.cell;
    if (!follower->grid_is_current)
        TRY(score_grid_build(&follower->grid, &follower->surroundings, 2 * cell));
    follower->grid_is_current = true;
    const double(*variance)[3] = state->covariance.at;
    const double shift =
        SEARCH_SHIFT * cell + vec2_norm(step.shift) + 3 * sqrt(MAX(variance[0][0], variance[1][1]));
    const search_window window = {.centre = state->pose,
                                  .shift = {shift, shift},
                                  .angle =
                                      SEARCH_ANGLE + fabs(step.angle) + 3 * sqrt(variance[2][2]),
                                  .least_score = 0.15,
                                  .rival_share = 0.85,
                                  .most_peaks = 4};
    const outline target = newest_of(&follower->surroundings, scan);
    const line_icp_settings settings = match_settings(cell);
    TRY(locate(&follower->search, &follower->grid, scan, &target, &window, &settings, workers,
               found));
    if (found->verdict.weak_count > 0)
        *found =
            match_from(scan, &target, keep_prediction_where_weak(found, state->pose, scan->radius),
                       NULL, workers->simd);
    return LR_OK;
}

/* A refinement is enough if it fits as well as usual, and neither the prediction's doubt nor the
 * way from there was too great. */
static bool is_convincing(const located *found, const track *state, const outline *scan)
{
    const double(*variance)[3] = state->covariance.at;
    const vec3 doubt = vec3_of(sqrt(variance[0][0]), sqrt(variance[1][1]), sqrt(variance[2][2]));
    const double moved = motion_length(motion_between(state->pose, found->fit.pose), scan);
    const double basin = BASIN * common_cell(scan, scan);
    return match_is_sound(found) && moved < basin &&
           found->verdict.overlap >= SUSPECT_OVERLAP * state->usual_overlap &&
           (found->verdict.weak_count > 0 || motion_length(doubt, scan) < WIDEST_DOUBT * basin);
}

/* In standard deviations. */
static double surprise(const located *found, const track *state, const mat3 *information)
{
    const vec3 motion = motion_between(state->pose, found->fit.pose);
    return sqrt(vec3_dot(motion, mat3_apply(information, motion)));
}

/* Refines the predicted pose, and searches if that does not convince. What the search finds must
 * fit the better, the less likely it is. */
static lr_status match(tracker *follower, const outline *scan, const track *state, pose2 step,
                       pool *workers, located *found)
{
    const outline target = newest_of(&follower->surroundings, scan);
    const mat3 prior = mat3_inverse_definite(&state->covariance);
    *found = match_from(scan, &target, state->pose, &prior, workers->simd);
    if (scan->count < FEWEST_PAIRS || is_convincing(found, state, scan))
        return LR_OK;
    located other;
    TRY(search_around(follower, scan, state, step, workers, &other));
    const double deviations = surprise(&other, state, &prior) - surprise(found, state, &prior);
    const double margin = other.verdict.doubts
                              ? CLEAR_MARGIN
                              : MIN(MARGIN_A_DEVIATION * (2 + MAX(deviations, 0)), CLEAR_MARGIN);
    if (other.verdict.support > found->verdict.support + margin)
        *found = other;
    return LR_OK;
}

/* A doubtful match leaves the pose no surer, so that a loop can set it right. */
static void correct(track *state, const located *found)
{
    if (match_is_sound(found)) {
        mat3 information = mat3_inverse_definite(&state->covariance);
        mat3_add(&information, &found->verdict.information, 1);
        state->covariance = mat3_inverse_definite(&information);
    } else {
        mat3_add_outer(&state->covariance, motion_between(state->pose, found->fit.pose), 1);
    }
    state->pose = found->fit.pose;
    state->usual_overlap += (found->verdict.overlap - state->usual_overlap) / 10;
}

prediction track_predict(const track *state, const atlas *map, const scan_hints *hints)
{
    const mat3 least = atlas_size(map) ? atlas_blur(map, LEAST_SURPRISE) : (mat3){0};
    return predict(&state->motion, hints, &least);
}

lr_status tracker_follow(tracker *follower, const atlas *map, const outline *scan,
                         const scan_hints *hints, pool *workers, track *state)
{
    TRY(update_surroundings(follower, map, workers));
    const pose2 before = state->pose;
    const prediction next = track_predict(state, map, hints);
    advance(state, &next);

    located found;
    TRY(match(follower, scan, state, next.step, workers, &found));
    state->verdict = found.verdict;
    state->misprediction = motion_length(motion_between(state->pose, found.fit.pose), scan);
    const bool lost = (found.verdict.doubts & LR_DOUBT_NO_PAIRS) ||
                      found.verdict.overlap < LOST_OVERLAP * state->usual_overlap;
    if (lost)
        state->verdict.doubts |= state->verdict.doubts ? 0 : LR_DOUBT_DISAGREEMENT;
    else
        correct(state, &found);
    const double misfit = lost ? 1 : MIN(MAX(1 - found.verdict.support / FIRM_SUPPORT, 0), 1);
    state->adrift = next.coasts && (lost || !match_is_sound(&found)) ? misfit : 0;
    state->lost_scans = lost && scan->count >= FEWEST_PAIRS ? state->lost_scans + 1 : 0;
    predictor_learn(&state->motion, hints, pose2_between(before, state->pose),
                    !lost && found.verdict.weak_count == 0);
    return LR_OK;
}

bool track_needs_keyframe(const track *state, const atlas *map, const outline *scan, bool deskewed)
{
    if (scan->count < FEWEST_PAIRS)
        return false;
    const double progress = MAX(vec2_norm(state->pose.shift) / (KEYFRAME_SHIFT * map->cell),
                                fabs(state->pose.angle) / KEYFRAME_ANGLE);
    if (state->lost_scans > 0)
        return state->lost_scans >= PATIENCE;
    if (deskewed && state->misprediction > map->cell)
        return progress >=
               2; /* it was straightened by the wrong motion, so the next may be better */
    const bool sees_more = state->verdict.overlap < SUSPECT_OVERLAP * state->usual_overlap;
    return progress >= (sees_more ? 0.25 : 1);
}

graph_edge track_pass_keyframe(track *state, const atlas *map)
{
    const size_t latest = atlas_size(map) - 1;
    mat3 covariance = atlas_blur(map, DRIFT);
    mat3_add(&covariance, &state->covariance, 1);
    const double shift = pow(ADRIFT_SHIFT * map->radius, 2);
    const mat3 anywhere = mat3_diagonal(shift, shift, pow(M_PI / 2, 2));
    mat3_add(&covariance, &anywhere, pow(state->adrift, 2));
    const graph_edge step = {latest - 1, latest, state->pose, mat3_inverse_definite(&covariance),
                             EDGE_STEP};
    state->pose = (pose2){0};
    state->covariance = (mat3){0};
    state->lost_scans = 0;
    return step;
}

void tracker_release(tracker *follower)
{
    outline_release(&follower->surroundings);
    score_grid_release(&follower->grid);
    correlation_release(&follower->search);
    outline_work_release(&follower->work);
}
