#include "segment/ground/relief.h"

/* What is more than this many height thresholds above a cell's low hangs over it. */
static const float HEADROOM = 4;

static void find_lows(float *lows, const ground_grid *grid)
{
    for (size_t cell = 0; cell < grid_cell_count(grid); cell++)
        lows[cell] = INFINITY;
    for (size_t i = 0; i < grid->points; i++) {
        float *low = &lows[point_cell(grid, i)];
        *low = MIN(*low, grid->heights.at[i]);
    }
}

lr_status relief_measure(relief *cells, const ground_grid *grid, ground_limits limits,
                         simd_level simd)
{
    TRY(RESERVE(cells->lows, grid_cell_count(grid)));
    TRY(RESERVE(cells->standing, grid_cell_count(grid)));
    TRY(RESERVE(cells->filled, grid->tiles.count));
    TRY(RESERVE(cells->bare, grid->tiles.count));
    find_lows(cells->lows.at, grid);
    const float thickness = cell_thickness(limits);
    relief_mark_standing(simd)(cells, grid, thickness, thickness + (HEADROOM - 1) * limits.height);
    return LR_OK;
}

void relief_release(relief *cells)
{
    RELEASE(cells->lows);
    RELEASE(cells->standing);
    RELEASE(cells->filled);
    RELEASE(cells->bare);
}
