#include "math/twist.h"

rigid se3_plus(const rigid *pose, twist step)
{
    const rigid move = {so3_exp(step.angular), se3_exp_apply(step, vec3_of(0, 0, 0))};
    rigid moved = rigid_compose(pose, &move);
    /* Over a long drive, rounding would add up to a matrix that is no rotation. */
    double quaternion[4];
    rotation_to_quaternion(&moved.rotation, quaternion);
    moved.rotation = rotation_from_quaternion(quaternion);
    return moved;
}

twist se3_minus(const rigid *from, const rigid *to)
{
    const mat3 back = mat3_transpose(&from->rotation), turn = mat3_multiply(&back, &to->rotation);
    const vec3 chord = mat3_apply(&back, vec3_sub(to->translation, from->translation));
    const vec3 angular = so3_log(&turn), aside = vec3_cross(angular, chord);
    const double angle = vec3_norm(angular);
    const double factor =
        angle < 1e-3 ? 1.0 / 12 : (1 - angle / 2 / tan(angle / 2)) / (angle * angle);
    return (twist){vec3_add(vec3_sub(chord, vec3_scale(aside, 0.5)),
                            vec3_scale(vec3_cross(angular, aside), factor)),
                   angular};
}
