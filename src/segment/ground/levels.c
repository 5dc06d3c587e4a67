#include "segment/ground/levels.h"

/* How many cells the ground's level is carried on, under and up to the things that stand on it. */
enum { CARRIED_CELLS = 2 };

static void set_level(level_map *map, uint32_t cell, float level)
{
    map->heights.at[cell] = level;
    map->known.at[cell / TILE_CELLS] |= cell_bit(cell);
}

static void reject(level_map *map, uint32_t cell)
{
    map->heights.at[cell] = INFINITY;
    map->known.at[cell / TILE_CELLS] &= (cell_mask)~cell_bit(cell);
    map->cells->bare.at[cell / TILE_CELLS] &= (cell_mask)~cell_bit(cell);
}

/* Whether the cell can still become ground. */
static bool is_open(const level_map *map, uint32_t cell)
{
    const uint32_t tile = cell / TILE_CELLS;
    return map->cells->bare.at[tile] & ~map->known.at[tile] & cell_bit(cell);
}

static void level_seeds(level_map *map, const ground_grid *grid)
{
    for (size_t cell = 0; cell < grid_cell_count(grid); cell++)
        map->heights.at[cell] = INFINITY;
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, map->known.at[tile])
            map->heights.at[cell] = map->cells->lows.at[cell];
}

/* The cells of the middle one of three masks in a row that are set, or beside one that is. */
static unsigned widen(const cell_mask *masks, const uint32_t tiles[3])
{
    const unsigned first_column = 0x1111, last_column = 0x8888, middle = masks[tiles[1]];
    return middle | (middle & ~first_column) >> 1 | (middle & ~last_column) << 1 |
           (masks[tiles[0]] & last_column) >> (SIDE - 1) |
           (masks[tiles[2]] & first_column) << (SIDE - 1);
}

/* The tile's cells that have no level, but touch one that has. */
static cell_mask frontier(const level_map *map, const ground_grid *grid, size_t tile)
{
    const uint32_t *tiles = grid->tiles.links.at[tile].at;
    const cell_mask *known = map->known.at;
    const unsigned middle = widen(known, tiles + 3), last_row = TILE_CELLS - SIDE;
    const unsigned touching = middle | middle << SIDE | middle >> SIDE |
                              widen(known, tiles) >> last_row | widen(known, tiles + 6) << last_row;
    return (cell_mask)(touching & ~known[tile]);
}

static bool continues_ground(const level_map *map, const ground_grid *grid, uint32_t cell,
                             float rise)
{
    const around others = cells_around(grid, cell);
    bool continues = false;
    for (int i = 0; i < AROUND; i++)
        continues |= fabsf(map->heights.at[others.at[i]] - map->cells->lows.at[cell]) <= rise;
    return continues;
}

/* Makes ground of the bare cells that can be reached from `start` in steps up to `rise`. Gives
 * their number, and leaves them in `pending`. */
static size_t flood(level_map *map, const ground_grid *grid, uint32_t start, float rise)
{
    const float *lows = map->cells->lows.at;
    size_t count = 0;
    set_level(map, start, lows[start]);
    map->pending.at[count++] = (levelled_cell){start, lows[start]};
    for (size_t next = 0; next < count; next++) {
        const levelled_cell from = map->pending.at[next];
        const around others = cells_around(grid, from.cell);
        for (int i = 0; i < AROUND; i++) {
            const uint32_t cell = others.at[i];
            if (is_open(map, cell) && fabsf(lows[cell] - from.level) <= rise) {
                set_level(map, cell, lows[cell]);
                map->pending.at[count++] = (levelled_cell){cell, lows[cell]};
            }
        }
    }
    return count;
}

/* Wins back the ground that the cones took: up a bank, and on to the edge of a drop. */
static void grow_from_seeds(level_map *map, const ground_grid *grid, float rise)
{
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, frontier(map, grid, tile) & map->cells->bare.at[tile])
            if (is_open(map, cell) && continues_ground(map, grid, cell, rise))
                flood(map, grid, cell, rise);
}

