/* Seed selection for the region growing, by the slope filter on cells without obstacles. */
#ifndef SEGMENT_GROUND_SEEDS_H
#define SEGMENT_GROUND_SEEDS_H

#include "segment/ground/slope_filter.h"

typedef struct seed_work {
    slope_filter cones;
    ARRAY(float) tile_min_heights; /* of each tile: its lowest cell that is part of a surface */
} seed_work;

/* Fills two masks for each tile. `sure` cells rise gently from all low places. `likely` ones rise
 * within the limit, and cover an area. */
lr_status seeds_choose(seed_work *work, const ground_grid *grid, const min_height_map *cells,
                       ground_limits limits, simd_level simd, cell_mask *sure, cell_mask *likely);
void seeds_release(seed_work *work);

#endif
