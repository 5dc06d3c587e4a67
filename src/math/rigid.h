/* Three-vectors, rotations (SO(3)) and rigid transforms (SE(3)), in doubles. */
#ifndef MATH_RIGID_H
#define MATH_RIGID_H

#include "base/error.h"

#include <math.h>

#define DEGREE (M_PI / 180)

typedef union vec3 {
    struct {
        double x, y, z;
    };
    double at[3];
} vec3;

typedef struct mat3 {
    double at[3][3];
} mat3;

typedef struct rigid {
    mat3 rotation;
    vec3 translation;
} rigid;

static inline vec3 vec3_of(double x, double y, double z)
{
    return (vec3){{x, y, z}};
}

static inline vec3 vec3_add(vec3 a, vec3 b)
{
    return vec3_of(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline vec3 vec3_sub(vec3 a, vec3 b)
{
    return vec3_of(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline vec3 vec3_scale(vec3 a, double factor)
{
    return vec3_of(a.x * factor, a.y * factor, a.z * factor);
}

static inline double vec3_dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 vec3_cross(vec3 a, vec3 b)
{
    return vec3_of(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double vec3_norm(vec3 a)
{
    return sqrt(vec3_dot(a, a));
}

static inline vec3 vec3_unit(vec3 a)
{
    return vec3_scale(a, 1 / vec3_norm(a));
}

static inline double angle_between(vec3 a, vec3 b)
{
    return atan2(vec3_norm(vec3_cross(a, b)), vec3_dot(a, b));
}

static inline vec3 mat3_apply(const mat3 *m, vec3 v)
{
    return vec3_of(m->at[0][0] * v.x + m->at[0][1] * v.y + m->at[0][2] * v.z,
                   m->at[1][0] * v.x + m->at[1][1] * v.y + m->at[1][2] * v.z,
                   m->at[2][0] * v.x + m->at[2][1] * v.y + m->at[2][2] * v.z);
}

static inline vec3 rigid_apply(const rigid *transform, vec3 point)
{
    return vec3_add(mat3_apply(&transform->rotation, point), transform->translation);
}

mat3 mat3_identity(void);
mat3 mat3_transpose(const mat3 *m);
mat3 mat3_multiply(const mat3 *a, const mat3 *b);
double mat3_determinant(const mat3 *m);

/* The exponential map (Rodrigues' formula) and the logarithm of SO(3), on a rotation vector. */
mat3 so3_exp(vec3 vector);
vec3 so3_log(const mat3 *rotation);

/* As in ROS: Rz(yaw) Ry(pitch) Rx(roll). */
mat3 rotation_from_roll_pitch_yaw(double roll, double pitch, double yaw);

/* The left Jacobian of SO(3): maps a small change of `vector` to the rotation that it adds on the
 * left. */
mat3 so3_left_jacobian(vec3 vector);

/* As w, x, y, z. Any length but zero is accepted. */
mat3 rotation_from_quaternion(const double quaternion[4]);
void rotation_to_quaternion(const mat3 *rotation, double quaternion[4]);

/* The same with its length measured, so that it is 1 even if the rotation was rounded. */
void rotation_to_unit_quaternion(const mat3 *rotation, double quaternion[4]);

rigid rigid_identity(void);
rigid rigid_inverse(const rigid *transform);

/* Applies b, then a. */
rigid rigid_compose(const rigid *a, const rigid *b);

/* Undoes the rounding that builds up in a chain of compositions. A rotation that is orthonormal
 * already keeps its bits. */
void rigid_orthonormalize(rigid *transform);

/* Takes the user's matrix, or says why `name` is not rigid. A rotation that was merely rounded is
 * made orthonormal. */
lr_status rigid_import(const char *name, const double matrix[16], rigid *transform);
void rigid_export(const rigid *transform, double matrix[16]);

#endif
