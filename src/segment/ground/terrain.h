/* The default method: builds a terrain model, then labels each point by its height above that. */
#ifndef SEGMENT_GROUND_TERRAIN_H
#define SEGMENT_GROUND_TERRAIN_H

#include "segment/ground/region_growing.h"

typedef struct terrain {
    min_height_map cells;
    terrain_model levels;
} terrain;

lr_status terrain_label(terrain *land, const ground_grid *grid, ground_limits limits, pool *workers,
                        uint8_t *is_ground);
void terrain_release(terrain *land);

/* Ground lies from `below` to `above` its cell's height, or up to `at_foot` under an obstacle. */
typedef struct terrain_label_job {
    const terrain *land;
    const ground_grid *grid;
    float below, above, at_foot;
    uint8_t *is_ground;
} terrain_label_job;

DECLARE_KERNEL(pool_task, terrain_label_points)

#endif
