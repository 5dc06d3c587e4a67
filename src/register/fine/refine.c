#include "register/fine/refine.h"

#include "base/clock.h"
#include "register/fine/descent.h"
#include "register/fine/step.h"

/* Automatic lengths, in units of the resolution. */
static const double FINE_REACH = 4, FINE_SCALE = 0.2, FINE_TOLERANCE = 0.004;
static const double ROUGH_REACH = 16, ROUGH_SCALE = 3, ROUGH_TOLERANCE = 0.04;

/* A point-to-point residual is as long as the gaps between points, even at the true pose. Alike
 * normals leave out the widest gaps, those in foliage. */
static const double POINT_SCALE = 2, ALIKE_SCALE = 1.4;

enum { ROUGH_LEAVES = 160, MAX_ROUGH_ITERATIONS = 30, LONGEST_STRETCH = 4 };
enum { BRIEF_ROUGH_ITERATIONS = 8, BRIEF_FINE_ITERATIONS = 4 };

static double given_or(double given, double automatic)
{
    return given > 0 ? given : automatic;
}

static void choose_rules(refinement *run, const problem *task,
                         const lr_registration_params *settings)
{
    if (has_cells(settings->method)) {
        run->fine.rule.cells = &task->model.cells;
        run->rough.rule.cells = &task->model.rough_cells;
    } else if (settings->method == LR_METHOD_FEATURE_ICP) {
        run->fine.rule.features = run->rough.rule.features = &task->features;
    } else if (settings->method == LR_METHOD_NORMAL_ICP) {
        /* Not in the warm-up, where that would leave little but the ground's rings. Rounding must
         * not part equal normals at 0 degrees, nor any at 90. */
        run->fine.rule.least_cosine =
            (float)(cos(settings->max_normal_angle_deg * M_PI / 180) - 1e-6);
    }
}

static double fine_scale(lr_method method)
{
    if (method == LR_METHOD_NORMAL_ICP)
        return ALIKE_SCALE;
    return is_point_to_point(method) ? POINT_SCALE : FINE_SCALE;
}

refinement refinement_plan(const problem *task, const lr_registration_params *settings,
                           double deadline)
{
    const double unit = task->resolution;
    const bool by_points = is_point_to_point(settings->method);
    const double scale = fine_scale(settings->method) * unit;
    refinement run = {.fine = {.goal = {settings->method, settings->robust,
                                        given_or(settings->robust_scale, scale),
                                        settings->prefer_flat && !by_points},
                               .reach = given_or(settings->max_distance, FINE_REACH * unit),
                               .stride = 1},
                      .tolerance = given_or(settings->tolerance, FINE_TOLERANCE * unit),
                      .deadline = deadline,
                      .max_iterations = settings->max_iterations,
                      .allowed = subspace_unlocked(settings->lock, task->frame.lever)};
    run.warm = !settings->warm_up;
    run.rough = run.fine;
    run.rough.goal.prefer_flat = false; /* from afar, poles and trees are good landmarks */
    run.rough.goal.scale = given_or(settings->robust_scale, ROUGH_SCALE * unit);
    run.rough.reach = given_or(settings->max_distance, ROUGH_REACH * unit);
    /* An odd stride does not fall into step with the tree's halving. */
    run.rough.stride = task->pairs.source->index.leaves / ROUGH_LEAVES | 1;
    choose_rules(&run, task, settings);
    return run;
}

static vec6 solve(const refinement *run, const vec6 *motion, const equations *sums)
{
    if (is_point_to_point(run->fine.goal.method) && run->allowed.count == 6)
        return svd_step(motion, sums);
    return gauss_newton_step(motion, sums, &run->allowed);
}

/* Far from the answer ICP creeps along one line, and NDT does so to the end. While the steps do
 * that, each is stretched more. */
typedef struct momentum {
    vec6 step;
    double stretch;
} momentum;

