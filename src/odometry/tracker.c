#include "odometry/tracker.h"

#include "odometry/tuning.h"

static bool is_acceptable(const tracker_state *state, const pose_estimate *estimate)
{
    const double least = state->scans > 1
                             ? ODOMETRY_TUNING.acceptable_agreement_share * state->agreement
                             : ODOMETRY_TUNING.clear_agreement;
    return pose_estimate_is_valid(estimate) && !estimate->degeneracy_ended &&
           estimate->report.agreement >= least &&
           estimate->degenerate.count <= state->degenerate.count &&
           !(estimate->degenerate.count > 0 && state->alternative.scans > 0);
}

static bool is_better(const pose_estimate *other, const pose_estimate *best,
                      const scan_timing *timing)
{
    if (!pose_estimate_is_valid(other) || !pose_estimate_is_valid(best))
        return pose_estimate_is_valid(other);
    const double turn = vec3_norm(se3_minus(&best->pose, &other->pose).angular);
    if (other->jumped && !best->jumped &&
        (timing->interval_known || turn > ODOMETRY_TUNING.symmetric_turn))
        return !(timing->interval_known && turn > ODOMETRY_TUNING.symmetric_turn) &&
               other->degenerate.count == 0 &&
               other->hypothesis_score > ODOMETRY_TUNING.jump_score_ratio * best->hypothesis_score;
    /* Along a degenerate direction, the score is best where the scan patterns lie on each other. */
    if (other->degenerate.count > best->degenerate.count ||
        (other->recovered && other->degenerate.count > 0))
        return false;
    return other->degenerate.count < best->degenerate.count ||
           other->hypothesis_score > ODOMETRY_TUNING.fallback_score_ratio * best->hypothesis_score;
}

/* A few inliers may be on a vehicle, and a pose that clings to it, or to its ghost points in the
 * map, has an unlikely velocity or an unsteady one. */
static alternative_hypothesis next_alternative(const alternative_hypothesis *before,
                                               const scan_to_map_request *request,
                                               const pose_estimate *other)
{
    alternative_hypothesis next = {.scans = 1, .searched = other->recovered, .pose = other->pose};
    if (before->scans == 0)
        return next;
    const double interval = request->timing->interval;
    const vec3 predicted = request->predicted.velocity.linear;
    next.velocity = vec3_scale(se3_minus(&before->pose, &other->pose).linear, 1 / interval);
    const bool likely = vec3_norm(vec3_sub(next.velocity, predicted)) <
                        fmax(ODOMETRY_TUNING.likely_speed_share * vec3_norm(predicted),
                             ODOMETRY_TUNING.likely_speed_change);
    const bool steady = vec3_norm(vec3_sub(next.velocity, before->velocity)) * interval <
                        ODOMETRY_TUNING.steady_step * other->resolution;
    if (likely)
        next.scans = before->scans > 1 && steady ? before->scans + 1 : 2;
    return next;
}

/* Traffic would not put the sensor several scans ahead on its course, with the recent agreement. */
static bool looks_like_gap(const tracker_state *state, const scan_to_map_request *request,
                           const pose_estimate *other)
{
    const vec3 step = vec3_scale(request->predicted.velocity.linear, request->timing->interval);
    const vec3 error = se3_minus(&request->predicted.pose, &other->pose).linear;
    return !request->timing->interval_known && state->degenerate.count == 0 &&
           vec3_dot(error, step) > ODOMETRY_TUNING.min_gap * vec3_dot(step, step) &&
           other->report.agreement >
               fmax(ODOMETRY_TUNING.clear_agreement,
                    ODOMETRY_TUNING.acceptable_agreement_share * state->agreement);
}

static lr_status try_fallback(const tracker_state *state, engine *registration,
                              const scan_to_map_request *request, initial_guess guess,
                              pose_estimate *best)
{
    if (best->alternative.scans > 0 || is_acceptable(state, best))
        return LR_OK;
    pose_estimate other;
    TRY(scan_to_map_register(registration, request, guess, NULL, &other));
    if (!is_better(&other, best, request->timing))
        return LR_OK;
    const bool overrules = request->near_degenerate && pose_estimate_is_valid(best) &&
                           other.weakest_inlier_share < ODOMETRY_TUNING.firm_inlier_share &&
                           (other.jumped || other.degenerate.count < state->degenerate.count);
    if (overrules && !looks_like_gap(state, request, &other)) {
        best->alternative = next_alternative(&state->alternative, request, &other);
        if (best->alternative.scans < ODOMETRY_TUNING.scans_to_confirm)
            return LR_OK;
        other.velocity.linear = best->alternative.velocity;
        other.jumped = false;
    }
    *best = other;
    return LR_OK;
}

