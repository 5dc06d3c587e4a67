/* The default method: finds the ground's height in each cell, then labels each point by its own. */
#ifndef SEGMENT_GROUND_TERRAIN_H
#define SEGMENT_GROUND_TERRAIN_H

#include "segment/ground/levels.h"

typedef struct terrain {
    relief cells;
    level_map levels;
} terrain;

lr_status terrain_label(terrain *land, const ground_grid *grid, ground_limits limits, pool *workers,
                        uint8_t *is_ground);
void terrain_release(terrain *land);

/* Ground lies from `below` to `above` its cell's level, or up to `at_foot` where something stands.
 */
typedef struct label_job {
    const terrain *land;
    const ground_grid *grid;
    float below, above, at_foot;
    uint8_t *is_ground;
} label_job;

DECLARE_KERNEL(pool_task, terrain_label_points)

#endif
