/* Points and rigid motions in the plane, in doubles. */
#ifndef REGISTER_PLANAR_POSE2_H
#define REGISTER_PLANAR_POSE2_H

#include "math/rigid.h"

typedef struct vec2 {
    double x, y;
} vec2;

/* Turns about the origin, then shifts. */
typedef struct pose2 {
    vec2 shift;
    double angle;
} pose2;

static inline vec2 vec2_add(vec2 a, vec2 b)
{
    return (vec2){a.x + b.x, a.y + b.y};
}

static inline vec2 vec2_sub(vec2 a, vec2 b)
{
    return (vec2){a.x - b.x, a.y - b.y};
}

static inline vec2 vec2_scale(vec2 a, double factor)
{
    return (vec2){a.x * factor, a.y * factor};
}

static inline double vec2_dot(vec2 a, vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double vec2_cross(vec2 a, vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double vec2_norm(vec2 a)
{
    return sqrt(vec2_dot(a, a));
}

static inline vec2 vec2_heading(double angle)
{
    return (vec2){cos(angle), sin(angle)};
}

/* Turns by the angle of a unit vector. */
static inline vec2 vec2_turn(vec2 a, vec2 heading)
{
    return (vec2){heading.x * a.x - heading.y * a.y, heading.y * a.x + heading.x * a.y};
}

/* Into [-pi, pi]. */
static inline double wrap_angle(double angle)
{
    return remainder(angle, 2 * M_PI);
}

static inline vec2 pose2_apply(pose2 pose, vec2 point)
{
    return vec2_add(vec2_turn(point, vec2_heading(pose.angle)), pose.shift);
}

/* Applies b, then a. */
static inline pose2 pose2_compose(pose2 a, pose2 b)
{
    return (pose2){pose2_apply(a, b.shift), wrap_angle(a.angle + b.angle)};
}

static inline pose2 pose2_inverse(pose2 pose)
{
    return (pose2){vec2_scale(vec2_turn(pose.shift, vec2_heading(-pose.angle)), -1), -pose.angle};
}

/* The pose `to`, seen from the pose `from`. */
static inline pose2 pose2_between(pose2 from, pose2 to)
{
    return pose2_compose(pose2_inverse(from), to);
}

#endif
