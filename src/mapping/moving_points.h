/* Removes the points that scans saw through, as moving objects leave them. */
#ifndef MAPPING_MOVING_POINTS_H
#define MAPPING_MOVING_POINTS_H

#include "base/pool.h"
#include "filter/deskew_times.h"
#include "math/twist.h"

enum { MAX_FREE_SPACE_VIEWS = 24 };

/* Range images of some scans, evenly spread over all that were offered. Empty when zeroed. */
typedef struct free_space_views {
    size_t count, offered, halvings;
    rigid to_sensor[MAX_FREE_SPACE_VIEWS];
    ARRAY(float) ranges;
    ARRAY(uint32_t) kept;
} free_space_views;

/* After this, free_space_add needs no memory. */
lr_status free_space_reserve(free_space_views *views);

/* `pose` is that of the middle of the sweep. */
void free_space_add(free_space_views *views, const point_times *times, twist sweep_twist,
                    const rigid *pose);

/* Lists the points that stay in `views->kept`. They are in the frame of the poses. */
lr_status free_space_select(free_space_views *views, const lr_cloud *cloud, double voxel_size,
                            pool *workers, size_t *count);

void free_space_clear(free_space_views *views);
void free_space_release(free_space_views *views);

#endif
