/* A scan's range image, which tells what space the sensor saw to be free. Directions map to pixels
 * by the octahedral projection, so that no axis is special. */
#ifndef REGISTER_RANGE_IMAGE_H
#define REGISTER_RANGE_IMAGE_H

#include "register/prepared_scan.h"

typedef struct range_pixel {
    float range; /* of the nearest surfel in that direction; 0 if there is none */
    uint32_t position;
} range_pixel;

/* A zeroed struct is ready for range_image_build, which reuses its buffer. */
typedef struct range_image {
    const prepared_scan *scan;
    bool has_viewpoint; /* the scan looks as if it was taken from its viewpoint */

    int side;
    ARRAY(range_pixel) pixels;
} range_image;

lr_status range_image_build(range_image *image, const prepared_scan *scan);

/* Only if it has a viewpoint. How far a point lies in front of the surface that was seen in its
 * direction: the less of that distance along the ray and across the surface, so that grazing rays
 * do not count. It is negative behind the surface, and NaN where nothing was seen. */
double range_image_clearance(const range_image *image, vec3 point);

#endif
