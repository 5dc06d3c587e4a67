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
    return degeneracy_test(&self->task, &self->run.allowed, 1, &self->scratch, judged);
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

/* A pose that the fine registration reached, with what speaks for it. */
typedef struct judged_pose {
    verdict judged;
    confidence_terms terms;

} judged_pose;

/* A small sample settles a clear case. */
static lr_status weigh_evidence(engine *self, judged_pose *out)
{
    const rigid pose = engine_state_of(self).pose;
    const match_support support = hypotheses_support(&self->global.set, &pose);
    const size_t samples[] = {REGISTER_TUNING.quick_points, REGISTER_TUNING.evidence_points};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        pose_evidence evidence;
        TRY(evidence_gather(&self->evidence, &self->task, &pose, samples[i], &evidence));
        out->terms = confidence_with_matches(
            confidence_terms_of(&evidence, &out->judged, self->settings.lock, &pose), support);
        if (confidence_log_odds(&out->terms) > REGISTER_TUNING.clear_log_odds)
            break;
    }
    return LR_OK;
}

/* At partial overlap the wide warm-up can drag a good guess away. So while in doubt, this refines
 * the guess without it too, and keeps the likelier pose. */
static lr_status reconsider_warm_up(engine *self, const icp_run *plan, judged_pose *wide,
                                    lr_registration_result *result)
{
    const icp_run first = self->run;
    const double log_odds = confidence_log_odds(&wide->terms), cost = result->cost;
    if (plan->warmed_up || confidence_alone(&wide->terms) > REGISTER_TUNING.sure_confidence ||
        clock_seconds() >= plan->deadline ||
        delta_distance(&self->task.frame, &first.delta, &first.start) <
            REGISTER_TUNING.converged_distance * self->task.resolution)
        return LR_OK;
    self->run = *plan;
    self->run.warmed_up = true;
    judged_pose narrow;
    TRY(fine_registration(self, &narrow.judged, result));
    TRY(weigh_evidence(self, &narrow));
    const bool differs = delta_distance(&self->task.frame, &first.delta, &self->run.delta) >
                         REGISTER_TUNING.converged_distance * self->task.resolution;
    if (differs && self->run.stop_reason != LR_STOP_NO_PAIRS &&
        confidence_log_odds(&narrow.terms) + REGISTER_TUNING.guess_log_odds > log_odds) {
        *wide = narrow;
        return LR_OK;
    }
    self->run = first;
    result->cost = cost;
    truncated_cost_at(self, &first.delta);
    return LR_OK;
}

/* The confidence, and the doubts that follow from it. */
static lr_status conclude(engine *self, judged_pose *found, bool is_ambiguous,
                          lr_registration_result *result)
{
    verdict *judged = &found->judged;
    const rigid pose = engine_state_of(self).pose;
    /* Along a degenerate direction too, other poses fit just as well. */
    const bool has_equal_rival = is_ambiguous || judged->degenerate.count > 0;
    double own_confidence = confidence_alone(&found->terms);
    judged->confidence = confidence_of(
        &found->terms,
        has_equal_rival ? &found->terms : hypotheses_best_rival(&self->global.set, &pose));
    /* The model was fitted on surfaces, and says nothing of a handful of points. */
    if (judged->is_point_set || judged->doubts & LR_DOUBT_NO_PAIRS) {
        own_confidence = judged->is_point_set;
        judged->confidence = has_equal_rival ? own_confidence / 2 : own_confidence;
    }

    /* The model has seen no pose that a lock holds off, which the inlier ratio shows. */
    if (self->settings.lock && judged->doubts & LR_DOUBT_DISAGREEMENT)
        own_confidence = judged->confidence = fmin(judged->confidence, judged->agreement);

    /* A degenerate pose is in doubt anyway. Its inlier ratio says if it is in other ways too. */
    if (!(judged->doubts & (LR_DOUBT_NO_PAIRS | LR_DOUBT_WEAK_DIRECTIONS))) {
        const double least = self->settings.min_confidence;
        judged->doubts = is_ambiguous || judged->confidence < least ? LR_DOUBT_AMBIGUITY : 0;
        if (own_confidence < least)
            judged->doubts = LR_DOUBT_DISAGREEMENT;
    }
    return engine_finish(self, judged, result);
}

lr_status engine_align(engine *self, const prepared_scan *source, const rigid *guess,
                       double deadline, lr_registration_result *result)
{
    const double start = clock_seconds();
    TRY(engine_begin(self, source, guess, deadline));

    search_summary search;
    TRY(global_registration(&self->global, SEARCH_SCALES, &self->run, &search));
    result->coarse = search.coarse;
    result->candidates = search.tried;
    result->search_voxel_size = search.voxel_size;
    result->feature_radius = search.feature_radius;
    result->time_search = clock_seconds() - start;

    const icp_run plan = self->run;
    result->guess_cost = truncated_cost_at(self, &plan.start);
    result->time_refine = clock_seconds() - start - result->time_search;
    judged_pose found;
    TRY(fine_registration(self, &found.judged, result));
    TRY(weigh_evidence(self, &found));
    TRY(reconsider_warm_up(self, &plan, &found, result));

    TRY(conclude(self, &found, search.ambiguous, result));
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
    judged_pose found;
    TRY(degeneracy_test(&self->task, &self->unlocked, 1, &self->scratch, &found.judged));
    TRY(weigh_evidence(self, &found));
    TRY(conclude(self, &found, false, result));
    result->time_verdict = clock_seconds() - start;
    return LR_OK;
}
