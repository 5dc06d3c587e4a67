#include "odometry/tracker.h"

#include "odometry/tuning.h"

static lr_status add_to_map(tracker *tracked, const timed_scan *source, const rigid *pose,
                            size_t max_points)
{
    const size_t automatic =
        MAX(ODOMETRY_TUNING.map_points, ODOMETRY_TUNING.map_scans * source->count);
    return local_map_add(&tracked->map, &source->prepared, pose,
                         max_points ? max_points : automatic);
}

lr_status tracker_start(tracker *tracked, const timed_scan *source, const prediction *predicted,
                        size_t max_points)
{
    tracked->state = TRACKER_EMPTY;
    local_map_clear(&tracked->map);
    TRY(add_to_map(tracked, source, &predicted->pose, max_points));
    tracked->state = TRACKER_STARTING;
    tracked->motion = motion_start(&predicted->pose, predicted->velocity);
    tracked->history = (tracker_history){.scans = 1};
    return LR_OK;
}

lr_status tracker_redo_first_scan(tracker *tracked, const timed_scan *source, const rigid *pose,
                                  twist velocity, size_t max_points)
{
    const size_t count = tracked->map.count;
    local_map_clear(&tracked->map);
    const lr_status status = add_to_map(tracked, source, pose, max_points);
    if (tracked->map.count == 0) /* it failed before it overwrote any */
        tracked->map.count = count;
    TRY(status);
    const double seconds = tracked->motion.seconds_extrapolated;
    tracked->motion = motion_start(pose, velocity);
    tracked->motion.pose = se3_plus(pose, twist_scale(velocity, seconds));
    tracked->motion.seconds_extrapolated = seconds;
    return LR_OK;
}

void tracker_fill_request(const tracker *tracked, scan_to_map_request *request)
{
    const tracker_history *history = &tracked->history;
    const bool predictable = history->prediction_error < ODOMETRY_TUNING.good_prediction;
    request->map = &tracked->map.target;
    request->model = &tracked->motion;
    request->start = START_WARM_UP;
    if (tracked->state == TRACKER_TRACKING)
        request->start = predictable ? START_NEAR : START_GRADUATED;
    request->map_scans = history->scans;
    request->held = history->degenerate;
    request->usual_agreement = history->usual_agreement;
    /* Where the motion is erratic, even a few inliers know better than the prediction. */
    request->near_degenerate =
        history->prediction_error < ODOMETRY_TUNING.erratic_prediction &&
        (history->degenerate.count > 0 ||
         (tracked->state != TRACKER_STARTING &&
          history->weakest_inlier_share < ODOMETRY_TUNING.near_degenerate_share));
}

/* About how far the scan's points lie from where `other` would put them. */
static double estimate_distance_to(const pose_estimate *estimate, const rigid *other)
{
    const vec6 here = delta_to(&estimate->frame, &estimate->pose),
               there = delta_to(&estimate->frame, other);
    return delta_distance(&estimate->frame, &here, &there);
}

/* A keyframe costs in proportion to the map, and waiting for one in proportion to what is new. The
 * square root balances the two. */
static bool has_news(const local_map *map, const timed_scan *source)
{
    const double fullness = (double)map->count / (double)ODOMETRY_TUNING.map_points;
    return (double)map->new_voxels >
           ODOMETRY_TUNING.keyframe_new_voxels * sqrt(fullness) * (double)source->count;
}

/* Along a degenerate direction the sensor may be moving unseen, so what could show that must get
 * into a keyframe, however small it is. An alternative hypothesis is confirmed on one keyframe. */
static lr_status update_map(tracker *tracked, const timed_scan *source,
                            const hypothesis_choice *choice, size_t max_points)
{
    local_map *map = &tracked->map;
    int *waited = &tracked->history.degenerate_scans;
    const bool confirming = choice->alternative.scans > 0;
    const bool overdue = *waited >= ODOMETRY_TUNING.degenerate_keyframe_scans +
                                        (confirming ? ODOMETRY_TUNING.scans_to_confirm : 0);
    if (overdue || !confirming) {
        TRY(add_to_map(tracked, source, &choice->best.pose, max_points));
        map->needs_keyframe = overdue || has_news(map, source);
    }
    *waited = map->needs_keyframe ? 0 : *waited + (confirming || choice->best.degenerate.count > 0);
    return LR_OK;
}

static void update_history(tracker_history *history, const prediction *predicted,
                           const pose_estimate *estimate)
{
    const double rate = fmax(ODOMETRY_TUNING.history_rate, 1 / (double)history->scans++);
    const double error = estimate_distance_to(estimate, &predicted->pose) / estimate->resolution,
                 share = estimate->degenerate.count > 0 ? 0 : estimate->weakest_inlier_share;
    history->usual_agreement += rate * (estimate->report.agreement - history->usual_agreement);
    history->prediction_error +=
        fmax(rate, error > history->prediction_error) * (error - history->prediction_error);
    history->weakest_inlier_share +=
        fmax(rate, share < history->weakest_inlier_share) * (share - history->weakest_inlier_share);
    history->degenerate = estimate->degenerate;
}

lr_status tracker_update(tracker *tracked, const scan_to_map_request *request,
                         const hypothesis_choice *choice, size_t max_points)
{
    const pose_estimate *estimate = &choice->best;
    TRY(update_map(tracked, request->source, choice, max_points));
    const subspace unmeasured =
        request->predicted.is_measured ? (subspace){0} : estimate->degenerate;
    tracked->motion.jumped = estimate->jumped;
    tracked->motion.near_degenerate = request->near_degenerate;
    motion_update(&tracked->motion, request->timing, &estimate->pose, estimate->velocity,
                  &unmeasured, estimate->frame.pivot);

    update_history(&tracked->history, &request->predicted, estimate);
    tracked->history.alternative =
        tracked->map.needs_keyframe ? (alternative_hypothesis){0} : choice->alternative;
    tracked->state = TRACKER_TRACKING;
    return LR_OK;
}

void tracker_extrapolate(tracker *tracked, const scan_timing *timing, const prediction *predicted)
{
    motion_extrapolate(&tracked->motion, timing, predicted);
    if (tracked->state == TRACKER_TRACKING)
        tracked->state = TRACKER_LOST;
}
