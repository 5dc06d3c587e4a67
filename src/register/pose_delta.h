/* Poses as deltas from the guess: SO(3) x R3, perturbed on the left about a pivot.
 *
 * A delta is x, y, z, rx, ry, rz in the target's axes: a translation of the pivot and a rotation
 * vector about it. A lock is then a component that stays zero, exactly. */
#ifndef REGISTER_POSE_DELTA_H
#define REGISTER_POSE_DELTA_H

#include "math/linalg.h"

typedef struct delta_frame {
    rigid guess;
    vec3 pivot;                   /* in the source's frame */
    vec3 centre;                  /* of the source's points, likewise */
    double characteristic_length; /* their typical distance from the centre, which makes angles into
                                     lengths */
} delta_frame;

static inline vec3 delta_translation(const vec6 *delta)
{
    return vec3_of(delta->at[0], delta->at[1], delta->at[2]);
}

static inline vec3 delta_rotation(const vec6 *delta)
{
    return vec3_of(delta->at[3], delta->at[4], delta->at[5]);
}

static inline vec6 delta_of(vec3 shift, vec3 turn)
{
    return (vec6){{shift.x, shift.y, shift.z, turn.x, turn.y, turn.z}};
}

/* T_target_source after the delta. */
rigid delta_pose(const delta_frame *frame, const vec6 *delta);

/* The delta that leads to a pose. */
vec6 delta_to(const delta_frame *frame, const rigid *pose);

/* About how far the source's points lie apart after one delta and the other. */
double delta_distance(const delta_frame *frame, const vec6 *a, const vec6 *b);

#endif
