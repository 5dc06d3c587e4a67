#include "segment/ground/relief.h"

#include "base/simd.h"

static void mark_spots(relief *cells, const ground_grid *grid, float least, float most)
{
    enum { BATCH = 32 * GROUP };
    int32_t *standing = cells->standing.at;
    memset(standing, 0, grid_cell_count(grid) * sizeof *standing);
    for (size_t begin = 0; begin < grid->points; begin += BATCH) {
        uint32_t packed[BATCH + LANES];
        size_t count = 0;
        for (size_t i = begin; i < MIN(begin + BATCH, grid->points); i += LANES) {
            const vint spots = vi_load((const int32_t *)grid->spots.at + i);
            const vfloat above =
                v_load(grid->heights.at + i) - v_gather(cells->lows.at, spots >> 4);
            count += vi_pack(packed + count, spots, v_bits((above > least) & (above < most)));
        }
        for (size_t i = 0; i < count; i++)
            standing[packed[i] / CELL_SPOTS] |= 1 << packed[i] % CELL_SPOTS;
    }
}

void KERNEL(relief_mark_standing)(relief *cells, const ground_grid *grid, float least, float most)
{
    mark_spots(cells, grid, least, most);
    for (size_t tile = 0; tile < grid->tiles.count; tile++) {
        unsigned filled = 0, clear = 0;
        FOR_VECTORS (lane) {
            const size_t first = tile * TILE_CELLS + lane;
            filled |= v_bits(v_load(cells->lows.at + first) < INFINITY) << lane;
            clear |= v_bits(vi_load(cells->standing.at + first) == 0) << lane;
        }
        cells->filled.at[tile] = (cell_mask)filled;
        cells->bare.at[tile] = (cell_mask)(filled & clear);
    }
}
