/* The inverse Hessian takes every pair's error as independent, and comes out far too small. Errors
 * are shared within a region: a moving car, a bush, a scan pattern. So the covariance comes from
 * how much the regions' pulls on the pose differ (a cluster-robust sandwich estimate).
 *
 * All methods are measured by the plane-to-plane metric, and what it would still correct counts as
 * bias. That is how point-to-point ICP's pull towards the scan pattern shows. */
#include "register/uncertainty.h"

/* In units of the resolution. */
static const double ROBUST_SCALE = 0.2, LEAST_NOISE = 1e-3;

/* Some error is the same all over a surface, such as that of where voxels cut it. No number of
 * pairs averages the noise down further than this many would. Set to match simulated errors. */
static const double MOST_INDEPENDENT_PAIRS = 500;

/* In square metres. Finite, so that a filter can invert the matrix. */
static const double UNDETERMINED = 1e4;

uncertainty uncertainty_at(problem *task, const vec6 *motion, double reach, const subspace *free,
                           const subspace *weak)
{
    pass how = reference_pass(ROBUST_SCALE * task->resolution, true, reach, 1);
    how.keep_partners = true;
    const equations sums = problem_sum(task, motion, &how);
    const subspace determined = subspace_without(free, weak);
    const mat6 inverse = subspace_inverse(&determined, &sums.hessian);

    const double weight = sums.hessian.at[0][0] + sums.hessian.at[1][1] + sums.hessian.at[2][2];
    const double least_noise = LEAST_NOISE * task->resolution;
    const double noise = (weight > 0 ? sums.cost / weight : 0) + least_noise * least_noise;
    mat6 scatter = {0};
    mat6_add(&scatter, &sums.hessian, noise * (1 + weight / MOST_INDEPENDENT_PAIRS));
    for (size_t i = 0; i < task->block_count; i++)
        mat6_add_outer(&scatter, &task->blocks.at[i].gradient, 1);

    uncertainty result = {.covariance = mat6_congruent(&inverse, &scatter)};
    const vec6 bias = mat6_apply(&inverse, &sums.gradient);
    mat6_add_outer(&result.covariance, &bias, 1);
    for (int i = 0; i < weak->count; i++) {
        const vec6 direction = mat6_row(&weak->rows, i);
        mat6_add_outer(&result.covariance, &direction,
                       UNDETERMINED / vec6_dot(&direction, &direction));
    }

    vec6 asked = *motion;
    for (int i = 0; i < 6; i++)
        asked.at[i] -= bias.at[i];
    result.settled =
        motion_distance(&task->frame, motion, &asked) < SETTLED_DISTANCE * task->resolution;
    return result;
}
