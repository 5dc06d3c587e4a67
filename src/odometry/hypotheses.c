#include "odometry/hypotheses.h"

#include "odometry/tuning.h"

typedef enum fallback {
    WITHOUT_PRIOR,
    WITHOUT_WIDE_START,
    WITH_WARM_UP,
    WITHOUT_MOTION,
    WITHOUT_SWEEP,
    BY_SEARCH,
    FALLBACK_COUNT
} fallback;

/* Changes the first request into the fallback's. False if that has nothing new to try. */
static bool fall_back(fallback kind, const pose_estimate *best, scan_to_map_request *request)
{
    const bool was_wide = request->start != START_NEAR,
               was_widest = request->start == START_WARM_UP && request->held.count == 0;
    /* In a tunnel every guess fits. Only a wider reach can show that the tunnel has ended. */
    if (kind != WITH_WARM_UP && request->near_degenerate && best->grade == FIT_GOOD &&
        (best->degenerate.count > 0 || (kind == BY_SEARCH && !best->jumped)))
        return false;
    request->is_fallback = true;
    request->start = START_GRADUATED;
    request->held.count = 0;
    switch (kind) {
    case WITHOUT_PRIOR:
        if (!request->predicted.is_measured)
            return false;
        request->predicted = motion_predict(request->model, request->timing);
        return true;
    case WITHOUT_WIDE_START: /* which a wall that has just come into view can drag away */
        request->start = START_NEAR;
        return was_wide;
    case WITH_WARM_UP:
        request->start = START_WARM_UP;
        return !was_widest;
    case WITHOUT_MOTION:
        request->predicted = (prediction){.pose = request->model->pose};
        return true;
    case WITHOUT_SWEEP:
        request->sweep = SWEEP_IGNORED;
        return request->source->timed;
    default:
        request->start = START_SEARCH;
        return true;
    }
}

static bool agrees_as_usual(const scan_to_map_request *first, const pose_estimate *estimate)
{
    return estimate->report.agreement >=
           (first->usual_agreement > 0
                ? ODOMETRY_TUNING.convincing_agreement * first->usual_agreement
                : ODOMETRY_TUNING.clear_agreement);
}

static bool convinces(const scan_to_map_request *first, const pose_estimate *estimate)
{
    if (estimate->grade != FIT_GOOD || estimate->may_be_determined ||
        estimate->degenerate.count > first->held.count)
        return false;
    return estimate->degenerate.count > 0 || agrees_as_usual(first, estimate);
}

static bool is_better(const scan_to_map_request *first, const pose_estimate *other,
                      const pose_estimate *best)
{
    if (other->grade == FIT_FAILED)
        return false;
    /* The search always finds something. It must agree well, or lead back to the prediction. */
    const vec3 predicted = first->predicted.pose.translation;
    const bool leads_back =
        best->grade != FIT_FAILED &&
        vec3_norm(vec3_sub(other->pose.translation, predicted)) + other->resolution <
            vec3_norm(vec3_sub(best->pose.translation, predicted));
    if (other->recovered && !leads_back && !agrees_as_usual(first, other) &&
        other->report.agreement < ODOMETRY_TUNING.clear_agreement)
        return false;
    if (best->grade == FIT_FAILED)
        return true;
    /* Along a degenerate direction, the score is best where the scan patterns lie on each other. */
    if (other->degenerate.count > (other->recovered ? 0 : best->degenerate.count))
        return false;
    if (other->jumped && !best->jumped)
        return other->score > ODOMETRY_TUNING.jump_score_ratio * best->score;
    if (other->grade >= best->grade && other->degenerate.count < best->degenerate.count)
        return true;
    return other->score >
           (other->grade > best->grade ? 1 : ODOMETRY_TUNING.fallback_score_ratio) * best->score;
}

/* Whether `other` would overrule the prediction on the word of a few inliers. */
static bool needs_confirming(const scan_to_map_request *first, const pose_estimate *other,
                             const pose_estimate *best)
{
    return first->near_degenerate && best->grade == FIT_GOOD &&
           other->weakest_inlier_share < ODOMETRY_TUNING.firm_inlier_share &&
           (other->jumped || other->degenerate.count < first->held.count);
}

/* A pose that clings to a vehicle, or to its ghost points in the map, has an unlikely velocity or
 * an unsteady one. */
static alternative_hypothesis next_alternative(const alternative_hypothesis *before,
                                               const scan_to_map_request *first,
                                               const pose_estimate *other)
{
    alternative_hypothesis next = {.scans = 1, .pose = other->pose};
    if (before->scans == 0)
        return next;
    const double interval = first->timing->interval;
    const vec3 predicted = first->predicted.velocity.linear;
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

lr_status choose_hypothesis(const scan_to_map_request *first,
                            const alternative_hypothesis *alternative, bool may_search,
                            hypothesis_choice *out)
{
    pose_estimate *best = &out->best, other;
    out->alternative.scans = 0;
    TRY(scan_to_map_register(first, best));
    /* Traffic faces along a tunnel all the time, and each attempt costs three fits. */
    if (first->near_degenerate && best->weakest_inlier_share < ODOMETRY_TUNING.min_inlier_share)
        best->may_be_determined &= first->map_scans % ODOMETRY_TUNING.scans_between_releases == 0;
    best->may_be_determined |= alternative->scans > 0 && best->degenerate.count > 0;
    const fallback end = may_search ? FALLBACK_COUNT : BY_SEARCH;
    for (fallback kind = 0; kind < end && !convinces(first, best); kind++) {
        scan_to_map_request request = *first;
        if (!fall_back(kind, best, &request))
            continue;
        TRY(scan_to_map_register(&request, &other));
        /* A narrow start stays about where it is put, so only a good fit from it says anything. */
        if (!is_better(first, &other, best) ||
            (request.start == START_NEAR && other.grade != FIT_GOOD))
            continue;
        if (needs_confirming(first, &other, best)) {
            out->alternative = next_alternative(alternative, first, &other);
            if (out->alternative.scans < ODOMETRY_TUNING.scans_to_confirm)
                break;
            other.velocity.linear = out->alternative.velocity;
            other.jumped = false;
            out->alternative.scans = 0;
        }
        *best = other;
    }
    timed_scan_deskew(first->source, best->sweep_twist, first->workers);
    return LR_OK;
}