/* A ceiling or a roof ends in drops, and ground at the things that stand on it. */
static bool ends_in_drops(const level_map *map, const ground_grid *grid, size_t count, float step)
{
    const float *lows = map->cells->lows.at;
    size_t drops = 0, obstacles = 0;
    for (const levelled_cell *from = map->pending.at; from < map->pending.at + count; from++) {
        const around others = cells_around(grid, from->cell);
        for (int i = 0; i < AROUND; i++) {
            const uint32_t cell = others.at[i];
            if (lows[cell] < from->level - step)
                drops += is_on_a_surface(grid, lows, cell, step);
            else
                obstacles += lows[cell] < INFINITY && map->heights.at[cell] == INFINITY;
        }
    }
    return drops > obstacles;
}

/* Tells by the sensor's height if the patch spreads around the sensor, and else by its outline. */
static bool is_overhead(const level_map *map, const ground_grid *grid, size_t count, float step)
{
    unsigned quadrants = 0;
    float lowest = INFINITY;
    for (const levelled_cell *part = map->pending.at; part < map->pending.at + count; part++) {
        const bool left = cell_column(grid, part->cell) < grid->viewpoint.x;
        const bool before = cell_row(grid, part->cell) < grid->viewpoint.y;
        quadrants |= 1U << (2 * left + before);
        lowest = MIN(lowest, part->level);
    }
    if (__builtin_popcount(quadrants) >= 3)
        return lowest > grid->viewpoint.z + step;
    return ends_in_drops(map, grid, count, step);
}

/* Hilltops and terraces, which no sure seed has reached. */
static void add_raised_ground(level_map *map, const ground_grid *grid, ground_limits limits)
{
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (start, tile, map->likely.at[tile] & ~map->known.at[tile]) {
            if (!is_open(map, start))
                continue;
            const size_t count = flood(map, grid, start, limits.rise);
            if (is_overhead(map, grid, count, cell_thickness(limits)))
                for (size_t i = 0; i < count; i++)
                    reject(map, map->pending.at[i].cell);
        }
}

static float mean_level_around(const level_map *map, const ground_grid *grid, uint32_t cell)
{
    const around others = cells_around(grid, cell);
    float sum = 0;
    int count = 0;
    for (int i = 0; i < AROUND; i++) {
        const float level = map->heights.at[others.at[i]];
        sum += level < INFINITY ? level : 0;
        count += level < INFINITY;
    }
    return sum / (float)count;
}

static void carry_levels_on(level_map *map, const ground_grid *grid)
{
    size_t pending = 0;
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, frontier(map, grid, tile) & map->cells->filled.at[tile])
            map->pending.at[pending++] = (levelled_cell){cell, mean_level_around(map, grid, cell)};
    for (size_t i = 0; i < pending; i++)
        set_level(map, map->pending.at[i].cell, map->pending.at[i].level);
}

lr_status levels_find(level_map *map, const ground_grid *grid, relief *cells, ground_limits limits,
                      simd_level simd)
{
    TRY(RESERVE(map->known, grid->tiles.count));
    TRY(RESERVE(map->likely, grid->tiles.count));
    TRY(RESERVE(map->heights, grid_cell_count(grid)));
    TRY(RESERVE(map->pending, MIN(grid_cell_count(grid), grid->points)));
    map->cells = cells;

    TRY(seeds_choose(&map->seeds, grid, cells, limits, simd, map->known.at, map->likely.at));
    level_seeds(map, grid);
    grow_from_seeds(map, grid, limits.rise);
    add_raised_ground(map, grid, limits);
    for (int i = 0; i < CARRIED_CELLS; i++)
        carry_levels_on(map, grid);
    return LR_OK;
}

void levels_release(level_map *map)
{
    seeds_release(&map->seeds);
    RELEASE(map->known);
    RELEASE(map->likely);
    RELEASE(map->heights);
    RELEASE(map->pending);
}
