/* Scan-to-map odometry, as in KISS-ICP (Vizzo et al. 2023): predict, deskew, register, update the
 * local map. A scan that does not fit starts a tentative tracker, which takes over if it lasts. */
#include "odometry/odometry.h"

#include "base/clock.h"
#include "odometry/tuning.h"

static prediction predict(const lr_odometry *self, const tracker *tracked,
                          const scan_context *current)
{
    const motion_model *model = &tracked->state.motion;
    return current->has_step
               ? motion_predict_from_prior(model, &current->timing, current->step,
                                           odometry_lead(self, current->timing.duration))
               : motion_predict(model, &current->timing);
}

static lr_status prepare(lr_odometry *self, const point_times *times, bool partial,
                         twist sweep_twist, timed_scan *out)
{
    const double voxel_size = self->active.state.scans ? self->active.map.geometry.voxel_size : 0;
    const voxelize_options how = {&self->settings, voxel_size, partial};
    TRY(voxelize_scan(&self->voxelizing, times, &how, &self->workers, out));
    out->sweep_twist = sweep_twist;
    return engine_prepare_timed(self->registration, out);
}

static lr_status prepare_latest(lr_odometry *self, const scan_context *current, twist velocity)
{
    return prepare(self, &current->times, current->timing.partial,
                   twist_scale(velocity, current->timing.duration), &self->latest);
}

static lr_status add_keyframe(const lr_odometry *self, tracker *tracked, const timed_scan *source,
                              const rigid *pose)
{
    const size_t wanted =
        MAX(ODOMETRY_TUNING.map_scans * source->count, ODOMETRY_TUNING.min_map_points);
    const bool suits =
        tracked->map.count > 0 &&
        (double)wanted < ODOMETRY_TUNING.map_size_hysteresis * (double)tracked->map_size;
    const size_t automatic = suits ? tracked->map_size : wanted;
    const size_t given = (size_t)self->settings.max_local_points;
    TRY(local_map_add(&tracked->map, &source->prepared, pose, given ? given : automatic));
    tracked->map_size = automatic;
    tracked->state.keyframe_pose = *pose;
    tracked->state.keyframe_overlap = 0;
    return LR_OK;
}

static lr_status restart_local_map(const lr_odometry *self, tracker *tracked,
                                   const timed_scan *source, const rigid *pose)
{
    const size_t count = tracked->map.count;
    tracked->map.count = 0;
    const lr_status status = add_keyframe(self, tracked, source, pose);
    if (status != LR_OK)
        tracked->map.count = count;
    return status;
}

static lr_status add_to_global_map(lr_odometry *self, const point_times *times,
                                   const timed_scan *source, const rigid *pose)
{
    if (!self->settings.keep_map)
        return LR_OK;
    const double given = self->settings.map_voxel_size;
    return global_map_add(&self->global, times, source->sweep_twist, pose,
                          given > 0 ? given : source->prepared.geometry.voxel_size / 2,
                          &self->settings);
}

