#include "odometry/imu/fusion.h"

#include "odometry/imu/tuning.h"

static const lr_imu_doubt_flags MOUNT_FAULTS = LR_IMU_DOUBT_WRONG_MOUNT | LR_IMU_DOUBT_MIRRORED;

/* ---- Before the fit ---- */

/* A map drifts each time that the scene in it is replaced. A young one drifts far more, since its
 * few rings draw those of the next scans onto themselves. */
void imu_step_propagate(imu_step *step, const imu_fusion *fusion, const tracker *tracked)
{
    const vec3 before = step->filter.state.pose.translation;
    inertial_filter_propagate(&step->filter, &fusion->readings, step->time);
    const double metres = vec3_norm(vec3_sub(step->filter.state.pose.translation, before)),
                 scenes = fusion->scene_size > 0 ? metres / fusion->scene_size : 0,
                 youth = exp(-(double)tracked->history.scans / IMU_TUNING.young_map_scans);
    inertial_filter_drift(&step->filter,
                          pow(IMU_TUNING.map_tilt_walk, 2) * scenes +
                              pow(IMU_TUNING.young_map_tilt * youth, 2),
                          pow(IMU_TUNING.map_shift_walk, 2) * metres);
}

void imu_step_predict(imu_step *step, const imu_readings *readings, const joined_sweep *sweep)
{
    const inertial_state *state = &step->filter.state;
    sweep_warp_make(&step->warp, state, readings, sweep->times.differ ? sweep->timing.duration : 0);
    const mat6 covariance = inertial_filter_pose_covariance(&step->filter, vec3_of(0, 0, 0));
    step->predicted = (prediction){.pose = state->pose,
                                   .velocity = step->warp.velocity,
                                   .is_measured = true,
                                   .is_inertial = true,
                                   .information = pseudo_inverse(6, &covariance, 1e-14)};
    step->predicts = true;
}

/* Wheels keep their speed better than an accelerometer. Elsewhere the scans are better still. */
static bool measure_by_wheels(inertial_filter *filter, const prediction *by_wheels,
                              const subspace *degenerate)
{
    const pose_measurement wheels = {.pose = by_wheels->pose,
                                     .measured = *degenerate,
                                     .covariance =
                                         pseudo_inverse(6, &by_wheels->information, 1e-14)};
    if (degenerate->count == 0 ||
        inertial_filter_surprise(filter, &wheels) > IMU_TUNING.max_surprise)
        return false;
    inertial_filter_update(filter, &wheels);
    return true;
}

void imu_fusion_predict(imu_fusion *fusion, const joined_sweep *sweep, const tracker *tracked,
                        const prediction *by_wheels, imu_step *step)
{
    step->time = sweep->frame.time + sweep->lead;
    if (fusion->readings.added == 0)
        return;
    const inertial_state *state = &fusion->filter.state;
    const double since = step->time - state->time,
                 half = sweep->times.differ ? sweep->timing.duration / 2 : 0;
    const bool goes_on = fusion->running && since > 0 && since < IMU_TUNING.max_coasting;
    const double middle = step->time + (fusion->running ? state->clock_offset : 0);
    const imu_quality quality = imu_readings_quality(
        &fusion->readings, middle - fmax(half, goes_on ? since : 0), middle + half);
    step->doubts = quality.doubts;
    step->has_gap = quality.gap > IMU_TUNING.max_unfitted_gap;
    if (!imu_quality_is_usable(&quality))
        return;
    if (tracked->state == TRACKER_EMPTY)
        imu_fusion_start(fusion, sweep->frame.time, &tracked->motion.pose, (twist){0},
                         IMU_TUNING.first_speed);
    if (!goes_on || tracked->state == TRACKER_EMPTY)
        return;

    step->filter = fusion->filter;
    imu_step_propagate(step, fusion, tracked);
    step->used_wheels =
        by_wheels && measure_by_wheels(&step->filter, by_wheels, &tracked->history.degenerate);
    imu_step_predict(step, &fusion->readings, sweep);
    step->aids = step->admitted = fusion->probation <= 0 && tracked->state != TRACKER_STARTING;
}

