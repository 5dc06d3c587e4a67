/* Point-to-line ICP. The robust kernel's scale is annealed, and limit cycles are detected. */
#include "register/planar/line_icp.h"

#include "register/planar/degeneracy.h"
#include "register/planar/tuning.h"

enum { MAX_HISTORY = 16 };

line_icp_settings line_icp_defaults(double cell)
{
    return (line_icp_settings){.max_distance = PLANAR_TUNING.max_correspondence_distance * cell,
                               .robust_scale = cell / PLANAR_TUNING.robust_scales_per_cell,
                               .tolerance = cell / PLANAR_TUNING.tolerances_per_cell,
                               .max_iterations = 100};
}

/* One Gauss-Newton step in the constrained directions; the degenerate ones return to the start.
 * The prior is weighted by taking the robust scale for the residuals' noise. */
static vec3 gauss_newton_step(const linear_system_2d *system, vec3 from_start,
                              const line_icp_settings *settings)
{
    const eigen_directions_2d directions = hessian_eigen_directions_2d(system);
    int degenerate = 0;
    vec3 to_start = {0};
    for (; degenerate < 3 && directions.eigenvalues[degenerate] < PLANAR_TUNING.min_step_eigenvalue;
         degenerate++)
        to_start =
            vec3_sub(to_start, vec3_scale(directions.vectors[degenerate],
                                          vec3_dot(directions.duals[degenerate], from_start)));

    const double variance = settings->robust_scale * settings->robust_scale;
    mat3 hessian = system->hessian;
    mat3_add(&hessian, &settings->prior, variance);
    const vec3 prior_gradient = mat3_apply(&settings->prior, vec3_scale(from_start, variance));
    const vec3 gradient =
        vec3_add(vec3_add(system->gradient, prior_gradient), mat3_apply(&hessian, to_start));
    const mat3 inverse = constrained_inverse_2d(&hessian, &directions, degenerate);
    return vec3_sub(to_start, mat3_apply(&inverse, gradient));
}

typedef struct iterate {
    se2 pose;
    double weight; /* of its correspondences: more is a better fit */
} iterate;

/* Limit cycle detection: if `pose` is in the history, returns the best iterate since then; else
 * NULL. */
static const iterate *best_of_cycle(const iterate *history, int count, se2 pose,
                                    const surfel_map_2d *source, double tolerance)
{
    const iterate *best = NULL;
    for (int i = count - 1; i >= MAX(count - MAX_HISTORY, 0); i--) {
        const iterate *each = &history[i % MAX_HISTORY];
        best = !best || each->weight > best->weight ? each : best;
        if (delta_length_2d(se2_delta(each->pose, pose), source) < tolerance)
            return best;
    }
    return NULL;
}

icp_result_2d line_icp(const surfel_map_2d *source, const surfel_map_2d *target, se2 start,
                       const line_icp_settings *settings, simd_level simd)
{
    icp_result_2d fit = {start, LR_STOP_MAX_ITERATIONS, 0};
    double scale = MAX(settings->max_distance / PLANAR_TUNING.initial_scales_per_distance,
                       settings->robust_scale);
    iterate history[MAX_HISTORY];
    int history_count = 0;
    while (fit.iterations < settings->max_iterations) {
        const double max_correspondence_distance =
            MIN(PLANAR_TUNING.distance_per_robust_scale * scale, settings->max_distance);
        const linear_system_2d system =
            linearize_2d(source, target, fit.pose, max_correspondence_distance, scale, simd);
        if (system.correspondences < MIN_CORRESPONDENCES_2D)
            return (icp_result_2d){start, LR_STOP_NO_PAIRS, fit.iterations};
        const vec3 step = gauss_newton_step(&system, se2_delta(start, fit.pose), settings);
        const double length = delta_length_2d(step, source);
        const se2 before = fit.pose;
        fit.pose = se2_add_delta(before, step);
        fit.iterations++;

        if (scale > settings->robust_scale) {
            scale = MAX(scale * (length < scale / PLANAR_TUNING.short_steps_per_scale
                                     ? PLANAR_TUNING.fast_annealing
                                     : PLANAR_TUNING.slow_annealing),
                        settings->robust_scale);
            continue;
        }
        if (length < settings->tolerance)
            return (icp_result_2d){fit.pose, LR_STOP_CONVERGED, fit.iterations};
        history[history_count++ % MAX_HISTORY] = (iterate){before, system.weight};
        const iterate *best =
            best_of_cycle(history, history_count, fit.pose, source, settings->tolerance);
        if (best)
            return (icp_result_2d){best->pose, LR_STOP_OSCILLATION, fit.iterations};
    }
    return fit;
}
