/* A change of the sweep twist moves each point in proportion to its relative time. So the 12x12
 * system's blocks are the pose's system, weighted by that time not at all, once and twice. */
#include "odometry/continuous_time.h"

#include "odometry/motion_model.h"
#include "odometry/tuning.h"

/* The blocks of the 12x12 system. */
typedef struct joint_system {
    linear_system pose, twist;
    mat6 coupling; /* symmetric */
} joint_system;

/* The prior ties the sweep twist to the way from the scan before, and so to the pose as well. It is
 * heavy-tailed: it gives way where the scan shows a jolt. */
static void add_twist_prior(joint_system *system, const sweep_twist_prior *prior, const vec6 *mean,
                            double noise)
{
    const double slope = prior->slope;
    for (int i = 0; i < 6; i++) {
        const double deviation =
            (i < 3 ? ODOMETRY_TUNING.acceleration : ODOMETRY_TUNING.angular_acceleration) *
            prior->seconds_squared;
        const double weight = noise / (deviation * deviation +
                                       pow(mean->at[i] / ODOMETRY_TUNING.prior_robust_scale, 2));

        system->twist.hessian.at[i][i] += weight;
        system->twist.gradient.at[i] -= weight * mean->at[i];
        system->coupling.at[i][i] -= weight * slope;
        system->pose.hessian.at[i][i] += weight * slope * slope;
        system->pose.gradient.at[i] += weight * slope * mean->at[i];
    }
}

/* The pose at another instant depends on the twist too. */
static void couple_pose_prior(joint_system *system, const pose_prior *prior, double noise)
{
    const vec6 pull = mat6_apply(&prior->information, &prior->mean);
    mat6_add(&system->coupling, &prior->information, -noise * prior->sweeps);
    mat6_add(&system->twist.hessian, &prior->information, noise * prior->sweeps * prior->sweeps);
    for (int i = 0; i < 6; i++)
        system->twist.gradient.at[i] += noise * prior->sweeps * pull.at[i];
}

/* The Schur complement. */
static linear_system eliminate_pose(const joint_system *system, const subspace *free)
{
    const mat6 pose_inverse = subspace_inverse(free, &system->pose.hessian);
    const mat6 schur_term = mat6_congruent(&system->coupling, &pose_inverse);
    const vec6 pose_step = mat6_apply(&pose_inverse, &system->pose.gradient);
    const vec6 schur_rhs = mat6_apply(&system->coupling, &pose_step);
    linear_system reduced = system->twist;
    mat6_add(&reduced.hessian, &schur_term, -1);
    for (int i = 0; i < 6; i++)
        reduced.gradient.at[i] -= schur_rhs.at[i];
    return reduced;
}

lr_status continuous_time_step(engine *registration, timed_scan *source, linear_system pose,
                               double noise, const pose_prior *measured,
                               const sweep_twist_prior *prior, pool *workers, double *moved)
{
    linear_system weighted[2];
    TRY(engine_linearize_time_weighted(registration, source, weighted));

    const engine_state state = engine_state_of(registration);
    const mat3 *axes = &state.pose.rotation;
    const vec6 mean =
        twist_in_world(twist_add(prior->mean, source->sweep_twist, -1), axes, state.frame.pivot);
    joint_system system = {pose,
                           {.hessian = weighted[1].hessian, .gradient = weighted[0].gradient},
                           weighted[0].hessian};
    couple_pose_prior(&system, measured, noise);
    add_twist_prior(&system, prior, &mean, noise);
    const linear_system reduced = eliminate_pose(&system, &state.free);

    vec6 rhs;
    for (int i = 0; i < 6; i++)
        rhs.at[i] = -reduced.gradient.at[i];
    const mat6 inverse = subspace_inverse(&state.free, &reduced.hessian);
    const vec6 change = mat6_apply(&inverse, &rhs);

    const vec6 back_substitution = mat6_apply(&system.coupling, &change);
    for (int i = 0; i < 6; i++)
        system.pose.gradient.at[i] += back_substitution.at[i];
    *moved = engine_solve(registration, &system.pose) +
             sqrt(subspace_inner(&state.free, &change, &change) / 12);
    timed_scan_deskew(
        source,
        twist_add(source->sweep_twist, twist_from_world(&change, axes, state.frame.pivot), 1),
        workers);
    return LR_OK;
}
