/* Finding each point's height and its place in the grid. */
#ifndef SEGMENT_GROUND_LOCATE_H
#define SEGMENT_GROUND_LOCATE_H

#include "segment/ground/grid.h"

#include <stdatomic.h>

typedef struct locate_job {
    const lr_cloud *cloud;
    vec3 origin;      /* floats can hold it */
    float axes[3][3]; /* give an offset's column and row in spots, and its height */
    ground_grid *grid;
    atomic_size_t ignored;
} locate_job;

/* Fills `heights` and `spots_in_tile`, and `spots` with the tiles' keys; 0 for no tile. */
DECLARE_KERNEL(pool_task, locate_points)

#endif
