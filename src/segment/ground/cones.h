/* Ground cannot stand steeply above other ground. So each low place rules out the inside of a cone
 * that opens upwards from it. */
#ifndef SEGMENT_GROUND_CONES_H
#define SEGMENT_GROUND_CONES_H

#include "segment/ground/relief.h"

/* x and y are in cells. A square with no apex has it infinitely high. */
typedef struct apex {
    float x, y, z;
} apex;

/* Rises from one cell to the next. */
typedef struct cone_shape {
    float rise;           /* of its wall */
    float tilt_x, tilt_y; /* of the plane that heights are taken from */
    float slack;          /* how far the tip lies above the apex */
} cone_shape;

/* Far apexes are taken from coarser grids, each with 4x4 squares of the one before in a square. A
 * cell sees the nine squares around it in each. */
enum { CONE_LEVELS = 3 };

/* A square's apex is the third lowest of its parts', so a few false ones do not reach far. */
enum { APEX_RANK = 3 };

typedef struct lowest_apexes {
    apex at[APEX_RANK];
} lowest_apexes;

typedef struct cone_level {
    tile_set squares;
    ARRAY(uint32_t) of_part; /* the square that holds each square of the level before */
    ARRAY(lowest_apexes) lowest;
} cone_level;

typedef struct cone_field {
    ARRAY(apex) apexes; /* one a tile, for the caller to fill */
    cone_level coarse[CONE_LEVELS - 1];
} cone_field;

lr_status cones_prepare(cone_field *cones, const tile_set *tiles);
void cones_release(cone_field *cones);

/* Takes the cells whose `lows` lie inside a cone out of each tile's mask. */
void cones_rule_out(cone_field *cones, const ground_grid *grid, const float *lows, cone_shape shape,
                    simd_level simd, cell_mask *masks);

typedef void cone_kernel(const cone_field *cones, const ground_grid *grid, const float *lows,
                         cone_shape shape, cell_mask *masks);
DECLARE_KERNEL(cone_kernel, cones_test_cells)

static inline apex apex_untilted(apex place, cone_shape shape)
{
    place.z -= shape.tilt_x * place.x + shape.tilt_y * place.y;
    return place;
}

#endif
