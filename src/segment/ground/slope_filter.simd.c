#include "segment/ground/slope_filter.h"

#include "base/simd.h"

_Static_assert((int)TILE_CELLS == (int)GROUP, "a tile's cells fill a group");

/* Positive inside the cone. */
INLINE vfloat depth_in_cone(vpoint cells, cone_apex tip, float rise)
{
    const vfloat x = cells.x - tip.x, y = cells.y - tip.y, z = cells.z - tip.z;
    return z * v_abs(z) - rise * rise * (x * x + y * y);
}

INLINE vint inside_a_cone(const slope_filter *cones, const tile_set *tiles, uint32_t tile,
                          vpoint cells, cone_shape shape)
{
    vint inside = {0};
    UNROLLED
    for (int i = 0; i < NEIGHBORS_3X3; i++) {
        const cone_apex tip = apex_untilted(cones->apexes.at[tiles->links.at[tile].at[i]], shape);
        inside |= depth_in_cone(cells, tip, shape.rise) > 0;
    }
    uint32_t square = tile;
    for (const cone_level *level = cones->coarse; level < cones->coarse + CONE_LEVELS - 1;
         level++) {
        square = level->of_part.at[square];
        UNROLLED
        for (int i = 0; i < NEIGHBORS_3X3; i++) {
            const lowest_apexes *lowest = &level->lowest.at[level->squares.links.at[square].at[i]];
            inside |= depth_in_cone(cells, lowest->at[APEX_RANK - 1], shape.rise) > 0;
        }
    }
    return inside;
}

void KERNEL(slope_filter_cells)(const slope_filter *cones, const ground_grid *grid,
                                const float *min_heights, cone_shape shape, cell_mask *masks)
{
    for (uint32_t tile = 1; tile < grid->tiles.count; tile++) {
        const uint32_t first = tile * TILE_CELLS;
        for (int lane = 0; lane < GROUP && masks[tile] >> lane; lane += LANES) {
            const vint columns = cell_column(grid, first) + vi_lanes(lane) % TILE_SIDE;
            const vint rows = cell_row(grid, first) + vi_lanes(lane) / TILE_SIDE;
            vpoint cells = {__builtin_convertvector(columns, vfloat),
                            __builtin_convertvector(rows, vfloat),
                            v_load(min_heights + first + lane)};
            cells.z -= shape.tilt_x * cells.x + shape.tilt_y * cells.y + shape.slack;
            const vint inside = inside_a_cone(cones, &grid->tiles, tile, cells, shape);
            masks[tile] &= (cell_mask) ~(v_bits(inside) << lane);
        }
    }
}
