#include "register/fine/refine.h"

#include "base/clock.h"
#include "register/fine/descent.h"
#include "register/fine/step.h"

/* Automatic lengths, in units of the resolution. */
static const double FINE_REACH = 4;
static const double FINE_SCALE = 0.2;
static const double FINE_TOLERANCE = 0.004;
static const double ROUGH_REACH = 12;
static const double ROUGH_SCALE = 2;
static const double ROUGH_TOLERANCE = 0.04;

enum { ROUGH_LEAVES = 160, MOST_ROUGH_ITERATIONS = 30 };

static double given_or(double given, double automatic)
{
    return given > 0 ? given : automatic;
}

refinement refinement_plan(const problem *task, const lr_registration_params *settings,
                           double deadline)
{
    const double unit = task->resolution;
    refinement run = {.fine = {.goal = {settings->method, settings->robust,
                                        given_or(settings->robust_scale, FINE_SCALE * unit)},
                               .reach = given_or(settings->max_distance, FINE_REACH * unit),
                               .stride = 1},
                      .tolerance = given_or(settings->tolerance, FINE_TOLERANCE * unit),
                      .deadline = deadline,
                      .max_iterations = settings->max_iterations,
                      .allowed = subspace_unlocked(settings->lock, task->frame.lever)};
    /* A point-to-point residual is as long as the gaps between points, even at the true pose. */
    if (settings->method == LR_METHOD_ICP)
        run.fine.goal.scale = given_or(settings->robust_scale, 2 * unit);
    if (settings->warm_up) {
        run.rough = run.fine;
        run.rough.goal.scale = given_or(settings->robust_scale, ROUGH_SCALE * unit);
        run.rough.reach = given_or(settings->max_distance, ROUGH_REACH * unit);
        /* An odd stride does not fall into step with the tree's halving. */
        run.rough.stride = task->pairs.source->index.leaves / ROUGH_LEAVES | 1;
    }
    return run;
}

static vec6 next_motion(const problem *task, const refinement *run, const pass *how,
                        const vec6 *motion, const equations *sums)
{
    if (how->goal.method == LR_METHOD_ICP && run->allowed.count == 6)
        return svd_step(motion, sums);
    /* Pairs say nothing about what lies beyond their reach. */
    vec6 next = gauss_newton_step(motion, sums, &run->allowed);
    const double length = motion_distance(&task->frame, motion, &next);
    const double longest = fmin(how->reach, task->frame.lever / 2);
    for (int i = 0; i < 6 && length > longest; i++)
        next.at[i] = motion->at[i] + (next.at[i] - motion->at[i]) * longest / length;
    return next;
}

static lr_status descend(problem *task, refinement *run, const pass *how, double tolerance,
                         int last_iteration)
{
    descent path = {.frame = &task->frame, .tolerance = tolerance, .motion = run->motion};
    for (run->stop_reason = KEEP_GOING; run->stop_reason == KEEP_GOING;) {
        TRY(pool_report(task->workers, "refine", (double)run->iterations / run->max_iterations));
        if (run->iterations >= last_iteration || clock_seconds() >= run->deadline) {
            run->stop_reason =
                run->iterations >= last_iteration ? LR_STOP_MAX_ITERATIONS : LR_STOP_TIME_BUDGET;
            break;
        }
        const equations sums = problem_sum(task, &path.motion, how);
        if (sums.pairs < LEAST_PAIRS) {
            run->stop_reason = LR_STOP_NO_PAIRS;
            break;
        }
        const vec6 next = next_motion(task, run, how, &path.motion, &sums);
        run->stop_reason = descent_advance(&path, sums.cost / sums.pairs, &next);
        run->iterations++;
    }
    run->motion = path.motion;
    return LR_OK;
}

lr_status refine(problem *task, refinement *run)
{
    if (run->rough.stride > 0 && run->iterations == 0) {
        TRY(descend(task, run, &run->rough,
                    fmax(run->tolerance, ROUGH_TOLERANCE * task->resolution),
                    MIN(MOST_ROUGH_ITERATIONS, run->max_iterations / 2)));
        if (run->stop_reason == LR_STOP_NO_PAIRS)
            run->motion = (vec6){0};
    }
    return descend(task, run, &run->fine, run->tolerance, run->max_iterations);
}
