/* Ground segmentation, by a terrain model or by a mean elevation map, on one horizontal grid. */
#ifndef SEGMENT_GROUND_H
#define SEGMENT_GROUND_H

#include "segment/ground/elevation_map.h"
#include "segment/ground/terrain.h"

/* A zeroed struct is ready for use, and keeps its buffers from run to run. */
typedef struct ground_work {
    ground_grid grid;
    terrain land;
    elevation_map map;
} ground_work;

/* Lays the caller's `params`, or NULL, over the defaults, and checks all but `threads`. */
lr_status ground_import(const lr_ground_params *params, lr_ground_params *settings);

/* `settings` come from ground_import. Fills all of `result` but its size. */
lr_status ground_run(ground_work *work, const lr_cloud *cloud, const lr_ground_params *settings,
                     pool *workers, uint8_t *is_ground, lr_ground_result *result);
void ground_release(ground_work *work);

#endif
