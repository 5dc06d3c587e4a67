#include "segment/ground/min_height.h"

#include "base/simd.h"

static void mark_subcells(min_height_map *cells, const ground_grid *grid, float least, float most)
{
    enum { BATCH = 32 * GROUP };
    int32_t *obstacles = cells->obstacles.at;
    memset(obstacles, 0, grid_cell_count(grid) * sizeof *obstacles);
    for (size_t begin = 0; begin < grid->points; begin += BATCH) {
        uint32_t packed[BATCH + LANES];
        size_t count = 0;
        for (size_t i = begin; i < MIN(begin + BATCH, grid->points); i += LANES) {
            const vint subcells = vi_load((const int32_t *)grid->subcells.at + i);
            const vfloat above =
                v_load(grid->heights.at + i) - v_gather(cells->min_heights.at, subcells >> 4);
            count += vi_pack(packed + count, subcells, v_bits((above > least) & (above < most)));
        }
        for (size_t i = 0; i < count; i++)
            obstacles[packed[i] / CELL_SUBCELLS] |= 1 << packed[i] % CELL_SUBCELLS;
    }
}

void KERNEL(mark_obstacles)(min_height_map *cells, const ground_grid *grid, float least, float most)
{
    mark_subcells(cells, grid, least, most);
    for (size_t tile = 0; tile < grid->tiles.count; tile++) {
        unsigned occupied = 0, unobstructed = 0;
        FOR_VECTORS (lane) {
            const size_t first = tile * TILE_CELLS + lane;
            occupied |= v_bits(v_load(cells->min_heights.at + first) < INFINITY) << lane;
            unobstructed |= v_bits(vi_load(cells->obstacles.at + first) == 0) << lane;
        }
        cells->occupied.at[tile] = (cell_mask)occupied;
        cells->clear.at[tile] = (cell_mask)(occupied & unobstructed);
    }
}