/* ---- Judging ---- */

/* What the scan alone says. A scan that was not deskewed by the IMU is less exact by its warp. */
static pose_measurement measurement_of(const imu_step *step, const pose_estimate *estimate,
                                       double resolutions)
{
    const scan_term *term = &estimate->scan;
    const double length = estimate->frame.characteristic_length;
    const subspace all = subspace_unlocked(0, length);
    pose_measurement fit = {.pivot = estimate->frame.pivot,
                            .measured = subspace_without(&all, &estimate->degenerate),
                            .noise = hypot(resolutions * estimate->resolution,
                                           step->aids ? 0 : sweep_warp_size(&step->warp, length))};
    if (!(term->noise > 0))
        return (pose_measurement){.pose = estimate->pose};
    const mat6 inverse = subspace_inverse(&fit.measured, &term->hessian);
    vec6 step_alone = mat6_apply(&inverse, &term->gradient);
    for (int i = 0; i < 6; i++)
        step_alone.at[i] = -step_alone.at[i];
    fit.pose = delta_pose(&(delta_frame){.guess = term->pose, .pivot = fit.pivot}, &step_alone);
    mat6_add(&fit.covariance, &inverse, term->noise);
    return fit;
}

static double surprise_of(const imu_step *step, const pose_estimate *estimate)
{
    const pose_measurement fit = measurement_of(step, estimate, IMU_TUNING.gate_slack);
    return inertial_filter_surprise(&step->filter, &fit);
}

bool imu_step_overrules(const imu_step *step, const pose_estimate *estimate, bool tentative)
{
    return step->admitted && (step->aids || tentative || estimate->grade != FIT_GOOD) &&
           estimate->grade != FIT_FAILED &&
           !(surprise_of(step, estimate) < IMU_TUNING.max_surprise);
}

/* A chi-squared test of the innovation, and of its recent mean. */
static bool contradicts(imu_fusion *fusion, const imu_step *step, const pose_estimate *estimate)
{
    const double surprise = surprise_of(step, estimate);
    fusion->mean_surprise += IMU_TUNING.surprise_rate * (surprise - fusion->mean_surprise);
    return !(surprise < IMU_TUNING.max_surprise &&
             fabs(step->filter.state.clock_offset) < IMU_TUNING.max_clock_offset &&
             fusion->mean_surprise < IMU_TUNING.max_mean_surprise);
}

/* Uneven motion tests the IMU harder, and needs it sooner. A scan with a degenerate direction does
 * not count: with the velocity and gravity unknown along that, the pose would fly away. */
static void count_agreement(imu_fusion *fusion, const imu_step *step, const pose_estimate *estimate)
{
    const double uneven = sweep_warp_size(&step->warp, estimate->frame.characteristic_length) /
                          (IMU_TUNING.gate_slack * estimate->resolution);
    if (step->aids)
        fusion->probation = 0;
    else if (!(fusion->hand_eye_doubts & MOUNT_FAULTS) && estimate->grade == FIT_GOOD &&
             (estimate->degenerate.count == 0 || step->used_wheels))
        fusion->probation -= fmin(1 + uneven, IMU_TUNING.max_scan_weight);
    fusion->contradicted &= fusion->probation > 0;
}

/* ---- After the fit ---- */

/* The errors of successive blind steps are nearly the same error, so their deviations add up. A
 * step's variance is what it adds to that of the sum. */
