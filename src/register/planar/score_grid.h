/* A likelihood field of the target, with the max-pooled layers that bound it for branch and
 * bound (Hess et al. 2016). Ours scores free space below unknown space. */
#ifndef REGISTER_PLANAR_SCORE_GRID_H
#define REGISTER_PLANAR_SCORE_GRID_H

#include "register/planar/surfel_map.h"

/* Beyond the grid, all is unknown. */
enum { SCORE_FREE = 0, SCORE_UNKNOWN = 100, SCORE_OCCUPIED = 255 };

enum { SCORE_GRID_LAYERS = 14, MAX_POOLING_CELLS = 128 };

/* 1, 2, 3, 4, 6, 8, 12 ... */
static inline int32_t score_grid_layer_side(int layer)
{
    return layer == 0 ? 1 : (layer % 2 ? 2 : 3) << (layer - 1) / 2;
}

/* A zeroed struct is ready. */
typedef struct score_grid {
    vec2 corner;
    double cell;
    int32_t width, height;
    /* By layer, y and x: the best of the square of score_grid_layer_side() cells from there
     * upwards. */
    ARRAY(uint8_t) scores;
} score_grid;

/* The cell is widened if a side would have over 2048. Stray points far from the rest are left out.
 */
lr_status score_grid_build(score_grid *grid, const surfel_map_2d *target, double cell);

/* Renews the other layers after a change of the first. */
void score_grid_max_pool(score_grid *grid);
void score_grid_release(score_grid *grid);

#endif
