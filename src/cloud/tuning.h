/* The tuning values of a cloud's extent and precision. Each was set by judgement. */
#ifndef CLOUD_TUNING_H
#define CLOUD_TUNING_H

#include <stddef.h>

static const struct {
    size_t outer_radius_percentile;
    double outer_radius_divisor;
    double max_zero_origin_offset;
    double max_float_translation;
} CLOUD_TUNING = {
    /* per cent; this distance counts when most points are on something right next to the sensor */
    .outer_radius_percentile = 80,
    /* ratio of that distance to the radius that it gives */
    .outer_radius_divisor = 3,
    /* radii; a cloud that is nearer to zero loses no digits to an origin there */
    .max_zero_origin_offset = 4,
    /* typical coordinates; a longer move costs more than four bits, and widens floats to doubles */
    .max_float_translation = 16,
};

#endif
