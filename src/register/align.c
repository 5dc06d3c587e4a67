/* A whole registration: global registration, then ICP, the verdict, and solution remapping along
 * degenerate directions (Zhang, Kaess and Singh 2016). */
#include "base/clock.h"
#include "register/engine_parts.h"

static double truncated_cost_at(engine *self, const vec6 *delta)
{
    return problem_truncated_cost(&self->task, delta, self->run.fine.max_correspondence_distance);
}

/* Returns to the start if ICP found nothing better, and leaves the correspondences at the result.
 */
static void keep_lower_cost(engine *self, lr_registration_result *result)
{
    icp_run *run = &self->run;
    if (run->stop_reason != LR_STOP_NO_PAIRS) {
        result->cost = truncated_cost_at(self, &run->delta);
        if (result->cost <= result->guess_cost)
            return;
    }
    const bool converged =
        run->stop_reason == LR_STOP_CONVERGED || run->stop_reason == LR_STOP_OSCILLATION;
    if (converged && delta_distance(&self->task.frame, &run->delta, &run->start) >
                         REGISTER_TUNING.same_pose_distance * self->task.resolution)
        run->stop_reason = LR_STOP_NO_IMPROVEMENT;
    run->delta = run->start;
    result->cost = truncated_cost_at(self, &run->delta);
}

static lr_status refine_and_judge(engine *self, int max_iterations, verdict *judged,
                                  lr_registration_result *result)
{
    const double start = clock_seconds();
    self->run.max_iterations = max_iterations;
    TRY(icp_refine(&self->task, &self->run));
    keep_lower_cost(self, result);
    result->time_refine += clock_seconds() - start;
    return verdict_judge(&self->task, &self->run.allowed, 1, &self->scratch, judged);
}

/* Noise has moved the pose along the degenerate directions: takes that back, and refines the rest.
 */
static lr_status hold_degenerate_directions(engine *self, verdict *judged,
                                            lr_registration_result *result)
{
    subspace held = judged->degenerate;
    engine_hold(self, &held);
    TRY(refine_and_judge(self, self->settings.max_iterations, judged, result));
    subspace_join(&held, &judged->degenerate);
    judged->degenerate = held;
    judged->doubts |= LR_DOUBT_WEAK_DIRECTIONS;
    return LR_OK;
}

/* ICP can drift along degenerate directions without end, so a quarter of its iterations is kept
 * back until the verdict has named them. */
static lr_status fine_registration(engine *self, verdict *judged, lr_registration_result *result)
{
    const icp_run *run = &self->run;
    const int all = self->settings.max_iterations;
    if (!self->settings.hold_weak_directions)
        return refine_and_judge(self, all, judged, result);
    TRY(refine_and_judge(self, all - all / 4, judged, result));
    if (judged->degenerate.count == 0 && run->stop_reason == LR_STOP_MAX_ITERATIONS &&
        run->iterations < all)
        TRY(refine_and_judge(self, all, judged, result));
    if (judged->degenerate.count == 0 || run->stop_reason == LR_STOP_NO_PAIRS)
        return LR_OK;
    return hold_degenerate_directions(self, judged, result);
}

lr_status engine_align(engine *self, const prepared_scan *source, const rigid *guess,
                       double deadline, lr_registration_result *result)
{
    const double start = clock_seconds();
    TRY(engine_begin(self, source, guess, deadline));

    search_summary search;
    TRY(engine_search(self, &search));
    result->coarse = search.coarse;
    result->candidates = search.tried;
    result->search_voxel_size = search.voxel_size;
    result->feature_radius = search.feature_radius;
    result->time_search = clock_seconds() - start;

    result->guess_cost = truncated_cost_at(self, &self->run.start);
    result->time_refine = clock_seconds() - start - result->time_search;
    verdict judged;
    TRY(fine_registration(self, &judged, result));
    /* Beside a graver doubt, ambiguity says nothing new. */
    if (search.ambiguous && judged.doubts == 0)
        judged.doubts = LR_DOUBT_AMBIGUITY;

    TRY(engine_finish(self, &judged, result));
    result->time_verdict = clock_seconds() - start - result->time_search - result->time_refine;
    return LR_OK;
}

lr_status engine_score(engine *self, const prepared_scan *source, const rigid *pose,
                       lr_registration_result *result)
{
    const double start = clock_seconds();
    TRY(engine_begin(self, source, pose, INFINITY));
    self->run.stop_reason = LR_STOP_SCORED;
    result->coarse = LR_COARSE_NONE;
    result->cost = result->guess_cost = truncated_cost_at(self, &self->run.start);
    verdict judged;
    TRY(verdict_judge(&self->task, &self->unlocked, 1, &self->scratch, &judged));
    TRY(engine_finish(self, &judged, result));
    result->time_verdict = clock_seconds() - start;
    return LR_OK;
}
