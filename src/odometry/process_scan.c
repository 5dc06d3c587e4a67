/* Scan-to-map odometry, as in KISS-ICP (Vizzo et al. 2023): predict, deskew, register, update the
 * local map. A scan that does not fit starts a tentative tracker, which takes over if it lasts. */
#include "odometry/odometry.h"

#include "base/clock.h"
#include "odometry/tuning.h"

static prediction predict_by_wheels(const lr_odometry *self, const tracker *tracked,
                                    const scan_context *current)
{
    return wheel_prior_predict(&self->wheels, &tracked->motion, &current->sweep.timing,
                               current->step, (double[]){self->lead, current->sweep.lead});
}

static prediction predict_without_imu(const lr_odometry *self, const tracker *tracked,
                                      const scan_context *current)
{
    const scan_timing *timing = &current->sweep.timing;
    const prediction by_model = motion_predict(&tracked->motion, timing);
    if (!current->has_step || wheel_prior_is_rejected(&self->wheels))
        return by_model;
    /* A prior that leaps, as when its source is reset, would go unseen along a tunnel. */
    const prediction by_wheels = predict_by_wheels(self, tracked, current);
    return tracked->state != TRACKER_TRACKING ||
                   motion_is_possible(&tracked->motion, motion_longest_interval(timing), &by_model,
                                      &by_wheels.pose, 2 * ODOMETRY_TUNING.wheel_shift_slack)
               ? by_wheels
               : by_model;
}

prediction odometry_predict(const lr_odometry *self, const tracker *tracked,
                            const scan_context *current)
{
    return current->imu.aids ? current->imu.predicted : predict_without_imu(self, tracked, current);
}

lr_status odometry_prepare(lr_odometry *self, const point_times *times, bool partial,
                           twist sweep_twist, const sweep_warp *warp, timed_scan *out)
{
    const voxelize_options how = {&self->settings, self->active.map.geometry.voxel_size, partial,
                                  warp};
    TRY(voxelize_scan(&self->voxelizing, times, &how, &self->workers, out));
    out->sweep_twist = sweep_twist;
    return engine_prepare_timed(self->registration, out);
}

lr_status odometry_add_to_global_map(lr_odometry *self, const point_times *times,
                                     const sweep_warp *warp, const timed_scan *source,
                                     const rigid *pose)
{
    if (!self->settings.keep_map)
        return LR_OK;
    const double given = self->settings.map_voxel_size;
    const rigid in_world =
        self->global_is_untilted ? *pose : map_tilt_to_world(&self->imu.tilt, pose);
    return global_map_add(&self->global, times, warp, source->sweep_twist, &in_world,
                          given > 0 ? given : source->prepared.geometry.voxel_size / 2,
                          &self->settings);
}

/* A frame that waits for others shows too little to be fitted by itself, so the motion model is a
 * term of its fit. */
static lr_status fit_waiting_frame(scan_to_map_request *request, pose_estimate *estimate)
{
    prediction *predicted = &request->predicted;
    for (int i = 0; i < 6 && !predicted->is_measured; i++)
        predicted->information.at[i][i] = pow(
            i < 3 ? ODOMETRY_TUNING.waiting_shift_noise : ODOMETRY_TUNING.waiting_turn_noise, -2);
    predicted->is_measured = true;
    request->sweep = SWEEP_PREDICTED;
    request->start = START_NEAR;
    return scan_to_map_register(request, estimate);
}

lr_status odometry_locate(lr_odometry *self, tracker *tracked, scan_context *current,
                          scan_to_map_request *request, hypothesis_choice *choice)
{
    const double start = clock_seconds();
    const bool is_given = self->given_map && tracked == &self->active;
    if (!is_given)
        TRY(local_map_prepare(&tracked->map, self->registration));
    current->time_map += clock_seconds() - start;
    tracker_fill_request(tracked, request);
    if (is_given)
        request->map = self->given_map;
    if (!current->sweep.complete)
        return fit_waiting_frame(request, &choice->best);
    return choose_hypothesis(request, &tracked->history.alternative, self->settings.search, choice);
}

/* Fits the latest scan to a tracker's map. A complete sweep that fits takes the tracker on. */
static lr_status track(lr_odometry *self, tracker *tracked, scan_context *current,
                       pose_estimate *estimate)
{
    const joined_sweep *sweep = &current->sweep;
    scan_to_map_request request = {.registration = self->registration,
                                   .workers = &self->workers,
                                   .source = &self->latest,
                                   .timing = &sweep->timing,
                                   .predicted = odometry_predict(self, tracked, current)};
    if (current->imu.aids && !current->imu.has_gap)
        request.sweep = SWEEP_PREDICTED;
    hypothesis_choice choice;
    if (tracked->state == TRACKER_STARTING && tracked->first.cloud->count > 0 &&
        sweep->times.differ && sweep->complete)
        TRY(odometry_initialize(self, tracked, current, &request, &choice));
    else
        TRY(odometry_locate(self, tracked, current, &request, &choice));
    *estimate = choice.best;
    if (sweep->complete && imu_step_overrules(&current->imu, estimate, tracked != &self->active)) {
        estimate->grade = FIT_FAILED;
        estimate->report.doubts |= LR_DOUBT_DISAGREEMENT;
    }
    if (estimate->grade == FIT_FAILED || !sweep->complete)
        return LR_OK;

    const double start = clock_seconds();
    const prediction by_wheels = predict_by_wheels(self, tracked, current);
    const bool checks_wheels =
        current->has_step && estimate->grade == FIT_GOOD && tracked->state != TRACKER_LOST;
    if (tracked == &self->active || tracked->history.scans + 1 == ODOMETRY_TUNING.scans_to_restart)
        TRY(odometry_add_to_global_map(self, &sweep->times, imu_step_warp(&current->imu),
                                       &self->latest, &estimate->pose));
    TRY(tracker_update(tracked, &request, &choice, (size_t)self->settings.max_local_points));
    estimate->velocity = tracked->motion.velocity;
    if (checks_wheels)
        wheel_prior_check(&self->wheels, &by_wheels, current->step, estimate);
    current->time_map += clock_seconds() - start;
    return LR_OK;
}