lr_status tracker_register(const tracker *tracked, engine *registration,
                           scan_to_map_request request, bool may_search, pose_estimate *best)
{
    const tracker_state *state = &tracked->state;
    request.agreement = state->agreement;
    request.near_degenerate =
        state->degenerate.count > 0 ||
        (state->scans > 1 && state->weakest_inlier_share < ODOMETRY_TUNING.near_degenerate_share);
    const bool near =
        state->predicted_well && request.timing->interval < 1.5 * request.timing->period;
    TRY(scan_to_map_register(registration, &request, near ? GUESS_PREDICTION : GUESS_WITH_WARM_UP,
                             &state->degenerate, best));
    if (near && best->degeneracy_ended)
        TRY(try_fallback(state, registration, &request, GUESS_PREDICTION, best));
    if (near || state->degenerate.count > 0)
        TRY(try_fallback(state, registration, &request, GUESS_WITH_WARM_UP, best));
    if (request.predicted.by_prior &&
        !(request.near_degenerate && pose_estimate_is_valid(best))) { /* wheels slip */
        scan_to_map_request unaided = request;
        unaided.predicted = motion_predict(request.model, request.timing);
        TRY(try_fallback(state, registration, &unaided, GUESS_WITH_WARM_UP, best));
    }
    if (may_search && (!pose_estimate_is_valid(best) || state->degenerate.count == 0 ||
                       state->alternative.searched))
        TRY(try_fallback(state, registration, &request, GUESS_BY_RELOCALIZATION, best));
    if (request.estimate_sweep_twist)
        timed_scan_deskew(request.source, twist_scale(best->velocity, request.timing->duration),
                          request.workers);
    return LR_OK;
}

static double distance_between(const pose_estimate *estimate, const rigid *other)
{
    const vec6 here = delta_to(&estimate->frame, &estimate->pose),
               there = delta_to(&estimate->frame, other);
    return delta_distance(&estimate->frame, &here, &there);
}

bool tracker_needs_keyframe(const tracker *tracked, const timed_scan *source,
                            const pose_estimate *estimate)
{
    /* An alternative hypothesis is compared from scan to scan on the same map. */
    if (estimate->alternative.scans > 0 &&
        tracked->state.scans_deferred < ODOMETRY_TUNING.scans_to_confirm)
        return false;
    /* The sensor may be moving unseen, and what will show that must get into the map. */
    if (tracked->state.degenerate_since_keyframe >= ODOMETRY_TUNING.max_degenerate_scans)
        return true;
    if ((double)source->count > ODOMETRY_TUNING.keyframe_points_ratio * (double)tracked->map.count)
        return true;
    /* A pose that is partly a guess goes in only when the map would otherwise fall behind. */
    const double far = (estimate->degenerate.count > 0 ? 2 : 1) *
                       ODOMETRY_TUNING.keyframe_distance * estimate->frame.characteristic_length;
    return distance_between(estimate, &tracked->state.keyframe_pose) > far ||
           estimate->report.overlap <
               ODOMETRY_TUNING.keyframe_overlap * tracked->state.keyframe_overlap;
}

void tracker_update(tracker *tracked, const scan_to_map_request *request,
                    const pose_estimate *estimate, bool is_keyframe)
{
    tracker_state *state = &tracked->state;
    /* A prior has measured what the scene does not show. */
    const subspace unmeasured = request->predicted.by_prior ? (subspace){0} : estimate->degenerate;
    motion_update(&state->motion, request->timing, &estimate->pose, estimate->velocity, &unmeasured,
                  estimate->frame.pivot);
    state->motion.jumped = estimate->jumped;
    state->degenerate = estimate->degenerate;
    const double weakest_inlier_share =
        estimate->degenerate.count > 0 ? 0 : estimate->weakest_inlier_share;
    const double risen =
        state->weakest_inlier_share + ODOMETRY_TUNING.inlier_share_smoothing *
                                          (weakest_inlier_share - state->weakest_inlier_share);
    state->weakest_inlier_share =
        state->scans == 1 ? weakest_inlier_share : fmin(weakest_inlier_share, risen);
    state->alternative = is_keyframe ? (alternative_hypothesis){0} : estimate->alternative;
    state->degenerate_since_keyframe =
        is_keyframe ? 0 : state->degenerate_since_keyframe + (estimate->degenerate.count > 0);
    state->scans_deferred = state->alternative.scans > 0 ? state->scans_deferred + 1 : 0;
    state->predicted_well = distance_between(estimate, &request->predicted.pose) <
                            ODOMETRY_TUNING.good_prediction * estimate->resolution;
    state->keyframe_overlap = fmax(state->keyframe_overlap, estimate->report.overlap);
    const double rate = fmax(ODOMETRY_TUNING.agreement_smoothing, 1 / (double)state->scans++);
    state->agreement += rate * (estimate->report.agreement - state->agreement);
}