static double stretch_for(momentum *past, const subspace *space, const vec6 *step)
{
    const double along = subspace_inner(space, step, &past->step);
    const double before = subspace_inner(space, &past->step, &past->step);
    const double now = subspace_inner(space, step, step);
    const bool creeping = along > 0.5 * before && along * along > 0.8 * before * now;
    past->stretch = creeping ? fmin(2 * past->stretch, LONGEST_STRETCH) : 1;
    past->step = *step;
    return past->stretch;
}

static vec6 next_motion(const problem *task, const refinement *run, const pass *how,
                        const vec6 *motion, const equations *sums, momentum *past)
{
    vec6 next = solve(run, motion, sums), step;
    for (int i = 0; i < 6; i++)
        step.at[i] = next.at[i] - motion->at[i];
    /* Pairs say nothing about what lies beyond their reach. */
    const double longest = fmin(how->reach, task->frame.lever / 2);
    const bool hurried = how == &run->rough || how->goal.method == LR_METHOD_NDT;
    const double factor = fmin(hurried ? stretch_for(past, &run->allowed, &step) : 1,
                               longest / motion_distance(&task->frame, motion, &next));
    for (int i = 0; i < 6 && factor != 1; i++)
        next.at[i] = motion->at[i] + factor * step.at[i];
    return next;
}

static lr_status descend(problem *task, refinement *run, const pass *how, double tolerance,
                         int last_iteration)
{
    descent path = {.frame = &task->frame, .tolerance = tolerance, .motion = run->motion};
    momentum past = {0};
    for (run->stop_reason = KEEP_GOING; run->stop_reason == KEEP_GOING;) {
        TRY(pool_report(task->workers, "refine", (double)run->iterations / run->max_iterations));
        if (run->iterations >= last_iteration || clock_seconds() >= run->deadline) {
            run->stop_reason =
                run->iterations >= last_iteration ? LR_STOP_MAX_ITERATIONS : LR_STOP_TIME_BUDGET;
            break;
        }
        const equations sums = problem_sum(task, &path.motion, how);
        if (sums.pairs < MIN_PAIRS) {
            run->stop_reason = LR_STOP_NO_PAIRS;
            break;
        }
        const vec6 next = next_motion(task, run, how, &path.motion, &sums, &past);
        run->stop_reason = descent_advance(&path, sums.cost / sums.pairs, &next);
        run->iterations++;
    }
    run->motion = path.motion;
    return LR_OK;
}

static double rough_tolerance(const problem *task, const refinement *run)
{
    return fmax(run->tolerance, ROUGH_TOLERANCE * task->resolution);
}

lr_status refine(problem *task, refinement *run)
{
    if (!run->warm) {
        TRY(descend(task, run, &run->rough, rough_tolerance(task, run),
                    MIN(MAX_ROUGH_ITERATIONS, run->max_iterations / 2)));
        if (run->stop_reason == LR_STOP_NO_PAIRS)
            run->motion = run->start;
        run->warm = true;
    }
    return descend(task, run, &run->fine, run->tolerance, run->max_iterations);
}

lr_status refine_briefly(problem *task, refinement *run)
{
    const double unit = task->resolution;
    const size_t stride = run->rough.stride;
    run->rough = reference_pass(ROUGH_SCALE * unit, false, ROUGH_REACH * unit, stride);
    run->fine = reference_pass(2 * FINE_SCALE * unit, true, FINE_REACH * unit, stride);
    const int cap = run->max_iterations / 2;
    TRY(descend(task, run, &run->rough, 2 * rough_tolerance(task, run),
                MIN(BRIEF_ROUGH_ITERATIONS, cap)));
    if (run->stop_reason != LR_STOP_NO_PAIRS)
        TRY(descend(task, run, &run->fine, rough_tolerance(task, run),
                    MIN(run->iterations + BRIEF_FINE_ITERATIONS, cap)));
    problem_sum(task, &run->motion, &run->fine);
    return LR_OK;
}
