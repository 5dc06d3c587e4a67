/* Triangles of keypoints, whose sides do not depend on the view, as in STD (Yuan et al. 2023). */
#ifndef MAPPING_PLACE_TRIANGLES_H
#define MAPPING_PLACE_TRIANGLES_H

#include "mapping/place_index.h"

enum {
    TRIANGLE_BUCKET_BITS = 18,
    STEPS_A_BUCKET = 4 /* of a side's length */
};

/* Its corners go anticlockwise, and the longest side is the first. */
typedef struct keypoint_triangle {
    uint8_t corners[3];
    int sides[3]; /* in steps */
} keypoint_triangle;

typedef lr_status triangle_visitor(void *context, const keypoint_triangle *triangle);

levelled_place place_level(const place_descriptor *place);

/* Each triangle of a keypoint and two of its `neighbors`, once. */
lr_status place_visit_triangles(const levelled_place *place, int neighbors, triangle_visitor *visit,
                                void *context);

static inline size_t triangle_bucket(int32_t scale, int first, int second, int third)
{
    const uint64_t key = (((uint64_t)scale << 16 | (uint64_t)first) << 16 | (uint64_t)second)
                             << 16 |
                         (uint64_t)third;
    return (size_t)(random_mix(key) >> (64 - TRIANGLE_BUCKET_BITS));
}

#endif
