#include "register/planar/line_icp.h"

/* Pairs count up to this many robust scales apart. */
static const double REACH_BY_SCALE = 4;

/* With less grip, a step would follow the noise. */
static const double MIN_GRIP = 0.3;

enum { REMEMBERED = 16 };

line_icp_settings line_icp_defaults(double cell)
{
    return (line_icp_settings){.max_distance = 6 * cell,
                               .robust_scale = cell / 2,
                               .tolerance = cell / 200,
                               .max_iterations = 100};
}

/* `drift` is the motion from the start so far. The prior's weight against the pairs follows from
 * taking the robust scale for their noise. */
static vec3 step_from(const pair_sums *sums, vec3 drift, const line_icp_settings *settings)
{
    const freedoms free = freedoms_of(sums);
    int weak = 0;
    vec3 back = {0};
    for (; weak < 3 && free.grips[weak] < MIN_GRIP; weak++)
        back = vec3_sub(back, vec3_scale(free.motions[weak], vec3_dot(free.shares[weak], drift)));

    const double variance = settings->robust_scale * settings->robust_scale;
    mat3 hessian = sums->hessian;
    mat3_add(&hessian, &settings->prior, variance);
    const vec3 restraint = mat3_apply(&settings->prior, vec3_scale(drift, variance));
    const vec3 gradient = vec3_add(vec3_add(sums->gradient, restraint), mat3_apply(&hessian, back));
    const mat3 inverse = inverse_without(&hessian, &free, weak);
    return vec3_sub(back, mat3_apply(&inverse, gradient));
}

typedef struct visit {
    pose2 pose;
    double weight; /* of its pairs: more is a better fit */
} visit;

/* If `pose` has been visited, returns the best visit since then; else NULL. */
static const visit *best_of_cycle(const visit *visits, int count, pose2 pose, const outline *source,
                                  double tolerance)
{
    const visit *best = NULL;
    for (int i = count - 1; i >= MAX(count - REMEMBERED, 0); i--) {
        const visit *each = &visits[i % REMEMBERED];
        best = !best || each->weight > best->weight ? each : best;
        if (motion_length(motion_between(each->pose, pose), source) < tolerance)
            return best;
    }
    return NULL;
}

planar_fit line_icp(const outline *source, const outline *target, pose2 start,
                    const line_icp_settings *settings, simd_level simd)
{
    planar_fit fit = {start, LR_STOP_MAX_ITERATIONS, 0};
    double scale = MAX(settings->max_distance / 3, settings->robust_scale);
    visit visits[REMEMBERED];
    int visited = 0;
    while (fit.iterations < settings->max_iterations) {
        const double reach = MIN(REACH_BY_SCALE * scale, settings->max_distance);
        const pair_sums sums = sum_pairs(source, target, fit.pose, reach, scale, simd);
        if (sums.pairs < MIN_PAIRS)
            return (planar_fit){start, LR_STOP_NO_PAIRS, fit.iterations};
        const vec3 step = step_from(&sums, motion_between(start, fit.pose), settings);
        const double length = motion_length(step, source);
        const pose2 before = fit.pose;
        fit.pose = pose_after(before, step);
        fit.iterations++;

        if (scale > settings->robust_scale) {
            scale = MAX(scale * (length < scale / 4 ? 0.5 : 0.85), settings->robust_scale);
            continue;
        }
        if (length < settings->tolerance)
            return (planar_fit){fit.pose, LR_STOP_CONVERGED, fit.iterations};
        visits[visited++ % REMEMBERED] = (visit){before, sums.weight};
        const visit *best = best_of_cycle(visits, visited, fit.pose, source, settings->tolerance);
        if (best)
            return (planar_fit){best->pose, LR_STOP_OSCILLATION, fit.iterations};
    }
    return fit;
}
