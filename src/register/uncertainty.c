/* The inverse Hessian takes every pair's error as independent, and comes out too small. Errors are
 * shared within a region: a moving car, a bush, a scan pattern. So the covariance comes from how
 * far the pose would move without each region in turn (a jackknife).
 *
 * All methods are measured by the plane-to-plane metric, and what it would still correct counts as
 * bias. That is how point-to-point ICP's pull towards the scan pattern shows. */
#include "register/uncertainty.h"

#include "register/undetermined.h"

/* In units of the resolution. */
static const double ROBUST_SCALE = 0.2, MIN_NOISE = 1e-3;

/* The parts of the covariance: small regions, large ones, and independent noise, which stands in
 * where there are few regions. Their shares are set to match simulated errors. */
static const double SMALL_REGIONS = 1.5, LARGE_REGIONS = 0.5, INDEPENDENT_NOISE = 0.4;
enum { LARGE_REGION_COUNT = 12 };

/* Along a weak direction the scans are held where they do not belong, and their scan patterns pull
 * the rest. No number of pairs averages that out. In units of the resolution. */
static const double HELD_MISFIT = 0.0022;

/* The step that the other regions would take, by a series that stays finite even where this one
 * alone fixes a motion. */
static vec6 step_without(const equations *region, const mat6 *inverse)
{
    vec6 step = {0};
    for (int term = 0; term < 4; term++) {
        vec6 pull = mat6_apply(&region->hessian, &step);
        for (int i = 0; i < 6; i++)
            pull.at[i] += region->gradient.at[i];
        step = mat6_apply(inverse, &pull);
    }
    return step;
}

/* Blocks that follow each other lie side by side. */
static void add_jackknife(mat6 *covariance, const problem *task, const mat6 *inverse,
                          size_t regions, double share)
{
    regions = MIN(regions, task->block_count);
    for (size_t i = 0, block = 0; i < regions; i++) {
        equations region = {0};
        for (; block < (i + 1) * task->block_count / regions; block++)
            equations_add(&region, &task->blocks.at[block]);
        const vec6 step = step_without(&region, inverse);
        mat6_add_outer(covariance, &step, share);
    }
}

uncertainty uncertainty_at(problem *task, const vec6 *motion, double reach, const subspace *free,
                           const subspace *weak)
{
    pass how = reference_pass(ROBUST_SCALE * task->resolution, true, reach, 1);
    how.keep_partners = true;
    const equations sums = problem_sum(task, motion, &how);
    const subspace determined = subspace_without(free, weak);
    const mat6 inverse = subspace_inverse(&determined, &sums.hessian);

    const double weight = sums.hessian.at[0][0] + sums.hessian.at[1][1] + sums.hessian.at[2][2];
    const double noise =
        (weight > 0 ? sums.cost / weight : 0) + pow(MIN_NOISE * task->resolution, 2);
    const double held = weak->count > 0 ? weight * pow(HELD_MISFIT * task->resolution, 2) : 0;
    uncertainty result = {0};
    mat6_add(&result.covariance, &inverse, INDEPENDENT_NOISE * noise + held);
    add_jackknife(&result.covariance, task, &inverse, task->block_count, SMALL_REGIONS);
    add_jackknife(&result.covariance, task, &inverse, LARGE_REGION_COUNT, LARGE_REGIONS);
    const vec6 bias = mat6_apply(&inverse, &sums.gradient);
    mat6_add_outer(&result.covariance, &bias, 1);
    for (int i = 0; i < weak->count; i++) {
        const vec6 direction = mat6_row(&weak->rows, i);
        mat6_add_outer(&result.covariance, &direction,
                       UNDETERMINED_VARIANCE / vec6_dot(&direction, &direction));
    }

    vec6 asked = *motion;
    for (int i = 0; i < 6; i++)
        asked.at[i] -= bias.at[i];
    result.settled =
        motion_distance(&task->frame, motion, &asked) < SETTLED_DISTANCE * task->resolution;
    return result;
}