static lr_status start_tracker(lr_odometry *self, tracker *tracked, const scan_context *current,
                               const prediction *predicted)
{
    static const double IDENTITY[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    tracked->state.scans = 0;
    tracked->first_scan_duration = current->timing.duration;
    tracked->first_scan_pose =
        se3_plus(&predicted->pose,
                 twist_scale(predicted->velocity, -odometry_lead(self, current->timing.duration)));
    cloud_clear(tracked->first_scan);
    if (current->times.differ)
        TRY(lr_cloud_transform(current->times.cloud, IDENTITY, tracked->first_scan));
    TRY(restart_local_map(self, tracked, &self->latest, &predicted->pose));
    tracked->state = (tracker_state){.scans = 1,
                                     .motion = {.pose = predicted->pose,
                                                .velocity = predicted->velocity,
                                                .mean_velocity = predicted->velocity},
                                     .keyframe_pose = predicted->pose};
    return LR_OK;
}

static lr_status register_to_local_map(lr_odometry *self, tracker *tracked, scan_context *current,
                                       const scan_to_map_request *request, pose_estimate *estimate)
{
    const double start = clock_seconds();
    TRY(local_map_prepare(&tracked->map, self->registration));
    current->time_map += clock_seconds() - start;
    return tracker_register(tracked, self->registration, *request, self->settings.search, estimate);
}

/* Deskews a tracker's first scan by the velocity that the second has shown. The pose that was
 * reported for it stays as it is. */
static lr_status deskew_first_scan(lr_odometry *self, tracker *tracked, const scan_context *current,
                                   twist velocity)
{
    const point_times times = odometry_times_of(self, tracked->first_scan);
    motion_model *motion = &tracked->state.motion;
    /* The first scan could not know the period. */
    const double duration =
        isnan(times.duration) ? current->timing.duration : tracked->first_scan_duration;
    const double lead = odometry_lead(self, duration);
    const rigid pose = se3_plus(&tracked->first_scan_pose, twist_scale(velocity, lead));
    TRY(prepare(self, &times, false, twist_scale(velocity, duration), &self->first_scan));
    if (self->first_scan.count == 0)
        return LR_OK;
    if (tracked == &self->active) {
        self->global.side = 0;
        TRY(add_to_global_map(self, &times, &self->first_scan, &pose));
    }
    TRY(restart_local_map(self, tracked, &self->first_scan, &pose));
    motion->pose = se3_plus(&pose, twist_scale(velocity, motion->seconds_extrapolated));
    motion->velocity = motion->mean_velocity = velocity;
    return LR_OK;
}

/* Two scans that are skewed alike still show the velocity, and better once both are deskewed. */
static lr_status initialize_velocity(lr_odometry *self, tracker *tracked, scan_context *current,
                                     scan_to_map_request *request, pose_estimate *estimate)
{
    const scan_timing *timing = &current->timing;
    if (current->has_step) {
        TRY(deskew_first_scan(self, tracked, current, request->predicted.velocity));
        request->predicted = predict(self, tracked, current);
    }
    request->estimate_sweep_twist = false;
    bool recovered = false, skewed = true;
    for (int round = 0; round < ODOMETRY_TUNING.max_initialization_rounds && skewed; round++) {
        TRY(register_to_local_map(self, tracked, current, request, estimate));
        if (!pose_estimate_is_valid(estimate))
            return LR_OK;
        recovered |= estimate->recovered;
        /* The error built up between two sights of the same place. */
        const twist error = twist_add(estimate->velocity, request->predicted.velocity, -1);
        const twist velocity = twist_add(request->predicted.velocity, error,
                                         timing->interval / timing->revisit_interval);
        TRY(deskew_first_scan(self, tracked, current, velocity));
        request->predicted = motion_predict(&tracked->state.motion, timing);
        request->predicted.by_prior = current->has_step;
        const double speed = vec3_norm(error.linear) +
                             estimate->frame.characteristic_length * vec3_norm(error.angular);
        skewed = speed * timing->duration > ODOMETRY_TUNING.negligible_skew * estimate->resolution;
        if (skewed)
            TRY(prepare_latest(self, current, velocity));
    }
    request->estimate_sweep_twist = true;
    TRY(register_to_local_map(self, tracked, current, request, estimate));
    estimate->recovered |= recovered;
    return LR_OK;
}

/* Registers the scan to the local map, and adds it as a keyframe if need be. It leaves the tracker
 * as it is unless the estimate is valid. */
static lr_status track(lr_odometry *self, tracker *tracked, scan_context *current,
                       pose_estimate *estimate)
{
    scan_to_map_request request = {.source = &self->latest,
                                   .map = &tracked->map.target,
                                   .model = &tracked->state.motion,
                                   .timing = &current->timing,
                                   .predicted = predict(self, tracked, current),
                                   .estimate_sweep_twist = true,

                                   .workers = &self->workers};
    if (tracked->state.scans == 1 && tracked->first_scan->count > 0 && current->times.differ)
        TRY(initialize_velocity(self, tracked, current, &request, estimate));
    else
        TRY(register_to_local_map(self, tracked, current, &request, estimate));
    if (!pose_estimate_is_valid(estimate))
        return LR_OK;

    const double start = clock_seconds();
    if (tracked == &self->active || tracked->state.scans + 1 == ODOMETRY_TUNING.scans_to_restart)
        TRY(add_to_global_map(self, &current->times, &self->latest, &estimate->pose));
    const bool is_keyframe = tracker_needs_keyframe(tracked, &self->latest, estimate);
    if (is_keyframe)
        TRY(add_keyframe(self, tracked, &self->latest, &estimate->pose));
    tracker_update(tracked, &request, estimate, is_keyframe);
    current->time_map += clock_seconds() - start;
    return LR_OK;
}

static void extrapolate(const lr_odometry *self, tracker *tracked, const scan_context *current)
{
    const prediction predicted = predict(self, tracked, current);
    tracked->state.motion.pose = predicted.pose;
    tracked->state.motion.velocity = predicted.velocity;
    tracked->state.motion.seconds_extrapolated += current->timing.interval;
    tracked->state.predicted_well = false;
}

/* The scan does not fit the active tracker. It may be rubbish, or the first of a new place. */
static lr_status handle_tracking_loss(lr_odometry *self, scan_context *current,
                                      const prediction *predicted)
{
    pose_estimate aside = {.report.doubts = LR_DOUBT_NO_PAIRS};
    if (self->tentative.state.scans > 0)
        TRY(track(self, &self->tentative, current, &aside));
    if (!pose_estimate_is_valid(&aside)) {
        timed_scan_deskew(&self->latest, twist_scale(predicted->velocity, current->timing.duration),
                          &self->workers);
        TRY(start_tracker(self, &self->tentative, current, predicted));
        self->tentative.state.degenerate =
            self->active.state.degenerate; /* or it would cling to traffic */
    }
    extrapolate(self, &self->active, current);
    current->restarted = self->tentative.state.scans == ODOMETRY_TUNING.scans_to_restart;
    if (current->restarted) {
        const tracker abandoned = self->active;
        self->active = self->tentative;
        self->tentative = abandoned;
        self->tentative.state.scans = 0;
    }
    return LR_OK;
}

lr_status odometry_process_scan(lr_odometry *self, scan_context *current)
{
    const double start = clock_seconds();
    const prediction predicted = predict(self, &self->active, current);
    /* A prior that leaps would spoil the normals. */
    const motion_model *model = &self->active.state.motion;
    const twist velocity = model->knows_velocity ? model->velocity : predicted.velocity;
    TRY(prepare_latest(self, current, velocity));
    current->time_prepare = clock_seconds() - start;

    if (self->latest.count == 0) {
        current->estimate.report.doubts = LR_DOUBT_NO_PAIRS;
        extrapolate(self, &self->active, current);
        self->tentative.state.scans = 0;
        return LR_OK;
    }
    if (self->active.state.scans == 0) {
        current->estimate.report = (lr_registration_result){.overlap = 1, .agreement = 1};
        TRY(add_to_global_map(self, &current->times, &self->latest, &predicted.pose));
        return start_tracker(self, &self->active, current, &predicted);
    }
    TRY(track(self, &self->active, current, &current->estimate));
    if (!pose_estimate_is_valid(&current->estimate))
        return handle_tracking_loss(self, current, &predicted);
    self->tentative.state.scans = 0;
    return LR_OK;
}
