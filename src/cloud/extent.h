/* A cloud's robust centre and scale, by medians, which outliers do not move. */
#ifndef CLOUD_EXTENT_H
#define CLOUD_EXTENT_H

#include "cloud/cloud.h"

typedef struct extent {
    vec3 centre;   /* the median along each axis */
    double radius; /* the typical distance from it; 0 only if the sampled points are all the same */
} extent;

size_t cloud_usable_count(const lr_cloud *cloud);

/* Estimated from a fixed sample of the usable points; all zero if there are none. */
extent cloud_extent(const lr_cloud *cloud);

/* The origin for float offsets: zero along the axes where that costs no digits, so that float
 * coordinates stay exact. */
vec3 extent_origin(const extent *size);

#endif
