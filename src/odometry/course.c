#include "odometry/course.h"

/* In metres and radians a second squared: more than a car brakes, or a hand turns. */
static const double MAX_ACCELERATION = 15, MAX_ANGULAR_ACCELERATION = 30;

/* In units of the resolution. A smaller miss may be noise. */
static const double MIN_JUMP = 0.5;

/* In seconds. */
static const double CRUISE_MEMORY = 1, TURN_MEMORY = 1, LONGEST_FORECAST = 3;

vec6 twist_in_world(twist motion, const mat3 *world_from_sensor, vec3 pivot)
{
    const vec3 shift = vec3_add(motion.linear, vec3_cross(motion.angular, pivot));
    return motion_of(mat3_apply(world_from_sensor, shift),
                     mat3_apply(world_from_sensor, motion.angular));
}

twist twist_from_world(const vec6 *motion, const mat3 *world_from_sensor, vec3 pivot)
{
    const mat3 back = mat3_transpose(world_from_sensor);
    const vec3 angular = mat3_apply(&back, motion_turn(motion));
    return (twist){vec3_sub(mat3_apply(&back, motion_shift(motion)), vec3_cross(angular, pivot)),
                   angular};
}

/* After a long pause the sensor is likelier to be near than to have driven on. */
static double seconds_moved(const cadence *beat)
{
    return fmin(beat->interval, fmax(LONGEST_FORECAST, 10 * beat->period));
}

forecast course_forecast(const course *past, const cadence *beat)
{
    return (forecast){se3_plus(&past->pose, twist_scale(past->velocity, seconds_moved(beat))),
                      past->velocity, false};
}

forecast course_follow_prior(const course *past, const cadence *beat, twist step, double lead)
{
    const twist velocity = twist_scale(step, 1 / beat->interval);
    rigid pose = se3_plus(&past->pose, twist_scale(past->velocity, -lead));
    pose = se3_plus(&pose, step);
    return (forecast){se3_plus(&pose, twist_scale(velocity, lead)), velocity, true};
}

bool course_is_jump(const course *past, const cadence *beat, const forecast *expected,
                    const rigid *pose, double resolution)
{
    if (!past->knows_velocity || past->jumped) /* twice in a row, it is the velocity that is off */
        return false;
    const twist miss = se3_minus(&expected->pose, pose);
    const double squared = pow(past->coasted + beat->interval, 2);
    return vec3_norm(miss.linear) > MAX_ACCELERATION * squared + MIN_JUMP * resolution ||
           vec3_norm(miss.angular) > MAX_ANGULAR_ACCELERATION * squared;
}

twist course_velocity_to(const course *past, const cadence *beat, const rigid *pose)
{
    const rigid measured = se3_plus(&past->pose, twist_scale(past->velocity, -past->coasted));
    return twist_scale(se3_minus(&measured, pose), 1 / (past->coasted + beat->interval));
}

void course_advance(course *past, const cadence *beat, const rigid *pose, twist velocity,
                    const subspace *weak, vec3 pivot)
{
    if (weak->count > 0) {
        /* A vehicle keeps its speed, but hardly a turn. */
        twist kept = past->cruise;
        kept.angular = vec3_scale(kept.angular, exp(-beat->interval / TURN_MEMORY));
        const vec6 change = twist_in_world(twist_add(kept, velocity, -1), &pose->rotation, pivot);
        const vec6 unmeasured = subspace_project(weak, &change);
        velocity = twist_add(velocity, twist_from_world(&unmeasured, &pose->rotation, pivot), 1);
    }
    past->cruised = fmin(past->cruised, CRUISE_MEMORY) + beat->interval;
    past->cruise = twist_add(past->cruise, twist_add(velocity, past->cruise, -1),
                             beat->interval / past->cruised);
    past->pose = *pose;
    past->velocity = velocity;
    past->coasted = 0;
    past->knows_velocity = true;
}
