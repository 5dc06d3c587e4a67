/* The default method: finds the ground's height in each cell, then labels each point by its own. */
#ifndef SEGMENT_GROUND_TERRAIN_H
#define SEGMENT_GROUND_TERRAIN_H

#include "segment/ground/seeds.h"

typedef struct levelled_cell {
    uint32_t cell;
    float level;
} levelled_cell;

typedef struct terrain {
    relief cells;
    seed_work seeds;
    ARRAY(cell_mask) known; /* of each tile: the cells that have a level */
    ARRAY(float) levels;    /* the ground's height in each cell, or infinity */
    ARRAY(levelled_cell) pending;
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
