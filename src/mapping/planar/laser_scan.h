/* A planar scan's usable points, in the scanner's frame. */
#ifndef MAPPING_PLANAR_LASER_SCAN_H
#define MAPPING_PLANAR_LASER_SCAN_H

#include "base/memory.h"
#include "math/se2.h"

#include <stdbool.h>

/* A zeroed struct is ready. */
typedef struct laser_scan {
    size_t count;
    ARRAY(vec2) points;
    ARRAY(vec2) measured; /* the same before deskewing */
    se2 scanner;          /* in the cloud's frame */
    bool has_point_times;
    double seconds;               /* that the sweep took; NaN if unknown */
    ARRAY(double) relative_times; /* by point: from 0 at the sweep's start to 1 at its end */
    ARRAY(double) ranges;
    double no_return; /* the range that the scanner writes for none, as learnt so far; or 0 */
} laser_scan;

/* Refuses a cloud that is not a level slice of walls. */
lr_status laser_scan_from_cloud(laser_scan *out, const lr_cloud *cloud,
                                const lr_mapper_2d_params *settings);

/* The scanner's motion over each half of a sweep, since a turn may begin or end within one. */
typedef struct sweep_motion_2d {
    se2 halves[2];
} sweep_motion_2d;

static inline sweep_motion_2d steady_sweep_2d(se2 motion)
{
    return (sweep_motion_2d){{se2_scale(motion, 0.5), se2_scale(motion, 0.5)}};
}

/* The scanner's pose at an instant from 0 to 1, seen from that at the middle. */
static inline se2 sweep_pose_2d(const sweep_motion_2d *sweep, double instant)
{
    return se2_scale(sweep->halves[instant > 0.5], 2 * instant - 1);
}

/* Moves timed points to an instant of their sweep. It replaces any earlier deskewing. */
void laser_scan_deskew(laser_scan *out, const sweep_motion_2d *sweep, double instant);

/* Copies what deskewing needs. */
lr_status laser_scan_copy_sweep(laser_scan *out, const laser_scan *timed);

void laser_scan_release(laser_scan *out);

#endif
