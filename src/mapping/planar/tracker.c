#include "mapping/planar/tracker.h"

/* In cells: the least error of a prediction, and the drift from one keyframe to the next. */
static const double MIN_SURPRISE = 0.25, DRIFT = 0.1;

/* A share of the usual overlap. */
static const double LOST_OVERLAP = 0.3;

/* A keyframe follows after this many cells, or this angle. */
static const double KEYFRAME_SHIFT = 5, KEYFRAME_ANGLE = M_PI / 9;

/* After a doubtful match with less than this share, the scanner may have been carried off: by about
 * a usual radius. Only a loop can then tie the new keyframes to the old. */
static const double ADRIFT_OVERLAP = 0.7;

/* After this many lost scans, the surroundings count as new. */
enum { PATIENCE = 3 };

static void advance(track *state, const prediction *next)
{
    const vec2 way = vec2_turn(next->step.shift, vec2_heading(state->pose.angle));
    const mat3 lever = {{{1, 0, -way.y}, {0, 1, way.x}, {0, 0, 1}}};
    state->covariance = mat3_congruent(&lever, &state->covariance);
    mat3_add(&state->covariance, &next->covariance, 1);
    state->pose = pose2_compose(state->pose, next->step);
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
    const mat3 least = atlas_size(map) ? atlas_blur(map, MIN_SURPRISE) : (mat3){0};
    return predict(&state->motion, hints, &least);
}

lr_status track_follow(surroundings *nearby, const atlas *map, const outline *scan,
                       const scan_hints *hints, pool *workers, track *state)
{
    TRY(surroundings_update(nearby, map, workers));
    const pose2 before = state->pose;
    const prediction next = track_predict(state, map, hints);
    advance(state, &next);

    located found;
    const expectation expected = {state->pose, state->covariance, next.step, next.coasts,
                                  state->usual_overlap};
    TRY(surroundings_match(nearby, scan, &expected, workers, &found));
    state->verdict = found.verdict;
    state->misprediction = motion_length(motion_between(state->pose, found.fit.pose), scan);
    const double share = found.verdict.overlap / state->usual_overlap;
    const bool lost = (found.verdict.doubts & LR_DOUBT_NO_PAIRS) || share < LOST_OVERLAP;
    if (lost)
        state->verdict.doubts |= state->verdict.doubts ? 0 : LR_DOUBT_DISAGREEMENT;
    else
        correct(state, &found);
    state->is_adrift = next.coasts && (lost || (!match_is_sound(&found) && share < ADRIFT_OVERLAP));
    state->lost_scans = lost && scan->count >= MIN_PAIRS ? state->lost_scans + 1 : 0;
    predictor_learn(&state->motion, hints, pose2_between(before, state->pose),
                    !lost && found.verdict.weak_count == 0);
    return LR_OK;
}

bool track_needs_keyframe(const track *state, const atlas *map, const outline *scan, bool deskewed)
{
    if (scan->count < MIN_PAIRS)
        return false;
    const double progress = MAX(vec2_norm(state->pose.shift) / (KEYFRAME_SHIFT * map->cell),
                                fabs(state->pose.angle) / KEYFRAME_ANGLE);
    if (state->lost_scans > 0)
        return state->lost_scans >= PATIENCE;
    /* It was straightened by the wrong motion, so the next one may be better. */
    if (deskewed && state->misprediction > map->cell)
        return progress >= 2;
    const bool sees_more = state->verdict.overlap < SUSPECT_OVERLAP * state->usual_overlap;
    return progress >= (sees_more ? 0.25 : 1);
}

graph_edge track_pass_keyframe(track *state, const atlas *map)
{
    const size_t latest = atlas_size(map) - 1;
    mat3 covariance = atlas_blur(map, DRIFT);
    mat3_add(&covariance, &state->covariance, 1);
    const double shift = map->radius * map->radius;
    const mat3 anywhere = mat3_diagonal(shift, shift, pow(M_PI / 2, 2));
    mat3_add(&covariance, &anywhere, state->is_adrift);
    const graph_edge step = {latest - 1, latest, state->pose, mat3_inverse_definite(&covariance),
                             EDGE_STEP};
    state->pose = (pose2){0};
    state->covariance = (mat3){0};
    state->lost_scans = 0;
    return step;
}