static void anchor_blind_directions(imu_fusion *fusion, const pose_estimate *estimate,
                                    imu_step *step)
{
    const mat6 covariance = inertial_filter_pose_covariance(&fusion->filter, estimate->frame.pivot);
    double variance = 0;
    for (int i = 0; i < estimate->degenerate.count; i++) {
        const vec6 row = mat6_row(&estimate->degenerate.rows, i),
                   spread = mat6_apply(&covariance, &row);
        const vec3 shift = delta_translation(&row);
        variance = fmax(variance, vec6_dot(&row, &spread) / vec6_dot(&row, &row));
        if (vec3_dot(shift, shift) > 0.5)
            inertial_filter_anchor(&fusion->filter, vec3_unit(shift), estimate->pose.translation,
                                   IMU_TUNING.min_fit_noise * estimate->resolution);
    }
    const double before = fusion->blind_deviation;
    fusion->blind_deviation = estimate->degenerate.count > 0 ? before + sqrt(variance) : 0;
    step->blind_variance = variance + 2 * before * sqrt(variance);
}

static void correct(imu_fusion *fusion, const pose_estimate *estimate, imu_step *step)
{
    const pose_measurement fit = measurement_of(step, estimate, IMU_TUNING.min_fit_noise);
    const vec3 tilt = inertial_filter_update(&step->filter, &fit);
    fusion->filter = step->filter;
    anchor_blind_directions(fusion, estimate, step);
    fusion->scene_size = estimate->frame.characteristic_length;
    fusion->pending_tilt = vec3_add(fusion->pending_tilt, tilt);
    if (step->aids && !fusion->tilt.levelled) {
        map_tilt_undo(&fusion->tilt, fusion->pending_tilt, estimate->pose.translation);
        fusion->pending_tilt = vec3_of(0, 0, 0);
    }
    count_agreement(fusion, step, estimate);
}

static void calibrate(imu_fusion *fusion, const pose_estimate *estimate, const imu_step *step)
{
    const bool shows_turn =
        !step->aids && estimate->grade == FIT_GOOD && !estimate->jumped && estimate->scan.noise > 0;
    hand_eye_add(&fusion->turns, &fusion->readings, step->time,
                 shows_turn ? &estimate->pose.rotation : NULL);
    if (!fusion->running || fusion->probation > 0)
        fusion->hand_eye_doubts =
            hand_eye_solve(&fusion->turns,
                           fusion->has_given_mount ? &fusion->given_mount.rotation : NULL)
                .doubts;
}

static void follow_fit(imu_fusion *fusion, const pose_estimate *estimate, imu_step *step)
{
    if (step->predicts && !contradicts(fusion, step, estimate)) {
        correct(fusion, estimate, step);
        return;
    }
    if (step->predicts && estimate->grade == FIT_GOOD) {
        fusion->contradicted = true;
        fusion->running = false;
    }
    fusion->mean_surprise = fusion->blind_deviation = 0;
    step->blind_variance = UNDETERMINED_VARIANCE;
    if (fusion->running)
        imu_filter_resume(&fusion->filter, step->time, &estimate->pose, estimate->velocity,
                          IMU_TUNING.resumed_speed);
    else if (!(step->doubts & (LR_IMU_DOUBT_SILENT | LR_IMU_DOUBT_SATURATED)))
        imu_fusion_start(fusion, step->time, &estimate->pose, estimate->velocity,
                         IMU_TUNING.resumed_speed);
}

void imu_fusion_update(imu_fusion *fusion, const joined_sweep *sweep, const tracker *tracked,
                       const pose_estimate *estimate, bool restarted, imu_step *step)
{
    if (fusion->readings.added == 0 || !sweep->complete || isnan(step->time))
        return;
    calibrate(fusion, estimate, step);
    fusion->running &= !restarted; /* the new map may be tilted by any angle */
    if (estimate->grade != FIT_FAILED && tracked->state == TRACKER_TRACKING)
        follow_fit(fusion, estimate, step);

    const double coasted = step->time - fusion->filter.state.time;
    imu_readings_forget_before(
        &fusion->readings,
        step->time - IMU_TUNING.kept_seconds -
            (fusion->running ? fmin(fmax(coasted, 0), IMU_TUNING.max_coasting) : 0));
}

void imu_fusion_reset(imu_fusion *fusion)
{
    *fusion = (imu_fusion){.readings.samples = fusion->readings.samples,
                           .has_given_mount = fusion->has_given_mount,
                           .given_mount = fusion->given_mount};
}
