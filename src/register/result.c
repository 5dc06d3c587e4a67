#include "register/result.h"

#include "register/covariance.h"
#include "register/tuning.h"

static void report_pose(const delta_frame *frame, const icp_run *run,
                        lr_registration_result *result)
{
    const rigid pose = delta_pose(frame, &run->delta);
    const vec3 pivot = rigid_apply(&pose, frame->pivot);
    rigid_export(&pose, result->T_target_source);
    memcpy(result->pivot, pivot.at, sizeof result->pivot);
    result->stop_reason = run->stop_reason;
    result->iterations = run->iterations;
    result->max_distance = run->fine.max_correspondence_distance;
    result->robust_scale = run->fine.objective.scale;
    result->tolerance = run->tolerance;
    result->cell_size = run->fine.rule.cells ? run->fine.rule.cells->side : 0;
}

static void report_scans(const prepared_scan *source, const prepared_scan *target,
                         lr_registration_result *result)
{
    result->voxel_size = target->geometry.voxel_size;
    result->source_voxel_size = source->geometry.voxel_size;
    result->source_points = (int64_t)prepared_scan_size(source);
    result->target_points = (int64_t)prepared_scan_size(target);
    result->source_ignored = (int64_t)source->ignored;
    result->target_ignored = (int64_t)target->ignored;
}

static void report_verdict(const verdict *judged, const pose_covariance *uncertainty,
                           lr_registration_result *result)
{
    result->doubts = judged->doubts;
    if (result->stop_reason == LR_STOP_NO_PAIRS)
        result->doubts |= LR_DOUBT_NO_PAIRS;
    if (result->stop_reason == LR_STOP_MAX_ITERATIONS ||
        result->stop_reason == LR_STOP_TIME_BUDGET || !uncertainty->converged)
        result->doubts |= LR_DOUBT_NOT_CONVERGED;
    result->trusted = result->doubts == 0;
    result->overlap = judged->overlap;
    result->fitness = judged->fitness;
    result->rmse = sqrt(judged->fitness);
    result->agreement = judged->agreement;
    /* The model was fitted on refined poses, and is too kind to a given one that is a little off.
     */
    const bool is_off = result->stop_reason == LR_STOP_SCORED && !uncertainty->converged;
    result->confidence = fmin(judged->confidence, is_off ? 0.5 : 1);
    memcpy(result->covariance, &uncertainty->covariance, sizeof result->covariance);
    result->weak_direction_count = judged->degenerate.count;
    for (int i = 0; i < judged->degenerate.count; i++) {
        const vec6 direction = mat6_row(&judged->degenerate.rows, i);
        for (int j = 0; j < 6; j++)
            result->weak_directions[6 * i + j] =
                direction.at[j] / sqrt(vec6_dot(&direction, &direction));
    }
}

/* A pose that another method stopped at, or that the caller gave, can be some way from where the
 * surfaces meet, and still have enough of them agree. A few steps of GICP show that. */
static lr_status check_convergence(problem *task, const icp_run *run, pose_covariance *uncertainty)
{
    const bool by_gicp =
        run->fine.objective.method == LR_METHOD_GICP && run->stop_reason == LR_STOP_CONVERGED;
    if (by_gicp || !uncertainty->converged)
        return LR_OK;
    icp_run check = *run;
    check.fine = reference_stage(task->resolution, true, 4 * task->resolution, run->warm_up.stride);
    check.warmed_up = true;
    check.iterations = 0;
    check.max_iterations = REGISTER_TUNING.check_iterations;
    check.tolerance = REGISTER_TUNING.converged_distance * task->resolution / 10;
    check.deadline = INFINITY;
    TRY(icp_refine(task, &check));
    uncertainty->converged = delta_distance(&task->frame, &run->delta, &check.delta) <
                             REGISTER_TUNING.converged_distance * task->resolution;
    return LR_OK;
}

lr_status fill_result(problem *task, const icp_run *run, const subspace *unlocked,
                      const verdict *judged, lr_registration_result *result)
{
    pose_covariance uncertainty = estimate_covariance(
        task, &run->delta, run->fine.max_correspondence_distance, unlocked, &judged->degenerate);
    if (judged->doubts == 0)
        TRY(check_convergence(task, run, &uncertainty));
    report_scans(task->pairs.source, task->pairs.target, result);
    report_pose(&task->frame, run, result);
    report_verdict(judged, &uncertainty, result);
    return LR_OK;
}
