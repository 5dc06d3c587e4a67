/* The insides of lr_trajectory: timed poses, and the pose between two of them. */
#ifndef TRAJECTORY_TRAJECTORY_H
#define TRAJECTORY_TRAJECTORY_H

#include "base/memory.h"
#include "math/rigid.h"

#include <stdbool.h>

enum { NANOSECONDS_A_SECOND = 1000000000 };

typedef struct stamped_pose {
    rigid pose;
    double time;         /* NaN if unknown */
    int64_t nanoseconds; /* the same exactly, or 0 */
} stamped_pose;

/* Empty when zeroed. */
struct lr_trajectory {
    ARRAY(stamped_pose) poses;
    size_t count;
    bool lacks_times;
    size_t first_step_back; /* the first pose that is earlier than the one before it, or 0 */
};

static inline double seconds_from_nanoseconds(int64_t nanoseconds)
{
    const int64_t whole = nanoseconds / NANOSECONDS_A_SECOND;
    return (double)whole + (double)(nanoseconds % NANOSECONDS_A_SECOND) / NANOSECONDS_A_SECOND;
}

lr_status trajectory_push(lr_trajectory *trajectory, const stamped_pose *added);

/* Fails unless the trajectory, which is called `name`, can be interpolated. */
lr_status trajectory_check_times(const char *name, const lr_trajectory *trajectory);

/* Interpolates a checked trajectory. False if it does not cover that time. */
bool trajectory_pose_at(const lr_trajectory *trajectory, double time, double max_gap, rigid *pose);

/* T_a_b. The positions are subtracted first, which keeps their digits far from the origin. */
rigid relative_pose(const rigid *T_world_a, const rigid *T_world_b);

/* From w, x, y, z of any length but zero. It rounds otherwise than rotation_from_quaternion(), and
 * the last digits of the errors against a reference follow it. */
rigid pose_from_quaternion(const double quaternion[4], vec3 position);

/* rigid_export(), or all NaN for a NULL pose. */
void pose_export_or_nan(const rigid *pose, double matrix[16]);

#endif
