#include "register/fine/icp.h"

#include "base/clock.h"
#include "register/fine/convergence.h"
#include "register/fine/step.h"
#include "register/fine/tuning.h"

static double given_or(double given, double automatic)
{
    return given > 0 ? given : automatic;
}

static void choose_rules(icp_run *run, const problem *task, const lr_registration_params *settings)
{
    if (has_cells(settings->method)) {
        run->fine.rule.cells = &task->model.cells;
        run->warm_up.rule.cells = &task->model.warm_up_cells;
    } else if (settings->method == LR_METHOD_FEATURE_ICP) {
        run->fine.rule.features = run->warm_up.rule.features = &task->features;
    } else if (settings->method == LR_METHOD_NORMAL_ICP) {
        /* Not in the warm-up, where that would leave little but the ground's rings. Rounding must
         * not part equal normals at 0 degrees, nor any at 90. */
        run->fine.rule.min_normal_cosine =
            (float)(cos(settings->max_normal_angle_deg * M_PI / 180) - 1e-6);
    }
}

static double fine_scale(lr_method method)
{
    if (method == LR_METHOD_NORMAL_ICP)
        return ICP_TUNING.normal_icp_robust_scale;
    return is_point_to_point(method) ? ICP_TUNING.point_robust_scale : ICP_TUNING.robust_scale;
}

icp_run icp_plan(const problem *task, const lr_registration_params *settings, double deadline)
{
    const double unit = task->resolution;
    const bool by_points = is_point_to_point(settings->method);
    const double scale = fine_scale(settings->method) * unit;
    icp_run run = {.fine = {.objective = {settings->method, settings->robust,
                                          given_or(settings->robust_scale, scale),
                                          settings->prefer_flat && !by_points},
                            .max_correspondence_distance =
                                given_or(settings->max_distance,
                                         ICP_TUNING.max_correspondence_distance * unit),
                            .stride = 1},
                   .tolerance = given_or(settings->tolerance, ICP_TUNING.tolerance * unit),
                   .deadline = deadline,
                   .max_iterations = settings->max_iterations,
                   .allowed = subspace_unlocked(settings->lock, task->frame.characteristic_length)};
    run.warmed_up = !settings->warm_up;
    run.warm_up = run.fine;
    run.warm_up.objective.prefer_flat = false; /* from afar, poles and trees are good features */
    run.warm_up.objective.scale =
        given_or(settings->robust_scale, ICP_TUNING.warm_up_robust_scale * unit);
    run.warm_up.max_correspondence_distance =
        given_or(settings->max_distance, ICP_TUNING.warm_up_correspondence_distance * unit);
    run.warm_up.stride = sample_stride(task->pairs.source, ICP_TUNING.warm_up_leaves);
    choose_rules(&run, task, settings);
    return run;
}

static vec6 solve(const icp_run *run, const vec6 *delta, const linear_system *sums)
{
    if (is_point_to_point(run->fine.objective.method) && run->allowed.count == 6)
        return svd_step(delta, sums);
    return gauss_newton_step(delta, sums, &run->allowed);
}

/* Step extrapolation, as in accelerated ICP. Far from the answer ICP creeps along one line, and NDT
 * does so to the end. While the steps do that, each is stretched more. */
typedef struct momentum {
    vec6 step;
    double stretch;
} momentum;

static double stretch_for(momentum *past, const subspace *space, const vec6 *step)
{
    const double along = subspace_inner(space, step, &past->step);
    const double before = subspace_inner(space, &past->step, &past->step);
    const double now = subspace_inner(space, step, step);
    const bool creeping = along > ICP_TUNING.creep_length * before &&
                          along * along > ICP_TUNING.creep_alignment * before * now;
    past->stretch = creeping ? fmin(2 * past->stretch, ICP_TUNING.max_extrapolation) : 1;
    past->step = *step;
    return past->stretch;
}

