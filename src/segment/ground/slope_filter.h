/* The slope-based filter (Vosselman, 2000): ground cannot stand steeply above other ground, so each
 * low point rules out the inside of a cone that opens upwards from it. */
#ifndef SEGMENT_GROUND_SLOPE_FILTER_H
#define SEGMENT_GROUND_SLOPE_FILTER_H

#include "segment/ground/min_height.h"

/* x and y are in cells. A square with no apex has it infinitely high. */
typedef struct cone_apex {
    float x, y, z;
} cone_apex;

/* Rises from one cell to the next. */
typedef struct cone_shape {
    float rise;           /* of its wall */
    float tilt_x, tilt_y; /* of the plane that heights are taken from */
    float slack;          /* how far the tip lies above the apex */
} cone_shape;

/* Far apexes come from a pyramid of coarser grids, each with 4x4 squares of the one before in a
 * square. A cell sees the nine squares around it in each. */
enum { CONE_LEVELS = 3 };

/* A square's apex is the third lowest of its parts', so a few false ones do not reach far. */
enum { APEX_RANK = 3 };

typedef struct lowest_apexes {
    cone_apex at[APEX_RANK];
} lowest_apexes;

typedef struct cone_level {
    tile_set squares;
    ARRAY(uint32_t) of_part; /* the square that holds each square of the level before */
    ARRAY(lowest_apexes) lowest;
} cone_level;

typedef struct slope_filter {
    ARRAY(cone_apex) apexes; /* one a tile, for the caller to fill */
    cone_level coarse[CONE_LEVELS - 1];
} slope_filter;

lr_status slope_filter_prepare(slope_filter *cones, const tile_set *tiles);
void slope_filter_release(slope_filter *cones);

/* Takes the cells whose `min_heights` lie inside a cone out of each tile's mask. */
void slope_filter_apply(slope_filter *cones, const ground_grid *grid, const float *min_heights,
                        cone_shape shape, simd_level simd, cell_mask *masks);

typedef void slope_filter_kernel(const slope_filter *cones, const ground_grid *grid,
                                 const float *min_heights, cone_shape shape, cell_mask *masks);
DECLARE_KERNEL(slope_filter_kernel, slope_filter_cells)

static inline cone_apex apex_untilted(cone_apex place, cone_shape shape)
{
    place.z -= shape.tilt_x * place.x + shape.tilt_y * place.y;
    return place;
}

#endif
