/* Twists, and the exponential map and the logarithm of SE(3): motion at a constant velocity. */
#ifndef MATH_TWIST_H
#define MATH_TWIST_H

#include "math/rigid.h"

/* In the moving frame's own axes: a velocity, or one times a duration. */
typedef struct twist {
    vec3 linear, angular;
} twist;

static inline twist twist_scale(twist a, double factor)
{
    return (twist){vec3_scale(a.linear, factor), vec3_scale(a.angular, factor)};
}

/* a + factor b */
static inline twist twist_add(twist a, twist b, double factor)
{
    b = twist_scale(b, factor);
    return (twist){vec3_add(a.linear, b.linear), vec3_add(a.angular, b.angular)};
}

/* The right plus: pose Exp(step). */
rigid se3_plus(const rigid *pose, twist step);

/* The right minus: Log(from^-1 to). */
twist se3_minus(const rigid *from, const rigid *to);

/* Exp(step) point, without forming the matrix. */
static inline vec3 se3_exp_apply(twist step, vec3 point)
{
    const double squared = vec3_dot(step.angular, step.angular);
    double second, third;
    if (squared < 1e-2) { /* series, good to 1e-10 */
        second = 1.0 / 2 - squared * (1.0 / 24 - squared * (1.0 / 720));
        third = 1.0 / 6 - squared * (1.0 / 120 - squared * (1.0 / 5040));
    } else {
        const double angle = sqrt(squared);
        second = (1 - cos(angle)) / squared;
        third = (1 - sin(angle) / angle) / squared;
    }
    const vec3 ahead = vec3_add(step.linear, vec3_cross(step.angular, point));
    const vec3 inward = vec3_cross(step.angular, ahead), back = vec3_cross(step.angular, inward);
    return vec3_add(vec3_add(point, ahead),
                    vec3_add(vec3_scale(inward, second), vec3_scale(back, third)));
}

#endif
