#include "segment/ground/region_growing.h"

#include "segment/ground/tuning.h"

static void set_ground_height(terrain_model *map, uint32_t cell, float level)
{
    map->heights.at[cell] = level;
    map->known.at[cell / TILE_CELLS] |= cell_bit(cell);
}

static void reject(terrain_model *map, uint32_t cell)
{
    map->heights.at[cell] = INFINITY;
    map->known.at[cell / TILE_CELLS] &= (cell_mask)~cell_bit(cell);
    map->cells->clear.at[cell / TILE_CELLS] &= (cell_mask)~cell_bit(cell);
}

/* Whether the cell can still become ground. */
static bool is_open(const terrain_model *map, uint32_t cell)
{
    const uint32_t tile = cell / TILE_CELLS;
    return map->cells->clear.at[tile] & ~map->known.at[tile] & cell_bit(cell);
}

static void set_seed_heights(terrain_model *map, const ground_grid *grid)
{
    for (size_t cell = 0; cell < grid_cell_count(grid); cell++)
        map->heights.at[cell] = INFINITY;
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, map->known.at[tile])
            map->heights.at[cell] = map->cells->min_heights.at[cell];
}

/* Dilation along a row, of the middle one of three masks. */
static unsigned dilate_row(const cell_mask *masks, const uint32_t tiles[3])
{
    const unsigned first_column = 0x1111, last_column = 0x8888, middle = masks[tiles[1]];
    return middle | (middle & ~first_column) >> 1 | (middle & ~last_column) << 1 |
           (masks[tiles[0]] & last_column) >> (TILE_SIDE - 1) |
           (masks[tiles[2]] & first_column) << (TILE_SIDE - 1);
}

/* The tile's cells that have no ground height, but touch one that has. */
static cell_mask frontier(const terrain_model *map, const ground_grid *grid, size_t tile)
{
    const uint32_t *tiles = grid->tiles.links.at[tile].at;
    const cell_mask *known = map->known.at;
    const unsigned middle = dilate_row(known, tiles + 3), last_row = TILE_CELLS - TILE_SIDE;
    const unsigned touching = middle | middle << TILE_SIDE | middle >> TILE_SIDE |
                              dilate_row(known, tiles) >> last_row |
                              dilate_row(known, tiles + 6) << last_row;
    return (cell_mask)(touching & ~known[tile]);
}

static bool continues_ground(const terrain_model *map, const ground_grid *grid, uint32_t cell,
                             float rise)
{
    const neighbors_3x3 others = ground_cell_neighbors(grid, cell);
    bool continues = false;
    for (int i = 0; i < NEIGHBORS_3X3; i++)
        continues |=
            fabsf(map->heights.at[others.at[i]] - map->cells->min_heights.at[cell]) <= rise;
    return continues;
}

/* Flood fill: makes ground of the clear cells that can be reached from `start` in steps up to
 * `rise`. Gives their number, and leaves them in `pending`. */
static size_t flood_fill(terrain_model *map, const ground_grid *grid, uint32_t start, float rise)
{
    const float *min_heights = map->cells->min_heights.at;
    size_t count = 0;
    set_ground_height(map, start, min_heights[start]);
    map->pending.at[count++] = (grown_cell){start, min_heights[start]};
    for (size_t next = 0; next < count; next++) {
        const grown_cell from = map->pending.at[next];
        const neighbors_3x3 others = ground_cell_neighbors(grid, from.cell);
        for (int i = 0; i < NEIGHBORS_3X3; i++) {
            const uint32_t cell = others.at[i];
            if (is_open(map, cell) && fabsf(min_heights[cell] - from.level) <= rise) {
                set_ground_height(map, cell, min_heights[cell]);
                map->pending.at[count++] = (grown_cell){cell, min_heights[cell]};
            }
        }
    }
    return count;
}

/* Wins back the ground that the slope filter took: up a bank, and on to the edge of a drop. */
static void grow_from_seeds(terrain_model *map, const ground_grid *grid, float rise)
{
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, frontier(map, grid, tile) & map->cells->clear.at[tile])
            if (is_open(map, cell) && continues_ground(map, grid, cell, rise))
                flood_fill(map, grid, cell, rise);
}

