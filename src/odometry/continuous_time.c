/* A change of the sweep twist moves each point in proportion to its relative time. So the 12x12
 * system's blocks are the pose's system, weighted by that time not at all, once and twice. */
#include "odometry/continuous_time.h"

#include "odometry/motion_model.h"
#include "odometry/tuning.h"

/* The variance that a residual would need, were the correspondences independent. */
static double residual_variance(const linear_system *system, double resolution)
{
    const double weight = linear_system_weight(system);
    const double variance =
        fmax(system->cost / weight, pow(ODOMETRY_TUNING.min_noise * resolution, 2));
    return variance * (1 + weight / ODOMETRY_TUNING.max_independent_points);
}

/* A heavy-tailed prior: it gives way where the scan shows a jolt. The scan thus decides how the
 * sensor turned, which it shows well, and the motion model how it advanced. */
static void add_twist_prior(linear_system *system, const vec6 *mean, double seconds_squared,
                            double noise)
{
    mat6 prior_information = {0};
    for (int i = 0; i < 6; i++) {
        const double deviation =
            (i < 3 ? ODOMETRY_TUNING.acceleration : ODOMETRY_TUNING.angular_acceleration) *
            seconds_squared;
        prior_information.at[i][i] =
            noise /
            (deviation * deviation + pow(mean->at[i] / ODOMETRY_TUNING.prior_robust_scale, 2));
    }
    linear_system_add_prior(system, &prior_information, mean);
}

/* Eliminates the pose (Schur complement). The twist's own gradient is not added yet. */
static linear_system eliminate_pose(const linear_system *pose, const linear_system weighted[2],
                                    const subspace *free)
{
    const mat6 *coupling = &weighted[0].hessian;
    const mat6 pose_inverse = subspace_inverse(free, &pose->hessian);
    const mat6 schur_term = mat6_congruent(coupling, &pose_inverse);
    const vec6 pose_step = mat6_apply(&pose_inverse, &pose->gradient);
    const vec6 schur_rhs = mat6_apply(coupling, &pose_step);
    linear_system reduced = {.hessian = weighted[1].hessian};
    mat6_add(&reduced.hessian, &schur_term, -1);
    for (int i = 0; i < 6; i++)
        reduced.gradient.at[i] = -schur_rhs.at[i];
    return reduced;
}

lr_status continuous_time_step(engine *registration, timed_scan *source,
                               const sweep_twist_prior *prior, pool *workers, double *moved,
                               mat6 *covariance)
{
    *moved = 0;
    linear_system pose = engine_linearize(registration), weighted[2];
    if (pose.count < MIN_CORRESPONDENCES || !(pose.hessian.at[0][0] > 0))
        return LR_OK;
    TRY(engine_linearize_time_weighted(registration, source, weighted));

    const engine_state state = engine_state_of(registration);
    const mat3 *axes = &state.pose.rotation;
    const vec6 mean =
        twist_in_world(twist_add(prior->mean, source->sweep_twist, -1), axes, state.frame.pivot);
    const double noise = residual_variance(&pose, state.resolution);
    linear_system reduced = eliminate_pose(&pose, weighted, &state.free);
    add_twist_prior(&reduced, &mean, prior->seconds_squared, noise);

    vec6 rhs;
    for (int i = 0; i < 6; i++)
        rhs.at[i] = -reduced.gradient.at[i] - weighted[0].gradient.at[i];
    const mat6 inverse = subspace_inverse(&state.free, &reduced.hessian);
    const vec6 change = mat6_apply(&inverse, &rhs);
    *covariance = (mat6){0};
    mat6_add(covariance, &inverse, noise);

    const vec6 back_substitution = mat6_apply(&weighted[0].hessian, &change);
    for (int i = 0; i < 6; i++)
        pose.gradient.at[i] += back_substitution.at[i];
    *moved = engine_solve(registration, &pose) +
             sqrt(subspace_inner(&state.free, &change, &change) / 12);
    timed_scan_deskew(
        source,
        twist_add(source->sweep_twist, twist_from_world(&change, axes, state.frame.pivot), 1),
        workers);
    return LR_OK;
}
