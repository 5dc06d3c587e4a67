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

/* Moves timed points to an instant of their sweep, from 0 to 1, over which the scanner made that
 * motion. It replaces any earlier deskewing. */
void laser_scan_deskew(laser_scan *out, se2 sweep_motion, double instant);

/* Copies what deskewing needs. */
lr_status laser_scan_copy_sweep(laser_scan *out, const laser_scan *timed);

void laser_scan_release(laser_scan *out);

#endif
