/* Choosing the cells that are surely ground. */
#ifndef SEGMENT_GROUND_SEEDS_H
#define SEGMENT_GROUND_SEEDS_H

#include "segment/ground/cones.h"

typedef struct seed_work {
    cone_field cones;
    ARRAY(float) bottoms;   /* of each tile: its lowest cell that is part of a surface */
    ARRAY(cell_mask) dense; /* of each tile: its seeds, if it has many */
} seed_work;

/* Fills `seeds` with a mask for each tile. */
lr_status seeds_choose(seed_work *work, const ground_grid *grid, const relief *cells,
                       ground_limits limits, simd_level simd, cell_mask *seeds);
void seeds_release(seed_work *work);

#endif
