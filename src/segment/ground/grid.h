/* Points binned in horizontal cells. Only tiles of 4x4 cells that hold a point take memory. */
#ifndef SEGMENT_GROUND_GRID_H
#define SEGMENT_GROUND_GRID_H

#include "base/pool.h"
#include "cloud/cloud.h"
#include "segment/ground/tiles.h"

/* A cell's number is its tile's times TILE_CELLS, plus its row times TILE_SIDE, plus its column. */
enum { TILE_SIDE = 4, TILE_CELLS = TILE_SIDE * TILE_SIDE };

typedef struct ground_limits {
    float height; /* of ground above the ground around it */
    float rise;   /* from one cell to the next */
} ground_limits;

typedef struct ground_grid {
    size_t points, ignored;
    tile_set tiles;
    ARRAY(uint32_t) cells; /* of each point; in NO_TILE for one that cannot be ground */
    ARRAY(float) heights;
} ground_grid;

lr_status ground_grid_build(ground_grid *grid, const lr_cloud *cloud, vec3 up, double side,
                            pool *workers);
void ground_grid_release(ground_grid *grid);

#endif
