/* The self-filter: finds the ego vehicle, or whatever carries the sensor, in two scans. Its body
 * keeps its place around the sensor while the scene moves, and pulls a registration to the
 * identity. */
#ifndef REGISTER_CARRIER_H
#define REGISTER_CARRIER_H

#include "register/prepared_scan.h"

/* The range from the viewpoint that holds the body, or 0 if none is large enough to have misled the
 * registration that gave this pose. */
double carrier_range(const prepared_scan *source, const prepared_scan *target,
                     const rigid *T_target_source, simd_level simd);

#endif
