/* Poses as motions away from the guess, and the motions that are allowed.
 *
 * A motion is x, y, z, rx, ry, rz in the target's axes: a shift of the pivot and a rotation vector
 * about it. A lock is then a component that stays zero, exactly. */
#ifndef REGISTER_MOTION_H
#define REGISTER_MOTION_H

#include "math/linalg.h"

typedef struct motion_frame {
    rigid guess;
    vec3 pivot;   /* in the source's frame */
    vec3 centre;  /* of the source's points, likewise */
    double lever; /* their typical distance from the centre, which makes angles into lengths */
} motion_frame;

static inline vec3 motion_shift(const vec6 *motion)
{
    return vec3_of(motion->at[0], motion->at[1], motion->at[2]);
}

static inline vec3 motion_turn(const vec6 *motion)
{
    return vec3_of(motion->at[3], motion->at[4], motion->at[5]);
}

static inline vec6 motion_of(vec3 shift, vec3 turn)
{
    return (vec6){{shift.x, shift.y, shift.z, turn.x, turn.y, turn.z}};
}

/* T_target_source after the motion. */
rigid motion_pose(const motion_frame *frame, const vec6 *motion);

/* The motion that leads to a pose. */
vec6 motion_to(const motion_frame *frame, const rigid *pose);

/* About how far the source's points lie apart after one motion and the other. */
double motion_distance(const motion_frame *frame, const vec6 *a, const vec6 *b);

/* Rows that span a set of motions. With angles times `lever`, they are orthonormal. */
typedef struct subspace {
    int count;
    mat6 rows;
    double lever;
} subspace;

subspace subspace_unlocked(lr_dof_flags lock, double lever);

/* The inner product that makes the rows orthonormal. */
double subspace_inner(const subspace *space, const vec6 *a, const vec6 *b);

/* Adds what is new in `motion`, if that is more than rounding. */
void subspace_extend(subspace *space, const vec6 *motion);

void subspace_join(subspace *space, const subspace *other);

/* Those of its rows that do not turn. */
subspace subspace_shifts(const subspace *space);

/* What is left of `space` at right angles to `part`. */
subspace subspace_without(const subspace *space, const subspace *part);

/* The same space, with rows as close to single axes as they can be, and no mere traces of others.
 */
subspace subspace_along_axes(const subspace *space);

vec6 subspace_project(const subspace *space, const vec6 *motion);

/* The inverse of a Hessian within the space, and zero across it. */
mat6 subspace_inverse(const subspace *space, const mat6 *hessian);

#endif
