#include "register/covariance.h"

#include "register/tuning.h"
#include "register/undetermined.h"

/* The step that the other regions would take, by a series that stays finite even where this one
 * alone constrains a direction. */
static vec6 step_without(const linear_system *region, const mat6 *inverse)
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
        linear_system region = {0};
        for (; block < (i + 1) * task->block_count / regions; block++)
            linear_system_add(&region, &task->blocks.at[block]);
        const vec6 step = step_without(&region, inverse);
        mat6_add_outer(covariance, &step, share);
    }
}

pose_covariance estimate_covariance(problem *task, const vec6 *delta,
                                    double max_correspondence_distance, const subspace *free,
                                    const subspace *degenerate)
{
    icp_stage how = reference_stage(REGISTER_TUNING.covariance_robust_scale * task->resolution,
                                    true, max_correspondence_distance, 1);
    how.keep_correspondences = true;
    const linear_system sums = problem_linearize(task, delta, &how);
    const subspace determined = subspace_without(free, degenerate);
    const mat6 inverse = subspace_inverse(&determined, &sums.hessian);

    const double weight = linear_system_weight(&sums);
    const double noise = (weight > 0 ? sums.cost / weight : 0) +
                         pow(REGISTER_TUNING.min_noise * task->resolution, 2);
    const double held =
        degenerate->count > 0 ? weight * pow(REGISTER_TUNING.held_error * task->resolution, 2) : 0;
    pose_covariance result = {0};
    mat6_add(&result.covariance, &inverse, REGISTER_TUNING.independent_noise_weight * noise + held);
    add_jackknife(&result.covariance, task, &inverse, task->block_count,
                  REGISTER_TUNING.small_regions_weight);
    add_jackknife(&result.covariance, task, &inverse, REGISTER_TUNING.large_regions,
                  REGISTER_TUNING.large_regions_weight);
    const vec6 bias = mat6_apply(&inverse, &sums.gradient);
    mat6_add_outer(&result.covariance, &bias, 1);
    for (int i = 0; i < degenerate->count; i++) {
        const vec6 direction = mat6_row(&degenerate->rows, i);
        mat6_add_outer(&result.covariance, &direction,
                       UNDETERMINED_VARIANCE / vec6_dot(&direction, &direction));
    }

    vec6 corrected = *delta;
    for (int i = 0; i < 6; i++)
        corrected.at[i] -= bias.at[i];
    result.converged = delta_distance(&task->frame, delta, &corrected) <
                       REGISTER_TUNING.converged_distance * task->resolution;
    return result;
}
