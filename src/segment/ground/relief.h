/* What each cell holds: its lowest point, and where something stands on that. */
#ifndef SEGMENT_GROUND_RELIEF_H
#define SEGMENT_GROUND_RELIEF_H

#include "segment/ground/grid.h"

/* Bit i stands for a tile's cell i. */
typedef uint16_t cell_mask;

typedef struct relief {
    ARRAY(float) lows;       /* of each cell; infinite for an empty one */
    ARRAY(int32_t) standing; /* of each cell: bit i is set if something stands on its spot i */
    ARRAY(cell_mask) filled; /* of each tile: the cells with a point */
    ARRAY(cell_mask) bare;   /* those of them on which nothing stands */
} relief;

lr_status relief_measure(relief *cells, const ground_grid *grid, ground_limits limits,
                         simd_level simd);
void relief_release(relief *cells);

typedef void relief_kernel(relief *cells, const ground_grid *grid, float least, float most);

/* From `lows`, fills the rest. What stands is from `least` to `most` above its cell's low. */
DECLARE_KERNEL(relief_kernel, relief_mark_standing)

/* Runs over the cells in a tile's mask, as that is at the start. */
#define FOR_CELLS(cell, tile, mask)                                                                \
    for (uint32_t left = (mask), cell = 0;                                                         \
         left && ((cell) = (uint32_t)(tile)*TILE_CELLS + __builtin_ctz(left), true);               \
         left &= left - 1)

/* How far ground can lie above the lowest point of its cell. */
static inline float cell_thickness(ground_limits limits)
{
    return fmaxf(limits.height, (float)M_SQRT2 * limits.rise);
}

/* Reflections lie scattered, while a surface or a scan line goes on to two sides. */
static inline bool is_on_a_surface(const ground_grid *grid, const float *lows, uint32_t cell,
                                   float step)
{
    const around others = cells_around(grid, cell);
    int alike = 0;
    for (int i = 0; i < AROUND; i++)
        alike += fabsf(lows[others.at[i]] - lows[cell]) <= step;
    return alike >= 3;
}

static inline cell_mask cell_bit(uint32_t cell)
{
    return (cell_mask)(1U << cell % TILE_CELLS);
}

#endif
