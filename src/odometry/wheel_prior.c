#include "odometry/wheel_prior.h"

#include "odometry/tuning.h"

/* The first guess at the noise counts as one check. */
static mat6 information_of(const wheel_prior *prior, const mat3 *world_from_sensor)
{
    vec6 diagonal;
    for (int i = 0; i < 6; i++) {
        const double guess =
            i < 3 ? ODOMETRY_TUNING.wheel_shift_noise : ODOMETRY_TUNING.wheel_turn_noise;
        diagonal.at[i] = (1 + prior->checks) / (guess * guess + prior->squared_errors.at[i]);
    }
    return diagonal_in_world(&diagonal, world_from_sensor);
}

prediction wheel_prior_predict(const wheel_prior *prior, const motion_model *model,
                               const scan_timing *timing, twist step, const double leads[2])
{
    const double seconds = timing->interval + leads[0] - leads[1];
    const twist velocity = twist_scale(step, 1 / (seconds > 0 ? seconds : timing->interval));
    rigid pose = se3_plus(&model->pose, twist_scale(model->velocity, -leads[0]));
    pose = se3_plus(&pose, step);
    pose = se3_plus(&pose, twist_scale(velocity, leads[1]));
    return (prediction){pose, velocity, true, leads[1], information_of(prior, &pose.rotation),
                        false};
}

/* In the sensor's axes. The scan says nothing along a degenerate direction. */
static twist error_of(const prediction *predicted, const pose_estimate *estimate)
{
    const mat3 *axes = &estimate->pose.rotation;
    const rigid fitted =
                    se3_plus(&estimate->pose, twist_scale(estimate->velocity, -predicted->lead)),
                measured =
                    se3_plus(&predicted->pose, twist_scale(predicted->velocity, -predicted->lead));
    const twist error = se3_minus(&fitted, &measured);
    vec6 unseen = twist_in_world(error, axes, estimate->frame.pivot);
    unseen = subspace_project(&estimate->degenerate, &unseen);
    return twist_add(error, twist_from_world(&unseen, axes, estimate->frame.pivot), -1);
}

void wheel_prior_check(wheel_prior *prior, const prediction *predicted, twist step,
                       const pose_estimate *estimate)
{
    const twist error = error_of(predicted, estimate);
    const double fade = 1 - 1.0 / ODOMETRY_TUNING.wheel_scans;
    prior->errors = twist_add(error, prior->errors, fade);
    prior->way = fade * prior->way + vec3_norm(step.linear);
    prior->turn = fade * prior->turn + vec3_norm(step.angular);

    /* Noise cancels in the sum. A slip, a wrong scale or a wrong frame does not. */
    const double share = ODOMETRY_TUNING.max_wheel_error;
    if (vec3_norm(prior->errors.linear) > share * prior->way + ODOMETRY_TUNING.wheel_shift_slack ||
        vec3_norm(prior->errors.angular) > share * prior->turn + ODOMETRY_TUNING.turn_slack) {
        *prior = (wheel_prior){.has_pose = prior->has_pose,
                               .pose = prior->pose,
                               .scans_to_readmit = 2 * ODOMETRY_TUNING.wheel_scans};
        return;
    }
    prior->scans_to_readmit -= prior->scans_to_readmit > 0 && estimate->degenerate.count == 0;
    const vec6 parts = delta_of(error.linear, error.angular);
    for (int i = 0; i < 6; i++)
        prior->squared_errors.at[i] = fade * prior->squared_errors.at[i] + pow(parts.at[i], 2);
    prior->checks = fade * prior->checks + 1;
}
