/* Initialisation with an IMU whose mount is given. In hard motion, the first two scans are
 * registered twice: with the IMU's deskewing, and by the LiDAR alone. The IMU is admitted at once
 * if it fits clearly better. So a drive can start within a hard swing, and a wrong mount does it no
 * harm. */
#include "odometry/odometry.h"

#include "odometry/imu/tuning.h"
#include "odometry/tuning.h"

/* Makes the first scan the tracker's map, for a sensor that set off from `start`. */
static lr_status map_first_scan(lr_odometry *self, tracker *tracked, const inertial_state *start,
                                rigid *pose)
{
    const first_scan *first = &self->active.first;
    const imu_readings *readings = &self->imu.readings;
    const inertial_state middle = inertial_state_at(start, readings, start->time + first->lead);
    sweep_warp warp;
    sweep_warp_make(&warp, &middle, readings, first->duration);
    *pose = middle.pose;
    TRY(odometry_prepare(self, &first->times, false, twist_scale(warp.velocity, first->duration),
                         &warp, &self->first_scan));
    if (self->first_scan.count == 0)
        return LR_OK;
    if (tracked == &self->active) {
        self->global.side = 0;
        TRY(odometry_add_to_global_map(self, &first->times, &warp, &self->first_scan, pose));
    }
    return tracker_redo_first_scan(tracked, &self->first_scan, pose, warp.velocity,
                                   (size_t)self->settings.max_local_points);
}

/* Each round corrects the first velocity by how far the fit is from the prediction. */
static lr_status locate_by_imu(lr_odometry *self, tracker *tracked, scan_context *current,
                               inertial_filter start, scan_to_map_request *request,
                               hypothesis_choice *choice)
{
    const joined_sweep *sweep = &current->sweep;
    const pose_estimate *estimate = &choice->best;
    imu_step *step = &current->imu;
    const double seconds = step->time - start.state.time - self->active.first.lead;
    request->sweep = SWEEP_PREDICTED;
    for (int round = 0; round < ODOMETRY_TUNING.max_initialization_rounds; round++) {
        rigid first_pose;
        TRY(map_first_scan(self, tracked, &start.state, &first_pose));
        step->filter = start;
        imu_step_propagate(step, &self->imu, tracked);
        imu_step_predict(step, &self->imu.readings, sweep);
        request->predicted = step->predicted;
        TRY(odometry_prepare(self, &sweep->times, sweep->timing.partial,
                             twist_scale(step->warp.velocity, sweep->timing.duration), &step->warp,
                             &self->latest));
        TRY(odometry_locate(self, tracked, current, request, choice));
        const vec3 error = vec3_sub(estimate->pose.translation, step->predicted.pose.translation);
        if (estimate->grade == FIT_FAILED ||
            vec3_norm(error) < IMU_TUNING.gate_slack * estimate->resolution)
            break;
        start.state.velocity = vec3_add(start.state.velocity, vec3_scale(error, 1 / seconds));
    }
    return LR_OK;
}

/* In gentle motion the two fits differ only by luck, and the better score may be a false one. */
static bool needs_imu_to_start(const lr_odometry *self, const imu_step *step)
{
    const first_scan *first = &self->active.first;
    if (!step->predicts || step->has_gap || isnan(first->times.duration) ||
        !(step->time > self->imu.filter.state.time + first->lead))
        return false;
    const scan_geometry *geometry = &self->latest.prepared.geometry;
    const twist motion = se3_minus(&self->imu.filter.state.pose, &step->predicted.pose);
    return vec3_norm(motion.angular) > IMU_TUNING.hard_turn ||
           sweep_warp_size(&step->warp, geometry->size.radius) >
               IMU_TUNING.hard_warp * geometry->voxel_size;
}

lr_status odometry_initialize(lr_odometry *self, tracker *tracked, scan_context *current,
                              scan_to_map_request *request, hypothesis_choice *choice)
{
    imu_step *step = &current->imu;
    if (tracked != &self->active || !needs_imu_to_start(self, step))
        return odometry_initialize_velocity(self, tracked, current, request, choice);

    /* The tentative tracker has nothing to lose yet, and lends its map to the trial. */
    tracker *trial = &self->tentative;
    inertial_filter start = self->imu.filter;
    scan_to_map_request trial_request = *request;
    hypothesis_choice by_imu = {0};
    const imu_step on_probation = *step;
    const twist sweep_twist = self->latest.sweep_twist;
    start.state.velocity =
        mat3_apply(&start.state.pose.rotation, request->predicted.velocity.linear);
    if (trial->state == TRACKER_EMPTY) {
        TRY(tracker_start(trial, &self->latest, &request->predicted, 0));
        const lr_status status =
            locate_by_imu(self, trial, current, start, &trial_request, &by_imu);
        trial->state = TRACKER_EMPTY;
        TRY(status);
        *step = on_probation;
        TRY(odometry_prepare(self, &current->sweep.times, current->sweep.timing.partial,
                             sweep_twist, NULL, &self->latest));
    }
    TRY(odometry_initialize_velocity(self, tracked, current, request, choice));
    if (by_imu.best.grade != FIT_GOOD || by_imu.best.degenerate.count > 0 ||
        !trial_request.predicted.is_inertial ||
        (choice->best.grade == FIT_GOOD &&
         by_imu.best.score < ODOMETRY_TUNING.fallback_score_ratio * choice->best.score))
        return LR_OK;
    TRY(locate_by_imu(self, tracked, current, start, request, choice));
    step->aids = true;
    return LR_OK;
}
