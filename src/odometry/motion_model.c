#include "odometry/motion_model.h"

#include "odometry/tuning.h"

vec6 twist_in_world(twist motion, const mat3 *world_from_sensor, vec3 pivot)
{
    const vec3 shift = vec3_add(motion.linear, vec3_cross(motion.angular, pivot));
    return delta_of(mat3_apply(world_from_sensor, shift),
                    mat3_apply(world_from_sensor, motion.angular));
}

twist twist_from_world(const vec6 *motion, const mat3 *world_from_sensor, vec3 pivot)
{
    const mat3 back = mat3_transpose(world_from_sensor);
    const vec3 angular = mat3_apply(&back, delta_rotation(motion));
    return (twist){
        vec3_sub(mat3_apply(&back, delta_translation(motion)), vec3_cross(angular, pivot)),
        angular};
}

/* After a long pause the sensor is likelier to be near than to have driven on. */
static double seconds_moved(const scan_timing *timing)
{
    return fmin(timing->interval, fmax(ODOMETRY_TUNING.max_extrapolation, 10 * timing->period));
}

prediction motion_predict(const motion_model *model, const scan_timing *timing)
{
    return (prediction){se3_plus(&model->pose, twist_scale(model->velocity, seconds_moved(timing))),
                        model->velocity, false};
}

prediction motion_predict_from_prior(const motion_model *model, const scan_timing *timing,
                                     twist step, double lead)
{
    const twist velocity = twist_scale(step, 1 / timing->interval);
    rigid pose = se3_plus(&model->pose, twist_scale(model->velocity, -lead));
    pose = se3_plus(&pose, step);
    return (prediction){se3_plus(&pose, twist_scale(velocity, lead)), velocity, true};
}

bool motion_is_jump(const motion_model *model, const scan_timing *timing,
                    const prediction *predicted, const rigid *pose, double resolution)
{
    if (!model->knows_velocity ||
        model->jumped) /* twice in a row, it is the velocity that is off */
        return false;
    const twist error = se3_minus(&predicted->pose, pose);
    const double squared = pow(model->seconds_extrapolated + timing->interval, 2);
    return vec3_norm(error.linear) >
               ODOMETRY_TUNING.max_acceleration * squared + ODOMETRY_TUNING.min_jump * resolution ||
           vec3_norm(error.angular) > ODOMETRY_TUNING.max_angular_acceleration * squared;
}

twist motion_velocity_to(const motion_model *model, const scan_timing *timing, const rigid *pose)
{
    const rigid measured =
        se3_plus(&model->pose, twist_scale(model->velocity, -model->seconds_extrapolated));
    return twist_scale(se3_minus(&measured, pose),
                       1 / (model->seconds_extrapolated + timing->interval));
}

void motion_update(motion_model *model, const scan_timing *timing, const rigid *pose,
                   twist velocity, const subspace *degenerate, vec3 pivot)
{
    if (degenerate->count > 0) {
        /* A vehicle keeps its speed, but hardly a turn. */
        twist kept = model->mean_velocity;
        kept.angular =
            vec3_scale(kept.angular, exp(-timing->interval / ODOMETRY_TUNING.turn_decay));
        const vec6 change = twist_in_world(twist_add(kept, velocity, -1), &pose->rotation, pivot);
        const vec6 unmeasured = subspace_project(degenerate, &change);
        velocity = twist_add(velocity, twist_from_world(&unmeasured, &pose->rotation, pivot), 1);
    }
    model->mean_window =
        fmin(model->mean_window, ODOMETRY_TUNING.mean_velocity_window) + timing->interval;
    model->mean_velocity =
        twist_add(model->mean_velocity, twist_add(velocity, model->mean_velocity, -1),
                  timing->interval / model->mean_window);
    model->pose = *pose;
    model->velocity = velocity;
    model->seconds_extrapolated = 0;
    model->knows_velocity = true;
}
