/* Points from the ranges and angles of a planar scanner. */
#ifndef IO_SENSOR_RANGES_H
#define IO_SENSOR_RANGES_H

#include "cloud/cloud.h"

/* The arguments of lr_cloud_from_ranges, and what a LaserScan adds to them. */
typedef struct planar_beams {
    const char *ranges, *angles, *intensities;
    lr_type type;
    size_t count;
    lr_ranges_params params;
    bool excludes_max_range;
    float time_step; /* in seconds from beam to beam; unless 0, the points get a "time" */
} planar_beams;

lr_status beams_to_cloud(const planar_beams *scan, lr_cloud *out);

#endif
