/* Binning: each point's height and its place in the grid. */
#ifndef SEGMENT_GROUND_BINNING_H
#define SEGMENT_GROUND_BINNING_H

#include "segment/ground/grid.h"

#include <stdatomic.h>

typedef struct binning_job {
    const lr_cloud *cloud;
    vec3 origin;      /* floats can hold it */
    float axes[3][3]; /* give an offset's column and row in subcells, and its height */
    ground_grid *grid;
    atomic_size_t ignored;
} binning_job;

/* Fills `heights` and `subcells_in_tile`, and `subcells` with the tiles' keys; 0 for no tile. */
DECLARE_KERNEL(pool_task, bin_ground_points)

#endif
