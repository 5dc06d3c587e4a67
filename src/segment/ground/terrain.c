#include "segment/ground/terrain.h"

/* How many cells the ground's level is carried on, under and up to the things that stand on it. */
enum { CARRIED_CELLS = 2 };

/* In height thresholds: how far ground reaches up the foot of an object, and below its level. */
static const float FOOT = 0.3F, DEPTH = 1.5F;

static void set_level(terrain *land, uint32_t cell, float level)
{
    land->levels.at[cell] = level;
    land->known.at[cell / TILE_CELLS] |= cell_bit(cell);
}

static void level_seeds(terrain *land, const ground_grid *grid)
{
    for (size_t cell = 0; cell < grid_cell_count(grid); cell++)
        land->levels.at[cell] = INFINITY;
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, land->known.at[tile])
            land->levels.at[cell] = land->cells.lows.at[cell];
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
static cell_mask frontier(const terrain *land, const ground_grid *grid, size_t tile)
{
    const uint32_t *tiles = grid->tiles.links.at[tile].at;
    const cell_mask *known = land->known.at;
    const unsigned middle = widen(known, tiles + 3), last_row = TILE_CELLS - SIDE;
    const unsigned touching = middle | middle << SIDE | middle >> SIDE |
                              widen(known, tiles) >> last_row | widen(known, tiles + 6) << last_row;
    return (cell_mask)(touching & ~known[tile]);
}

static bool continues_ground(const terrain *land, const ground_grid *grid, uint32_t cell,
                             float rise)
{
    const around others = cells_around(grid, cell);
    bool continues = false;
    for (int i = 0; i < AROUND; i++)
        continues |= fabsf(land->levels.at[others.at[i]] - land->cells.lows.at[cell]) <= rise;
    return continues;
}

/* Makes ground of the bare cells that can be reached from `start` in steps up to `rise`. */
static void flood(terrain *land, const ground_grid *grid, uint32_t start, float rise)
{
    const float *lows = land->cells.lows.at;
    size_t pending = 0;
    set_level(land, start, lows[start]);
    land->pending.at[pending++] = (levelled_cell){start, lows[start]};
    while (pending > 0) {
        const levelled_cell from = land->pending.at[--pending];
        const around others = cells_around(grid, from.cell);
        for (int i = 0; i < AROUND; i++) {
            const uint32_t cell = others.at[i], tile = cell / TILE_CELLS;
            if ((land->cells.bare.at[tile] & ~land->known.at[tile] & cell_bit(cell)) &&
                fabsf(lows[cell] - from.level) <= rise) {
                set_level(land, cell, lows[cell]);
                land->pending.at[pending++] = (levelled_cell){cell, lows[cell]};
            }
        }
    }
}

/* Wins back the ground that the cones took: up a bank, and on to the edge of a drop. */
static void grow_from_seeds(terrain *land, const ground_grid *grid, float rise)
{
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, frontier(land, grid, tile) & land->cells.bare.at[tile])
            if (land->levels.at[cell] == INFINITY && continues_ground(land, grid, cell, rise))
                flood(land, grid, cell, rise);
}

static float mean_level_around(const terrain *land, const ground_grid *grid, uint32_t cell)
{
    const around others = cells_around(grid, cell);
    float sum = 0;
    int count = 0;
    for (int i = 0; i < AROUND; i++) {
        const float level = land->levels.at[others.at[i]];
        sum += level < INFINITY ? level : 0;
        count += level < INFINITY;
    }
    return sum / (float)count;
}

static void carry_levels_on(terrain *land, const ground_grid *grid)
{
    size_t pending = 0;
    for (size_t tile = 1; tile < grid->tiles.count; tile++)
        FOR_CELLS (cell, tile, frontier(land, grid, tile) & land->cells.filled.at[tile])
            land->pending.at[pending++] =
                (levelled_cell){cell, mean_level_around(land, grid, cell)};
    for (size_t i = 0; i < pending; i++)
        set_level(land, land->pending.at[i].cell, land->pending.at[i].level);
}

lr_status terrain_label(terrain *land, const ground_grid *grid, ground_limits limits, pool *workers,
                        uint8_t *is_ground)
{
    TRY(RESERVE(land->known, grid->tiles.count));
    TRY(RESERVE(land->levels, grid_cell_count(grid)));
    TRY(RESERVE(land->pending, MIN(grid_cell_count(grid), grid->points)));

    TRY(relief_measure(&land->cells, grid, limits, workers->simd));
    TRY(seeds_choose(&land->seeds, grid, &land->cells, limits, workers->simd, land->known.at));
    level_seeds(land, grid);
    grow_from_seeds(land, grid, limits.rise);
    for (int i = 0; i < CARRIED_CELLS; i++)
        carry_levels_on(land, grid);

    label_job job = {.land = land,
                     .grid = grid,
                     .below = DEPTH * cell_thickness(limits),
                     .above = cell_thickness(limits),
                     .at_foot = FOOT * limits.height};
    job.is_ground = is_ground;
    return pool_run(workers, "ground labels", grid->points, GRID_BLOCK,
                    terrain_label_points(workers->simd), &job);
}

void terrain_release(terrain *land)
{
    relief_release(&land->cells);
    seeds_release(&land->seeds);
    RELEASE(land->known);
    RELEASE(land->levels);
    RELEASE(land->pending);
}