static void report_prediction(const prediction *predicted, pose_estimate *estimate)
{
    estimate->pose = predicted->pose;
    estimate->velocity = predicted->velocity;
}

static lr_status start_drive(lr_odometry *self, scan_context *current, const prediction *predicted)
{
    current->estimate =
        (pose_estimate){.grade = FIT_GOOD, .report = {.overlap = 1, .agreement = 1}};
    report_prediction(predicted, &current->estimate);
    if (!current->sweep.complete)
        return LR_OK;
    TRY(odometry_add_to_global_map(self, &current->sweep.times, NULL, &self->latest,
                                   &predicted->pose));
    return odometry_start_tracker(self, &self->active, current, predicted);
}

/* A scan that does not fit the active tracker may be rubbish, or the first of a new place. */
static lr_status track_tentatively(lr_odometry *self, scan_context *current,
                                   const prediction *predicted)
{
    pose_estimate aside = {.grade = FIT_FAILED};
    if (self->tentative.state != TRACKER_EMPTY)
        TRY(track(self, &self->tentative, current, &aside));
    if (aside.grade != FIT_FAILED) {
        current->restarted = self->tentative.history.scans == ODOMETRY_TUNING.scans_to_restart;
        return LR_OK;
    }
    timed_scan_deskew(&self->latest,
                      twist_scale(predicted->velocity, current->sweep.timing.duration),
                      &self->workers);
    TRY(odometry_start_tracker(self, &self->tentative, current, predicted));
    /* In a tunnel it would otherwise cling to traffic. */
    self->tentative.history.degenerate = self->active.history.degenerate;
    return LR_OK;
}

static lr_status handle_tracking_loss(lr_odometry *self, scan_context *current,
                                      const prediction *predicted)
{
    report_prediction(predicted, &current->estimate);
    if (!current->sweep.complete)
        return LR_OK;
    if (self->latest.count > 0)
        TRY(track_tentatively(self, current, predicted));
    else
        self->tentative.state = TRACKER_EMPTY;
    tracker_extrapolate(&self->active, &current->sweep.timing, predicted);
    if (current->restarted) {
        const tracker abandoned = self->active;
        self->active = self->tentative;
        self->tentative = abandoned;
        self->tentative.state = TRACKER_EMPTY;
        current->estimate.pose = self->active.motion.pose;
        current->estimate.velocity = self->active.motion.velocity;
    }
    return LR_OK;
}

static lr_status prepare_latest(lr_odometry *self, scan_context *current,
                                const prediction *predicted)
{
    const double start = clock_seconds();
    const joined_sweep *sweep = &current->sweep;
    TRY(odometry_prepare(self, &sweep->times, sweep->timing.partial,
                         twist_scale(predicted->velocity, sweep->timing.duration),
                         imu_step_warp(&current->imu), &self->latest));
    current->time_prepare += clock_seconds() - start;
    return LR_OK;
}

/* A scan that does not fit with the IMU gets a second try without. */
static lr_status track_actively(lr_odometry *self, scan_context *current)
{
    TRY(track(self, &self->active, current, &current->estimate));
    if (current->estimate.grade != FIT_FAILED || !current->imu.aids || !current->sweep.complete)
        return LR_OK;
    current->imu.aids = false;
    const prediction alone = odometry_predict(self, &self->active, current);
    TRY(prepare_latest(self, current, &alone));
    return track(self, &self->active, current, &current->estimate);
}

static prediction predict(lr_odometry *self, scan_context *current)
{
    const prediction alone = predict_without_imu(self, &self->active, current);
    imu_fusion_predict(&self->imu, &current->sweep, &self->active,
                       alone.is_measured ? &alone : NULL, &current->imu);
    current->has_usable_step = alone.is_measured;
    odometry_level(self);
    return current->imu.aids ? current->imu.predicted : alone;
}

lr_status odometry_process_scan(lr_odometry *self, scan_context *current)
{
    const prediction predicted = predict(self, current);
    TRY(prepare_latest(self, current, &predicted));

    if (self->latest.count == 0)
        current->estimate.report.doubts = LR_DOUBT_NO_PAIRS;
    else if (self->active.state == TRACKER_EMPTY)
        return start_drive(self, current, &predicted);
    else
        TRY(track_actively(self, current));
    if (current->estimate.grade == FIT_FAILED)
        return handle_tracking_loss(self, current, &predicted);
    if (current->sweep.complete)
        self->tentative.state = TRACKER_EMPTY;
    return LR_OK;
}
