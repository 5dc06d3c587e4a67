/* The motion during a planar scan's sweep, from the scan's own shape. */
#ifndef MAPPING_PLANAR_SWEEP_MOTION_H
#define MAPPING_PLANAR_SWEEP_MOTION_H

#include "mapping/planar/laser_scan.h"
#include "register/planar/correspondences.h"

/* `pose` is about where the middle of the sweep lies in `map`. `expected` is the start, and the
 * mean of a weak prior. */
sweep_motion_2d fit_sweep_motion_2d(const laser_scan *scan, const surfel_map_2d *map, se2 pose,
                                    const sweep_motion_2d *expected, simd_level simd);

#endif
