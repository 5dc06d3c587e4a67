/* What a point scores at each place of a target, and the most that it can score in a square. */
#ifndef REGISTER_PLANAR_SCORE_GRID_H
#define REGISTER_PLANAR_SCORE_GRID_H

#include "register/planar/outline.h"

/* Beyond the grid, all is unknown. */
enum { SCORE_FREE = 0, SCORE_UNKNOWN = 100, SCORE_WALL = 255 };

enum { LAYERS = 14, WIDEST_SQUARE = 128 };

/* 1, 2, 3, 4, 6, 8, 12 ... */
static inline int32_t layer_side(int layer)
{
    return layer == 0 ? 1 : (layer % 2 ? 2 : 3) << (layer - 1) / 2;
}

/* A zeroed struct is ready. */
typedef struct score_grid {
    vec2 corner;
    double cell;
    int32_t width, height;
    /* By layer, y and x: the best of the square of layer_side() cells from there upwards. */
    ARRAY(uint8_t) scores;
} score_grid;

/* The cell is widened if a side would have over 2048. Stray points far from the rest are left out.
 */
lr_status score_grid_build(score_grid *grid, const outline *target, double cell);
void score_grid_release(score_grid *grid);

#endif