/* A ceiling or a roof ends in drops, and ground at the things that stand on it. */
static bool ends_in_drops(const terrain_model *map, const ground_grid *grid, size_t count,
                          float step)
{
    const float *min_heights = map->cells->min_heights.at;
    size_t drops = 0, obstacles = 0;
    for (const grown_cell *from = map->pending.at; from < map->pending.at + count; from++) {
        const neighbors_3x3 others = ground_cell_neighbors(grid, from->cell);
        for (int i = 0; i < NEIGHBORS_3X3; i++) {
            const uint32_t cell = others.at[i];
            if (min_heights[cell] < from->level - step)
                drops += is_on_a_surface(grid, min_heights, cell, step);
            else
                obstacles += min_heights[cell] < INFINITY && map->heights.at[cell] == INFINITY;
        }
    }
    return drops > obstacles;
}

/* Tells by the sensor's height if the patch spreads around the sensor, and else by its outline. */
static bool is_overhead(const terrain_model *map, const ground_grid *grid, size_t count, float step)
{
    unsigned quadrants = 0;
    float lowest = INFINITY;
    for (const grown_cell *part = map->pending.at; part < map->pending.at + count; part++) {
        const bool left = cell_column(grid, part->cell) < grid->viewpoint.x;
        const bool before = cell_row(grid, part->cell) < grid->viewpoint.y;
        quadrants |= 1U << (2 * left + before);
        lowest = MIN(lowest, part->level);
    }
    if (__builtin_popcount(quadrants) >= GROUND_TUNING.min_ceiling_quadrants)
        return lowest > grid->viewpoint.z + step;
    return ends_in_drops(map, grid, count, step);
}

/* Hilltops and terraces, which no sure seed has reached. */
static void add_raised_ground(terrain_model *map, const ground_grid *grid, ground_limits limits)
{
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (start, tile, map->likely.at[tile] & ~map->known.at[tile]) {
            if (!is_open(map, start))
                continue;
            const size_t count = flood_fill(map, grid, start, limits.rise);
            if (is_overhead(map, grid, count, cell_thickness(limits)))
                for (size_t i = 0; i < count; i++)
                    reject(map, map->pending.at[i].cell);
        }
}

static float mean_neighbor_height(const terrain_model *map, const ground_grid *grid, uint32_t cell)
{
    const neighbors_3x3 others = ground_cell_neighbors(grid, cell);
    float sum = 0;
    int count = 0;
    for (int i = 0; i < NEIGHBORS_3X3; i++) {
        const float level = map->heights.at[others.at[i]];
        sum += level < INFINITY ? level : 0;
        count += level < INFINITY;
    }
    return sum / (float)count;
}

static void extrapolate_heights(terrain_model *map, const ground_grid *grid)
{
    size_t pending = 0;
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, frontier(map, grid, tile) & map->cells->occupied.at[tile])
            map->pending.at[pending++] = (grown_cell){cell, mean_neighbor_height(map, grid, cell)};
    for (size_t i = 0; i < pending; i++)
        set_ground_height(map, map->pending.at[i].cell, map->pending.at[i].level);
}

lr_status terrain_model_build(terrain_model *map, const ground_grid *grid, min_height_map *cells,
                              ground_limits limits, simd_level simd)
{
    TRY(RESERVE(map->known, grid->tiles.count));
    TRY(RESERVE(map->likely, grid->tiles.count));
    TRY(RESERVE(map->heights, grid_cell_count(grid)));
    TRY(RESERVE(map->pending, MIN(grid_cell_count(grid), grid->points)));
    map->cells = cells;

    TRY(seeds_choose(&map->seeds, grid, cells, limits, simd, map->known.at, map->likely.at));
    set_seed_heights(map, grid);
    grow_from_seeds(map, grid, limits.rise);
    add_raised_ground(map, grid, limits);
    for (int i = 0; i < GROUND_TUNING.extrapolated_cells; i++)
        extrapolate_heights(map, grid);
    return LR_OK;
}

void terrain_model_release(terrain_model *map)
{
    seeds_release(&map->seeds);
    RELEASE(map->known);
    RELEASE(map->likely);
    RELEASE(map->heights);
    RELEASE(map->pending);
}