static vec6 next_delta(const problem *task, const icp_run *run, const icp_stage *how,
                       const vec6 *delta, const linear_system *sums, momentum *past)
{
    vec6 next = solve(run, delta, sums), step;
    for (int i = 0; i < 6; i++)
        step.at[i] = next.at[i] - delta->at[i];
    /* Correspondences say nothing about what lies beyond their distance. */
    const double longest =
        fmin(how->max_correspondence_distance, task->frame.characteristic_length / 2);
    const bool hurried = how == &run->warm_up || how->objective.method == LR_METHOD_NDT;
    const double factor = fmin(hurried ? stretch_for(past, &run->allowed, &step) : 1,
                               longest / delta_distance(&task->frame, delta, &next));
    for (int i = 0; i < 6 && factor != 1; i++)
        next.at[i] = delta->at[i] + factor * step.at[i];
    return next;
}

static lr_status icp_iterate(problem *task, icp_run *run, const icp_stage *how, double tolerance,
                             int last_iteration)
{
    convergence_monitor path = {.frame = &task->frame, .tolerance = tolerance, .delta = run->delta};
    momentum past = {0};
    for (run->stop_reason = KEEP_GOING; run->stop_reason == KEEP_GOING;) {
        TRY(pool_report(task->workers, "refine", (double)run->iterations / run->max_iterations));
        if (run->iterations >= last_iteration || clock_seconds() >= run->deadline) {
            run->stop_reason =
                run->iterations >= last_iteration ? LR_STOP_MAX_ITERATIONS : LR_STOP_TIME_BUDGET;
            break;
        }
        const linear_system sums = problem_linearize(task, &path.delta, how);
        if (sums.count < MIN_CORRESPONDENCES) {
            run->stop_reason = LR_STOP_NO_PAIRS;
            break;
        }
        const vec6 next = next_delta(task, run, how, &path.delta, &sums, &past);
        run->stop_reason = convergence_update(&path, sums.cost / sums.count, &next);
        run->iterations++;
    }
    run->delta = path.delta;
    return LR_OK;
}

static double warm_up_tolerance(const problem *task, const icp_run *run)
{
    return fmax(run->tolerance, ICP_TUNING.warm_up_tolerance * task->resolution);
}

lr_status icp_refine(problem *task, icp_run *run)
{
    if (!run->warmed_up) {
        TRY(icp_iterate(task, run, &run->warm_up, warm_up_tolerance(task, run),
                        MIN(ICP_TUNING.max_warm_up_iterations, run->max_iterations / 2)));
        if (run->stop_reason == LR_STOP_NO_PAIRS)
            run->delta = run->start;
        run->warmed_up = true;
    }
    return icp_iterate(task, run, &run->fine, run->tolerance, run->max_iterations);
}

lr_status icp_refine_briefly(problem *task, icp_run *run, bool is_near)
{
    const double unit = task->resolution;
    const size_t stride = run->warm_up.stride;
    run->warm_up = reference_stage(ICP_TUNING.warm_up_robust_scale * unit, false,
                                   ICP_TUNING.warm_up_correspondence_distance * unit, stride);
    run->fine = reference_stage(2 * ICP_TUNING.robust_scale * unit, true,
                                ICP_TUNING.max_correspondence_distance * unit, stride);
    if (is_near)
        run->warm_up = reference_stage(ICP_TUNING.near_robust_scale * unit, false,
                                       ICP_TUNING.max_correspondence_distance * unit, stride);
    const int cap = run->max_iterations / 2;
    TRY(icp_iterate(task, run, &run->warm_up, 2 * warm_up_tolerance(task, run),
                    MIN(ICP_TUNING.brief_warm_up_iterations, cap)));
    if (run->stop_reason != LR_STOP_NO_PAIRS)
        TRY(icp_iterate(task, run, &run->fine, warm_up_tolerance(task, run),
                        MIN(run->iterations + ICP_TUNING.brief_iterations, cap)));
    problem_linearize(task, &run->delta, &run->fine);
    return LR_OK;
}
