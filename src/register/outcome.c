#include "register/outcome.h"

#include "register/uncertainty.h"

enum { PROBE_ITERATIONS = 6 };

static void report_pose(const motion_frame *frame, const refinement *run,
                        lr_registration_result *result)
{
    const rigid pose = motion_pose(frame, &run->motion);
    const vec3 pivot = rigid_apply(&pose, frame->pivot);
    rigid_export(&pose, result->T_target_source);
    memcpy(result->pivot, pivot.at, sizeof result->pivot);
    result->stop_reason = run->stop_reason;
    result->iterations = run->iterations;
    result->max_distance = run->fine.reach;
    result->robust_scale = run->fine.goal.scale;
    result->tolerance = run->tolerance;
    result->cell_size = run->fine.rule.cells ? run->fine.rule.cells->side : 0;
}

static void report_verdict(const verdict *judged, const uncertainty *spread,
                           lr_registration_result *result)
{
    result->doubts = judged->doubts;
    if (result->stop_reason == LR_STOP_NO_PAIRS)
        result->doubts |= LR_DOUBT_NO_PAIRS;
    if (result->stop_reason == LR_STOP_MAX_ITERATIONS ||
        result->stop_reason == LR_STOP_TIME_BUDGET || !spread->settled)
        result->doubts |= LR_DOUBT_NOT_CONVERGED;
    result->trusted = result->doubts == 0;
    result->overlap = judged->overlap;
    result->fitness = judged->fitness;
    result->rmse = sqrt(judged->fitness);
    result->agreement = judged->agreement;
    memcpy(result->covariance, &spread->covariance, sizeof result->covariance);
    result->weak_direction_count = judged->weak.count;
    for (int i = 0; i < judged->weak.count; i++) {
        const vec6 direction = mat6_row(&judged->weak.rows, i);
        for (int j = 0; j < 6; j++)
            result->weak_directions[6 * i + j] =
                direction.at[j] / sqrt(vec6_dot(&direction, &direction));
    }
}

/* A pose that another method stopped at, or that the caller gave, can be some way from where the
 * surfaces meet, and still have enough of them agree. A few steps of GICP show that. */
static lr_status check_settled(problem *task, const refinement *run, uncertainty *spread)
{
    const bool by_gicp =
        run->fine.goal.method == LR_METHOD_GICP && run->stop_reason == LR_STOP_CONVERGED;
    if (by_gicp || !spread->settled)
        return LR_OK;
    refinement probe = *run;
    probe.fine = reference_pass(task->resolution, true, 4 * task->resolution, run->rough.stride);
    probe.warm = true;
    probe.iterations = 0;
    probe.max_iterations = PROBE_ITERATIONS;
    probe.tolerance = SETTLED_DISTANCE * task->resolution / 10;
    probe.deadline = INFINITY;
    TRY(refine(task, &probe));
    spread->settled = motion_distance(&task->frame, &run->motion, &probe.motion) <
                      SETTLED_DISTANCE * task->resolution;
    return LR_OK;
}

lr_status report_outcome(problem *task, const refinement *run, const subspace *unlocked,
                         const verdict *judged, lr_registration_result *result)
{
    uncertainty spread =
        uncertainty_at(task, &run->motion, run->fine.reach, unlocked, &judged->weak);
    if (judged->doubts == 0)
        TRY(check_settled(task, run, &spread));
    report_pose(&task->frame, run, result);
    report_verdict(judged, &spread, result);
    return LR_OK;
}
