/* A sparse 2D grid of the points. Only the tiles that hold a point take memory. */
#ifndef SEGMENT_GROUND_GRID_H
#define SEGMENT_GROUND_GRID_H

#include "base/pool.h"
#include "cloud/cloud.h"
#include "segment/ground/tiles.h"

/* A tile has 4x4 cells, and a cell 4x4 subcells. Each is numbered row by row within the larger one,
 * and on from there: cell c lies in tile c / TILE_CELLS. */
enum { TILE_SIDE = 4, TILE_CELLS = TILE_SIDE * TILE_SIDE, CELL_SUBCELLS = TILE_SIDE * TILE_SIDE };

typedef struct ground_limits {
    float height; /* of ground above the ground around it */
    float rise;   /* from one cell to the next */
} ground_limits;

typedef struct ground_grid {
    size_t points, ignored;
    vec3 viewpoint; /* its column, row and height */
    tile_set tiles;
    /* For each point, and on to the end of the last group. One that is ignored, or out of the
     * grid's reach, is infinitely high in NO_TILE. */
    ARRAY(uint32_t) subcells;
    ARRAY(float) heights;
    ARRAY(uint8_t) subcells_in_tile; /* while `subcells` still holds the tiles' keys */
} ground_grid;

lr_status ground_grid_build(ground_grid *grid, const lr_cloud *cloud, vec3 up, double side,
                            pool *workers);
void ground_grid_release(ground_grid *grid);

static inline size_t grid_cell_count(const ground_grid *grid)
{
    return grid->tiles.count * TILE_CELLS;
}

static inline uint32_t point_cell(const ground_grid *grid, size_t point)
{
    return grid->subcells.at[point] / CELL_SUBCELLS;
}

/* In cells from the grid's middle. */
static inline int cell_column(const ground_grid *grid, uint32_t cell)
{
    const int tile = (int)(grid->tiles.keys.at[cell / TILE_CELLS] % TILE_ROW) - MIDDLE_TILE;
    return tile * TILE_SIDE + (int)(cell % TILE_SIDE);
}

static inline int cell_row(const ground_grid *grid, uint32_t cell)
{
    const int tile = (int)(grid->tiles.keys.at[cell / TILE_CELLS] / TILE_ROW) - MIDDLE_TILE;
    return tile * TILE_SIDE + (int)(cell / TILE_SIDE % TILE_SIDE);
}

static inline neighbors_3x3 ground_cell_neighbors(const ground_grid *grid, uint32_t cell)
{
    const uint32_t *tiles = grid->tiles.links.at[cell / TILE_CELLS].at;
    neighbors_3x3 cells;
    _Pragma("GCC unroll 9") for (uint32_t i = 0; i < NEIGHBORS_3X3; i++)
    {
        /* Counted from the first of the nine tiles. */
        const uint32_t column = TILE_SIDE - 1 + cell % TILE_SIDE + i % 3;
        const uint32_t row = TILE_SIDE - 1 + cell / TILE_SIDE % TILE_SIDE + i / 3;
        cells.at[i] = tiles[row / TILE_SIDE * 3 + column / TILE_SIDE] * TILE_CELLS +
                      row % TILE_SIDE * TILE_SIDE + column % TILE_SIDE;
    }
    return cells;
}

#endif
