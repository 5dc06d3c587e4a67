/* SE(2): points and rigid transforms in the plane, in doubles. */
#ifndef MATH_SE2_H
#define MATH_SE2_H

#include "math/mat3.h"
#include "math/rigid.h"

typedef struct vec2 {
    double x, y;
} vec2;

/* Rotates about the origin, then translates. */
typedef struct se2 {
    vec2 translation;
    double angle;
} se2;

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

/* Rotates by the angle of a unit vector. */
static inline vec2 vec2_rotate(vec2 a, vec2 heading)
{
    return (vec2){heading.x * a.x - heading.y * a.y, heading.y * a.x + heading.x * a.y};
}

/* Into [-pi, pi]. */
static inline double wrap_angle(double angle)
{
    return remainder(angle, 2 * M_PI);
}

static inline vec2 se2_apply(se2 pose, vec2 point)
{
    return vec2_add(vec2_rotate(point, vec2_heading(pose.angle)), pose.translation);
}

/* Applies b, then a. */
static inline se2 se2_compose(se2 a, se2 b)
{
    return (se2){se2_apply(a, b.translation), wrap_angle(a.angle + b.angle)};
}

static inline se2 se2_inverse(se2 pose)
{
    return (se2){vec2_scale(vec2_rotate(pose.translation, vec2_heading(-pose.angle)), -1),
                 -pose.angle};
}

/* The pose `to`, seen from the pose `from`. */
static inline se2 se2_between(se2 from, se2 to)
{
    return se2_compose(se2_inverse(from), to);
}

/* A delta is a change of x, y and angle, in the axes of the parent frame. */
static inline vec3 se2_delta(se2 from, se2 to)
{
    return vec3_of(to.translation.x - from.translation.x, to.translation.y - from.translation.y,
                   wrap_angle(to.angle - from.angle));
}

static inline se2 se2_add_delta(se2 pose, vec3 motion)
{
    return (se2){{pose.translation.x + motion.x, pose.translation.y + motion.y},
                 wrap_angle(pose.angle + motion.z)};
}

/* Linear interpolation, for short motions, which are nearly straight. */
static inline se2 se2_scale(se2 motion, double factor)
{
    return (se2){vec2_scale(motion.translation, factor), motion.angle * factor};
}

/* Rotates a covariance, or an information matrix, of x, y and angle. */
static inline mat3 se2_rotate_covariance(const mat3 *m, double angle)
{
    const vec2 heading = vec2_heading(angle);
    const mat3 turn = {{{heading.x, -heading.y, 0}, {heading.y, heading.x, 0}, {0, 0, 1}}};
    return mat3_congruent(&turn, m);
}

/* The x, y and yaw of a transform. */
static inline se2 se2_from_rigid(const rigid *transform)
{
    const mat3 *rotation = &transform->rotation;
    return (se2){{transform->translation.x, transform->translation.y},
                 atan2(rotation->at[1][0], rotation->at[0][0])};
}

#endif
