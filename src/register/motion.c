#include "register/motion.h"

/* Hessians are summed in floats, so smaller eigenvalues than this share are rounding. */
static const double HESSIAN_CUTOFF = 1e-7;

/* A weak direction is not known more exactly than this. */
static const double NEGLIGIBLE_COMPONENT = 2e-3;

rigid motion_pose(const motion_frame *frame, const vec6 *motion)
{
    const mat3 turn = so3_exp(motion_turn(motion));
    rigid pose = {.rotation = mat3_multiply(&turn, &frame->guess.rotation)};
    const vec3 swing = vec3_sub(mat3_apply(&frame->guess.rotation, frame->pivot),
                                mat3_apply(&pose.rotation, frame->pivot));
    pose.translation = vec3_add(frame->guess.translation, vec3_add(motion_shift(motion), swing));
    return pose;
}

vec6 motion_to(const motion_frame *frame, const rigid *pose)
{
    const mat3 back = mat3_transpose(&frame->guess.rotation),
               turn = mat3_multiply(&pose->rotation, &back);
    return motion_of(
        vec3_sub(rigid_apply(pose, frame->pivot), rigid_apply(&frame->guess, frame->pivot)),
        so3_log(&turn));
}

double motion_distance(const motion_frame *frame, const vec6 *a, const vec6 *b)
{
    const rigid first = motion_pose(frame, a), second = motion_pose(frame, b);
    const vec3 arm = vec3_sub(frame->centre, frame->pivot);
    const vec3 apart =
        vec3_add(vec3_sub(motion_shift(a), motion_shift(b)),
                 vec3_sub(mat3_apply(&first.rotation, arm), mat3_apply(&second.rotation, arm)));
    const double angle = vec3_norm(vec3_sub(motion_turn(a), motion_turn(b)));
    return hypot(vec3_norm(apart), angle * frame->lever);
}

double subspace_inner(const subspace *space, const vec6 *a, const vec6 *b)
{
    return vec3_dot(motion_shift(a), motion_shift(b)) +
           space->lever * space->lever * vec3_dot(motion_turn(a), motion_turn(b));
}

static vec6 axis_motion(int axis, double lever)
{
    vec6 motion = {0};
    motion.at[axis] = axis < 3 ? 1 : 1 / lever;
    return motion;
}

vec6 subspace_project(const subspace *space, const vec6 *motion)
{
    vec6 inside = {0};
    for (int i = 0; i < space->count; i++) {
        const vec6 row = mat6_row(&space->rows, i);
        const double amount = subspace_inner(space, &row, motion);
        for (int j = 0; j < 6; j++)
            inside.at[j] += amount * row.at[j];
    }
    return inside;
}

static vec6 part_outside(const subspace *space, const vec6 *motion)
{
    vec6 outside = subspace_project(space, motion);
    for (int j = 0; j < 6; j++)
        outside.at[j] = motion->at[j] - outside.at[j];
    return outside;
}

void subspace_extend(subspace *space, const vec6 *motion)
{
    const vec6 outside = part_outside(space, motion);
    const double squared = subspace_inner(space, &outside, &outside);
    if (space->count == 6 || !(squared > 1e-16 * subspace_inner(space, motion, motion)))
        return;
    for (int j = 0; j < 6; j++)
        space->rows.at[space->count][j] = outside.at[j] / sqrt(squared);
    space->count++;
}

void subspace_join(subspace *space, const subspace *other)
{
    for (int i = 0; i < other->count; i++) {
        const vec6 row = mat6_row(&other->rows, i);
        subspace_extend(space, &row);
    }
}

subspace subspace_shifts(const subspace *space)
{
    subspace shifts = {.lever = space->lever};
    for (int i = 0; i < space->count; i++) {
        const vec6 row = mat6_row(&space->rows, i);
        if (vec3_norm(motion_turn(&row)) == 0)
            subspace_extend(&shifts, &row);
    }
    return shifts;
}

subspace subspace_unlocked(lr_dof_flags lock, double lever)
{
    subspace space = {.lever = lever};
    for (int axis = 0; axis < 6; axis++) {
        const vec6 motion = axis_motion(axis, lever);
        if (!(lock >> axis & 1))
            subspace_extend(&space, &motion);
    }
    return space;
}

/* Takes, row by row, the axis of which most lies in what is left. */
subspace subspace_without(const subspace *space, const subspace *part)
{
    subspace rest = {.lever = space->lever};
    for (int row = part->count; row < space->count; row++) {
        vec6 best = {0};
        for (int axis = 0; axis < 6; axis++) {
            vec6 motion = axis_motion(axis, space->lever);
            motion = subspace_project(space, &motion);
            motion = part_outside(part, &motion);
            motion = part_outside(&rest, &motion);
            if (subspace_inner(space, &motion, &motion) >
                1.01 * subspace_inner(space, &best, &best))
                best = motion;
        }
        subspace_extend(&rest, &best);
    }
    return rest;
}

subspace subspace_along_axes(const subspace *space)
{
    const subspace turned = subspace_without(space, &(subspace){.lever = space->lever});
    subspace snapped = {.lever = space->lever};
    for (int i = 0; i < turned.count; i++) {
        vec6 row = mat6_row(&turned.rows, i);
        for (int axis = 0; axis < 6; axis++)
            if (fabs(row.at[axis]) * (axis < 3 ? 1 : space->lever) < NEGLIGIBLE_COMPONENT)
                row.at[axis] = 0;
        subspace_extend(&snapped, &row);
    }
    return snapped;
}

mat6 subspace_inverse(const subspace *space, const mat6 *hessian)
{
    const mat6 reduced = mat6_congruent(&space->rows, hessian);
    const mat6 inverse = pseudo_inverse(space->count, &reduced, HESSIAN_CUTOFF);
    const mat6 back = mat6_transpose(&space->rows);
    return mat6_congruent(&back, &inverse);
}
