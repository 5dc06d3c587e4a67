/* Initialisation on the move. A tracker's first scan cannot be deskewed until the second has shown
 * the velocity. Two scans that are skewed alike still show it, and better once both are deskewed.
 */
#include "odometry/odometry.h"

#include "odometry/tuning.h"

static lr_status keep_first_scan(first_scan *first, const joined_sweep *sweep,
                                 const prediction *predicted)
{
    static const double IDENTITY[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    const point_times *times = &sweep->times;
    cloud_clear(first->cloud);
    if (!times->differ)
        return LR_OK;
    TRY(lr_cloud_transform(times->cloud, IDENTITY, first->cloud));
    first->times = *times;
    first->times.cloud = first->cloud;
    if (times->field)
        first->times.field = first->cloud->fields.at + (times->field - times->cloud->fields.at);
    first->duration = sweep->timing.duration;
    first->lead = sweep->lead;
    first->pose = se3_plus(&predicted->pose, twist_scale(predicted->velocity, -sweep->lead));
    return LR_OK;
}

lr_status odometry_start_tracker(lr_odometry *self, tracker *tracked, const scan_context *current,
                                 const prediction *predicted)
{
    tracked->state = TRACKER_EMPTY;
    TRY(keep_first_scan(&tracked->first, &current->sweep, predicted));
    return tracker_start(tracked, &self->latest, predicted,
                         (size_t)self->settings.max_local_points);
}

/* Starts the tracker again. The pose that was reported for its first scan stays as it is. */
static lr_status deskew_first_scan(lr_odometry *self, tracker *tracked, const scan_context *current,
                                   twist velocity)
{
    const first_scan *first = &tracked->first;
    /* With times that have no unit, the first scan could not know the period. */
    const double duration =
        isnan(first->times.duration) ? current->sweep.timing.duration : first->duration;
    const double lead = first->lead * duration / first->duration;
    const rigid pose = se3_plus(&first->pose, twist_scale(velocity, lead));
    TRY(odometry_prepare(self, &first->times, false, twist_scale(velocity, duration), NULL,
                         &self->first_scan));
    if (self->first_scan.count == 0)
        return LR_OK;
    if (tracked == &self->active) {
        self->global.side = 0;
        TRY(odometry_add_to_global_map(self, &first->times, NULL, &self->first_scan, &pose));
    }
    TRY(tracker_redo_first_scan(tracked, &self->first_scan, &pose, velocity,
                                (size_t)self->settings.max_local_points));
    return LR_OK;
}

lr_status odometry_initialize_velocity(lr_odometry *self, tracker *tracked, scan_context *current,
                                       scan_to_map_request *request, hypothesis_choice *choice)
{
    const scan_timing *timing = request->timing;
    pose_estimate *estimate = &choice->best;
    if (request->predicted.is_measured) {
        TRY(deskew_first_scan(self, tracked, current, request->predicted.velocity));
        request->predicted = odometry_predict(self, tracked, current);
    }
    request->sweep = SWEEP_PREDICTED;
    bool recovered = false, skewed = true;
    for (int round = 0; round < ODOMETRY_TUNING.max_initialization_rounds && skewed; round++) {
        TRY(odometry_locate(self, tracked, current, request, choice));
        if (estimate->grade == FIT_FAILED)
            return LR_OK;
        recovered |= estimate->recovered;
        /* The error built up between two sights of the same place. */
        const twist error = twist_add(estimate->velocity, request->predicted.velocity, -1);
        const twist velocity = twist_add(request->predicted.velocity, error,
                                         timing->interval / timing->revisit_interval);
        TRY(deskew_first_scan(self, tracked, current, velocity));
        request->predicted.pose = motion_predict(&tracked->motion, timing).pose;
        request->predicted.velocity = velocity;
        const double speed = vec3_norm(error.linear) +
                             vec3_norm(error.angular) * estimate->frame.characteristic_length;
        skewed = speed * timing->duration > ODOMETRY_TUNING.negligible_skew * estimate->resolution;
        TRY(odometry_prepare(self, &current->sweep.times, timing->partial,
                             twist_scale(velocity, timing->duration), NULL, &self->latest));
    }
    request->sweep = SWEEP_FITTED;
    TRY(odometry_locate(self, tracked, current, request, choice));
    estimate->recovered |= recovered;
    return LR_OK;
}
