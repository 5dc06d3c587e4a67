/* The mean elevation map of Zhao, Xu and Wang (Opto-Electronic Engineering 45(12), 2018). */
#ifndef SEGMENT_GROUND_ELEVATION_MAP_H
#define SEGMENT_GROUND_ELEVATION_MAP_H

#include "segment/ground/grid.h"

typedef struct elevation_cell {
    double height;
    uint32_t neighbors[4]; /* 0, which is never ground, for an empty neighbour */
    uint32_t points;
    uint32_t parent; /* union-find, over the regions of connected ground */
    uint32_t region_cells;
    double region_heights; /* these two are sums, kept at that cell */
    bool ground, corrected;
    int seen_in_round;
} elevation_cell;

typedef struct elevation_cell_list {
    ARRAY(uint32_t) cells;
    size_t count;
} elevation_cell_list;

typedef struct elevation_map {
    size_t count;            /* of occupied cells, with cell 0 */
    ARRAY(uint32_t) numbers; /* each grid cell's place in `cells`, or 0 */
    ARRAY(elevation_cell) cells;
    elevation_cell_list regions, changed, due;
} elevation_map;

lr_status elevation_map_label(elevation_map *map, const ground_grid *grid, ground_limits limits,
                              pool *workers, uint8_t *is_ground);
void elevation_map_release(elevation_map *map);

#endif
