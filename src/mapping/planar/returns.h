/* A planar scan's usable points, in the scanner's frame. */
#ifndef MAPPING_PLANAR_RETURNS_H
#define MAPPING_PLANAR_RETURNS_H

#include "base/memory.h"
#include "mapping/planar/prediction.h"

/* A zeroed struct is ready. */
typedef struct scan_returns {
    size_t count;
    ARRAY(vec2) points;
    pose2 scanner; /* in the cloud's frame */
    bool are_timed;
    double seconds;       /* that the sweep took; NaN if unknown */
    ARRAY(double) phases; /* by point: from 0 at the sweep's start to 1 at its end */
    ARRAY(double) ranges;
    double no_return; /* the range that the scanner writes for none, as learnt so far; or 0 */
} scan_returns;

/* Refuses a cloud that is not a level slice of walls. */
lr_status returns_take(scan_returns *out, const lr_cloud *cloud,
                       const lr_mapper_2d_params *settings);

/* Moves timed points to the middle of their sweep, over which the scanner made that motion. */
void returns_deskew(scan_returns *out, pose2 sweep);

void returns_release(scan_returns *out);

/* The x, y and yaw of a transform. */
static inline pose2 pose2_below(const rigid *transform)
{
    const mat3 *rotation = &transform->rotation;
    return (pose2){{transform->translation.x, transform->translation.y},
                   atan2(rotation->at[1][0], rotation->at[0][0])};
}

#endif
