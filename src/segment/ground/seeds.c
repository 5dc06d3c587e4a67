#include "segment/ground/seeds.h"

#include "segment/ground/tuning.h"

/* The tile's lowest cell that is on a surface, and not below `floor`. */
static cone_apex find_apex(const ground_grid *grid, const min_height_map *cells, size_t tile,
                           float floor, float step)
{
    const float *min_heights = cells->min_heights.at;
    for (cell_mask untried = cells->occupied.at[tile]; untried;) {
        uint32_t lowest = 0;
        float low = INFINITY;
        FOR_CELLS (cell, tile, untried) {
            lowest = min_heights[cell] < low ? cell : lowest;
            low = MIN(low, min_heights[cell]);
        }
        if (low >= floor && is_on_a_surface(grid, min_heights, lowest, step))
            return (cone_apex){(float)cell_column(grid, lowest), (float)cell_row(grid, lowest),
                               low};
        untried &= (cell_mask)~cell_bit(lowest);
    }
    return (cone_apex){.z = INFINITY};
}

/* Infinite unless two of the tiles around have a surface. */
static float second_lowest_around(const float *tile_min_heights, const neighbors_3x3 *tiles)
{
    float lowest = INFINITY, second = INFINITY;
    for (int i = 0; i < NEIGHBORS_3X3; i++) {
        const float bottom = i == CENTRE_OF_3X3 ? INFINITY : tile_min_heights[tiles->at[i]];
        second = MIN(second, MAX(lowest, bottom));
        lowest = MIN(lowest, bottom);
    }
    return second;
}

/* Gives each tile its apex, and makes seeds of its clear cells. Both leave out the pits that
 * reflections make. */
static void find_apexes_and_seeds(seed_work *work, const ground_grid *grid,
                                  const min_height_map *cells, ground_limits limits,
                                  cell_mask *seeds)
{
    cone_apex *apexes = work->cones.apexes.at;
    const float step = cell_thickness(limits);
    for (size_t tile = 0; tile < grid->tiles.count; tile++) {
        apexes[tile] = find_apex(grid, cells, tile, -INFINITY, step);
        work->tile_min_heights.at[tile] = apexes[tile].z;
    }
    for (size_t tile = 0; tile < grid->tiles.count; tile++) {
        float floor = second_lowest_around(work->tile_min_heights.at, &grid->tiles.links.at[tile]) -
                      GROUND_TUNING.min_pit_depth * limits.rise;
        if (apexes[tile].z < floor && floor < INFINITY)
            apexes[tile] = find_apex(grid, cells, tile, floor, step);
        if (apexes[tile].z < INFINITY)
            floor = apexes[tile].z;
        unsigned above = 0;
        for (int i = 0; i < TILE_CELLS; i++)
            above |= (unsigned)(cells->min_heights.at[tile * TILE_CELLS + i] >= floor) << i;
        seeds[tile] = cells->clear.at[tile] & (cell_mask)above;
    }
}

/* Detrending: tilts the cone as the least-squares plane through the apexes of the tiles with seeds,
 * weighted by those. */
static void detrend_cone(cone_shape *shape, const cone_apex *apexes, const cell_mask *seeds,
                         size_t tiles)
{
    double count = 0;
    vec3 sum = {0}, by_x = {0}, by_y = {0};
    for (size_t tile = 1; tile < tiles; tile++) {
        if (!seeds[tile] || apexes[tile].z == INFINITY)
            continue;
        const double weight = __builtin_popcount(seeds[tile]);
        const vec3 place = vec3_of(apexes[tile].x, apexes[tile].y, apexes[tile].z);
        count += weight;
        sum = vec3_add(sum, vec3_scale(place, weight));
        by_x = vec3_add(by_x, vec3_scale(place, weight * place.x));
        by_y = vec3_add(by_y, vec3_scale(place, weight * place.y));
    }
    if (count == 0)
        return;
    by_x = vec3_sub(by_x, vec3_scale(sum, sum.x / count));
    by_y = vec3_sub(by_y, vec3_scale(sum, sum.y / count));
    by_x.x += count, by_y.y += count; /* keeps the plane level across a line */
    const vec3 normal = vec3_cross(by_x, by_y);
    shape->tilt_x = (float)(-normal.x / normal.z);
    shape->tilt_y = (float)(-normal.y / normal.z);
}

lr_status seeds_choose(seed_work *work, const ground_grid *grid, const min_height_map *cells,
                       ground_limits limits, simd_level simd, cell_mask *sure, cell_mask *likely)
{
    const size_t tiles = grid->tiles.count;
    TRY(slope_filter_prepare(&work->cones, &grid->tiles));
    TRY(RESERVE(work->tile_min_heights, tiles));
    find_apexes_and_seeds(work, grid, cells, limits, sure);

    cone_shape shape = {.rise = limits.rise, .slack = GROUND_TUNING.cone_slack * limits.height};
    slope_filter_apply(&work->cones, grid, cells->min_heights.at, shape, simd, sure);
    for (size_t tile = 0; tile < tiles; tile++)
        likely[tile] =
            __builtin_popcount(sure[tile]) >= GROUND_TUNING.min_dense_cells ? sure[tile] : 0;

    shape.rise *= GROUND_TUNING.scan_line_slope_share;
    detrend_cone(&shape, work->cones.apexes.at, sure, tiles);
    slope_filter_apply(&work->cones, grid, cells->min_heights.at, shape, simd, sure);
    return LR_OK;
}

void seeds_release(seed_work *work)
{
    slope_filter_release(&work->cones);
    RELEASE(work->tile_min_heights);
}
