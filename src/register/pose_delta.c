#include "register/pose_delta.h"

rigid delta_pose(const delta_frame *frame, const vec6 *delta)
{
    const mat3 turn = so3_exp(delta_rotation(delta));
    rigid pose = {.rotation = mat3_multiply(&turn, &frame->guess.rotation)};
    const vec3 swing = vec3_sub(mat3_apply(&frame->guess.rotation, frame->pivot),
                                mat3_apply(&pose.rotation, frame->pivot));
    pose.translation =
        vec3_add(frame->guess.translation, vec3_add(delta_translation(delta), swing));
    return pose;
}

vec6 delta_to(const delta_frame *frame, const rigid *pose)
{
    const mat3 back = mat3_transpose(&frame->guess.rotation),
               turn = mat3_multiply(&pose->rotation, &back);
    return delta_of(
        vec3_sub(rigid_apply(pose, frame->pivot), rigid_apply(&frame->guess, frame->pivot)),
        so3_log(&turn));
}

double delta_distance(const delta_frame *frame, const vec6 *a, const vec6 *b)
{
    const rigid first = delta_pose(frame, a), second = delta_pose(frame, b);
    const vec3 lever_arm = vec3_sub(frame->centre, frame->pivot);
    const vec3 apart = vec3_add(
        vec3_sub(delta_translation(a), delta_translation(b)),
        vec3_sub(mat3_apply(&first.rotation, lever_arm), mat3_apply(&second.rotation, lever_arm)));
    const double angle = vec3_norm(vec3_sub(delta_rotation(a), delta_rotation(b)));
    return hypot(vec3_norm(apart), angle * frame->characteristic_length);
}
