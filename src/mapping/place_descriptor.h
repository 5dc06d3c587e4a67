/* A place descriptor: the corners of a cloud's upright structure, seen from above. The cloud is
 * levelled by its own surfaces, so it may be turned in any way. */
#ifndef MAPPING_PLACE_DESCRIPTOR_H
#define MAPPING_PLACE_DESCRIPTOR_H

#include "mapping/levelling.h"

enum { MAX_PLACE_KEYPOINTS = 64, PLACE_SCALES = 3 };

typedef struct place_descriptor {
    vec3 up;       /* of length 1, in the cloud's frame */
    int32_t scale; /* below PLACE_SCALES */
    int32_t count;
    float keypoints[MAX_PLACE_KEYPOINTS][3]; /* in the cloud's frame, at the height of the ground */
} place_descriptor;

/* The side of the image's cells, in metres. Stored maps depend on these. */
static inline double place_cell_size(int32_t scale)
{
    static const double SIDES[PLACE_SCALES] = {0.2, 0.5, 1.25};
    return SIDES[scale];
}

/* A zeroed struct is ready for use. */
typedef struct density_image {
    ARRAY(uint64_t) layers; /* by cell, a bit for each height that has a point */
    ARRAY(float) ground;    /* by block of cells */
    ARRAY(float) planes;
} density_image;

/* Of the cloud within about 100 cells of `centre`. */
lr_status place_describe(density_image *image, const lr_cloud *cloud, vec3 centre, vec3 up,
                         int32_t scale, place_descriptor *out);

void density_image_release(density_image *image);

#endif
