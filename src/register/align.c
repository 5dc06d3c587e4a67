#include "register/align.h"

#include "base/clock.h"
#include "register/outcome.h"

/* In units of the resolution. Steps that end this near the guess have confirmed it. */
static const double SAME_POSE = 0.05;

/* Pairs the source at its final motion, which is the start if the steps found nothing better. */
static void settle(problem *task, refinement *run, lr_registration_result *result)
{
    if (run->stop_reason != LR_STOP_NO_PAIRS) {
        result->cost = problem_misfit(task, &run->motion, run->fine.reach);
        if (result->cost <= result->guess_cost)
            return;
    }
    const bool settled =
        run->stop_reason == LR_STOP_CONVERGED || run->stop_reason == LR_STOP_OSCILLATION;
    if (settled &&
        motion_distance(&task->frame, &run->motion, &run->start) > SAME_POSE * task->resolution)
        run->stop_reason = LR_STOP_NO_IMPROVEMENT;
    run->motion = run->start;
    result->cost = problem_misfit(task, &run->motion, run->fine.reach);
}

static lr_status refine_and_judge(aligner *work, refinement *run, verdict *judged,
                                  lr_registration_result *result)
{
    const double start = clock_seconds();
    TRY(refine(&work->task, run));
    settle(&work->task, run, result);
    result->time_refine += clock_seconds() - start;
    return verdict_judge(&work->task, &run->allowed, 1, &work->scratch, judged);
}

/* Noise has moved the pose along the weak directions: takes that back, and refines the rest. */
static lr_status hold_weak_directions(aligner *work, refinement *run, verdict *judged,
                                      lr_registration_result *result)
{
    subspace weak = judged->weak;
    run->allowed = subspace_without(&run->allowed, &weak);
    for (int i = 0; i < 6; i++)
        run->motion.at[i] -= run->start.at[i];
    run->motion = subspace_project(&run->allowed, &run->motion);
    for (int i = 0; i < 6; i++)
        run->motion.at[i] += run->start.at[i];
    TRY(refine_and_judge(work, run, judged, result));

    subspace_join(&weak, &judged->weak);
    judged->weak = weak;
    judged->doubts |= LR_DOUBT_WEAK_DIRECTIONS;
    return LR_OK;
}

/* Steps can drift along weak directions without end, so a quarter of them is kept back. */
static lr_status refine_and_hold(aligner *work, refinement *run, verdict *judged,
                                 lr_registration_result *result)
{
    const int all = run->max_iterations;
    run->max_iterations -= all / 4;
    TRY(refine_and_judge(work, run, judged, result));
    run->max_iterations = all;
    if (judged->weak.count == 0 && run->stop_reason == LR_STOP_MAX_ITERATIONS &&
        run->iterations < all)
        TRY(refine_and_judge(work, run, judged, result));
    if (judged->weak.count == 0 || run->stop_reason == LR_STOP_NO_PAIRS)
        return LR_OK;
    return hold_weak_directions(work, run, judged, result);
}

lr_status aligner_run(aligner *work, const request *asked, lr_registration_result *result)
{
    const double start = clock_seconds();
    problem *task = &work->task;
    TRY(problem_begin(task, asked));
    refinement run = refinement_plan(task, asked->settings, asked->deadline);
    const subspace unlocked = run.allowed;
    search_outcome found;
    TRY(search_start(&work->search, asked, task, &work->scratch, &run, &found));
    result->coarse = found.coarse;
    result->candidates = found.tried;
    result->search_voxel_size = found.voxel_size;
    result->feature_radius = found.feature_radius;
    result->time_search = clock_seconds() - start;

    result->guess_cost = problem_misfit(task, &run.start, run.fine.reach);
    result->time_refine = clock_seconds() - start - result->time_search;
    verdict judged;
    TRY((asked->settings->hold_weak_directions ? refine_and_hold
                                               : refine_and_judge)(work, &run, &judged, result));
    /* Beside a graver doubt, a rival says nothing new. */
    if (found.ambiguous && judged.doubts == 0)
        judged.doubts = LR_DOUBT_AMBIGUITY;
    TRY(report_outcome(task, &run, &unlocked, &judged, result));
    result->time_verdict = clock_seconds() - start - result->time_search - result->time_refine;
    return LR_OK;
}

lr_status aligner_score(aligner *work, const request *asked, lr_registration_result *result)
{
    const double start = clock_seconds();
    problem *task = &work->task;
    TRY(problem_begin(task, asked));
    refinement run = refinement_plan(task, asked->settings, asked->deadline);
    run.stop_reason = LR_STOP_SCORED;
    result->coarse = LR_COARSE_NONE;
    result->cost = result->guess_cost = problem_misfit(task, &run.start, run.fine.reach);
    verdict judged;
    TRY(verdict_judge(task, &run.allowed, 1, &work->scratch, &judged));
    TRY(report_outcome(task, &run, &run.allowed, &judged, result));
    result->time_verdict = clock_seconds() - start;
    return LR_OK;
}

void aligner_forget_target(aligner *work)
{
    search_forget_target(&work->search);
}

void aligner_release(aligner *work)
{
    problem_release(&work->task);
    verdict_scratch_release(&work->scratch);
    search_release(&work->search);
}
