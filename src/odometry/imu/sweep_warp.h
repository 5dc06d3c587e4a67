/* Deskewing by the IMU. The tracker deskews by a constant twist, and can refine that. The warp is
 * the rest: it moves each point to where a sensor with that constant twist would have seen it. */
#ifndef ODOMETRY_IMU_SWEEP_WARP_H
#define ODOMETRY_IMU_SWEEP_WARP_H

#include "odometry/imu/preintegration.h"

enum { WARP_STEPS = 32 };

typedef struct sweep_warp {
    twist velocity;              /* the constant one: the mean over the sweep */
    rigid knots[WARP_STEPS + 1]; /* evenly spaced in time */
} sweep_warp;

/* For a sweep of `duration` seconds, which may be 0, with this state in its middle. */
void sweep_warp_make(sweep_warp *warp, const inertial_state *middle, const imu_readings *readings,
                     double duration);

/* About how far the warp moves a point that is so far away. */
double sweep_warp_size(const sweep_warp *warp, double range);

/* `phase` goes from 0 to 1 during the sweep. With NaN, so is the result. */
static inline vec3 sweep_warp_apply(const sweep_warp *warp, double phase, vec3 point)
{
    const double place = phase * WARP_STEPS;
    const int knot = place >= 1 ? (int)MIN(place, WARP_STEPS - 1) : 0;
    const vec3 before = rigid_apply(&warp->knots[knot], point),
               after = rigid_apply(&warp->knots[knot + 1], point);
    return vec3_add(before, vec3_scale(vec3_sub(after, before), place - knot));
}

#endif
