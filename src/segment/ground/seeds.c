#include "segment/ground/seeds.h"

/* More cells of a tile than one scan line can cross. */
enum { DENSE_CELLS = 2 * SIDE };

/* A lone scan line may as well lie on a ceiling or a roof as on a hill. It is taken for ground only
 * up to this share of the steepest slope. */
static const float LONE_LINE_SLOPE = 0.25F;

/* The tile's lowest cell that is on a surface, and not below `floor`. */
static apex find_apex(const ground_grid *grid, const relief *cells, size_t tile, float floor,
                      float step)
{
    const float *lows = cells->lows.at;
    for (cell_mask untried = cells->filled.at[tile]; untried;) {
        uint32_t lowest = 0;
        float low = INFINITY;
        FOR_CELLS (cell, tile, untried) {
            lowest = lows[cell] < low ? cell : lowest;
            low = MIN(low, lows[cell]);
        }
        if (low >= floor && is_on_a_surface(grid, lows, lowest, step))
            return (apex){(float)cell_column(grid, lowest), (float)cell_row(grid, lowest), low};
        untried &= (cell_mask)~cell_bit(lowest);
    }
    return (apex){.z = INFINITY};
}

/* Infinite unless two of the tiles around have a bottom. */
static float second_lowest_around(const float *bottoms, const around *tiles)
{
    float lowest = INFINITY, second = INFINITY;
    for (int i = 0; i < AROUND; i++) {
        const float bottom = i == ITSELF ? INFINITY : bottoms[tiles->at[i]];
        second = MIN(second, MAX(lowest, bottom));
        lowest = MIN(lowest, bottom);
    }
    return second;
}

/* Gives each tile its apex, and makes seeds of its bare cells. Both leave out the pits that
 * reflections make. */
static void find_low_places(seed_work *work, const ground_grid *grid, const relief *cells,
                            ground_limits limits, cell_mask *seeds)
{
    apex *apexes = work->cones.apexes.at;
    const float step = cell_thickness(limits);
    for (size_t tile = 0; tile < grid->tiles.count; tile++) {
        apexes[tile] = find_apex(grid, cells, tile, -INFINITY, step);
        work->bottoms.at[tile] = apexes[tile].z;
    }
    for (size_t tile = 0; tile < grid->tiles.count; tile++) {
        float floor =
            second_lowest_around(work->bottoms.at, &grid->tiles.links.at[tile]) - 2 * limits.rise;
        if (apexes[tile].z < floor && floor < INFINITY)
            apexes[tile] = find_apex(grid, cells, tile, floor, step);
        if (apexes[tile].z < INFINITY)
            floor = apexes[tile].z;
        unsigned above = 0;
        for (int i = 0; i < TILE_CELLS; i++)
            above |= (unsigned)(cells->lows.at[tile * TILE_CELLS + i] >= floor) << i;
        seeds[tile] = cells->bare.at[tile] & (cell_mask)above;
    }
}

/* Tilts the cone as the plane that fits the apexes of the tiles with seeds, weighted by those. */
static void tilt_with_the_land(cone_shape *shape, const apex *apexes, const cell_mask *seeds,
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

lr_status seeds_choose(seed_work *work, const ground_grid *grid, const relief *cells,
                       ground_limits limits, simd_level simd, cell_mask *sure, cell_mask *likely)
{
    const size_t tiles = grid->tiles.count;
    TRY(cones_prepare(&work->cones, &grid->tiles));
    TRY(RESERVE(work->bottoms, tiles));
    find_low_places(work, grid, cells, limits, sure);

    cone_shape shape = {.rise = limits.rise, .slack = limits.height / 2};
    cones_rule_out(&work->cones, grid, cells->lows.at, shape, simd, sure);
    for (size_t tile = 0; tile < tiles; tile++)
        likely[tile] = __builtin_popcount(sure[tile]) >= DENSE_CELLS ? sure[tile] : 0;

    shape.rise *= LONE_LINE_SLOPE;
    tilt_with_the_land(&shape, work->cones.apexes.at, sure, tiles);
    cones_rule_out(&work->cones, grid, cells->lows.at, shape, simd, sure);
    return LR_OK;
}

void seeds_release(seed_work *work)
{
    cones_release(&work->cones);
    RELEASE(work->bottoms);
}
