/* Thresholds the inlier ratio and the Hessian's eigenvalues, and estimates the covariance. */
#include "register/planar/verdict.h"

#include "register/planar/degeneracy.h"
#include "register/planar/tuning.h"
#include "register/undetermined.h"

static void measure_overlap(const surfel_map_2d *source, const surfel_map_2d *target, se2 pose,
                            simd_level simd, verdict_2d *verdict)
{
    const vec2 heading = vec2_heading(pose.angle);
    double near = 0, squares = 0;
    for (size_t i = 0; i < source->count; i++) {
        const vec2 place =
            vec2_add(vec2_rotate(source->points.at[i].position, heading), pose.translation);
        const surfel_2d *surfel =
            find_correspondence_2d(target, place, verdict->max_distance, simd);
        near += surfel != NULL;
        squares += surfel ? squared_distance_to_surfel(surfel, place) : 0;
    }
    verdict->overlap = near / (double)MAX(source->count, 1);
    verdict->rmse = sqrt(squares / MAX(near, 1));
}

/* A cluster-robust sandwich estimator: neighbouring correspondences share their errors, so the
 * scatter of their runs' gradients is added to the white noise. The remaining Gauss-Newton step
 * counts as bias, and is returned. */
static vec3 estimate_covariance(const linear_system_2d *system,
                                const eigen_directions_2d *directions, double cell,
                                verdict_2d *verdict)
{
    const mat3 inverse =
        constrained_inverse_2d(&system->hessian, directions, verdict->degenerate_count);
    const double noise =
        system->cost / MAX(system->weight - 3, 1) + pow(PLANAR_TUNING.min_noise * cell, 2);
    mat3 gradient_covariance = system->gradient_covariance;
    mat3_add(&gradient_covariance, &system->hessian, noise * PLANAR_TUNING.white_noise_share);
    verdict->covariance = mat3_congruent(&inverse, &gradient_covariance);
    const vec3 bias = mat3_apply(&inverse, system->gradient);
    mat3_add_outer(&verdict->covariance, bias, 1);

    eigen_directions_2d dual = *directions;
    memcpy(dual.vectors, directions->duals, sizeof dual.vectors);
    verdict->information =
        constrained_inverse_2d(&verdict->covariance, &dual, verdict->degenerate_count);
    for (int i = 0; i < verdict->degenerate_count; i++) {
        verdict->degenerate[i] =
            vec3_scale(directions->vectors[i], 1 / vec3_norm(directions->vectors[i]));
        mat3_add_outer(&verdict->covariance, verdict->degenerate[i], UNDETERMINED_VARIANCE);
    }
    return bias;
}

verdict_2d judge_2d(const surfel_map_2d *source, const surfel_map_2d *target, se2 pose,
                    simd_level simd)
{
    const double cell = common_cell_2d(source, target);
    verdict_2d verdict = {.max_distance = PLANAR_TUNING.inlier_distance * cell};
    measure_overlap(source, target, pose, simd, &verdict);

    const linear_system_2d system = linearize_2d(source, target, pose, verdict.max_distance,
                                                 PLANAR_TUNING.verdict_robust_scale * cell, simd);
    const eigen_directions_2d directions = hessian_eigen_directions_2d(&system);
    while (verdict.degenerate_count < 3 &&
           directions.eigenvalues[verdict.degenerate_count] < PLANAR_TUNING.degeneracy_eigenvalue)
        verdict.degenerate_count++;
    const vec3 bias = estimate_covariance(&system, &directions, cell, &verdict);
    if (system.correspondences < MIN_CORRESPONDENCES_2D) {
        verdict.doubts = LR_DOUBT_NO_PAIRS;
        return verdict;
    }

    const hypothesis_score_2d found = score_hypothesis_2d(source, target, pose, simd);
    verdict.violations = found.violations;
    verdict.support = found.support;
    verdict.agreement = found.inliers / MAX(found.inliers + found.violations, 1e-300);
    if (verdict.agreement < PLANAR_TUNING.min_agreement ||
        found.support < PLANAR_TUNING.min_support)
        verdict.doubts |= LR_DOUBT_DISAGREEMENT;
    if (verdict.degenerate_count > 0)
        verdict.doubts |= LR_DOUBT_WEAK_DIRECTIONS;
    if (delta_length_2d(bias, source) > PLANAR_TUNING.max_remaining_step * cell)
        verdict.doubts |= LR_DOUBT_NOT_CONVERGED;
    return verdict;
}
