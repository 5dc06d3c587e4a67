#include "segment/ground/elevation_map.h"

/* Ground spreads by one cell a round, and a scan needs a few dozen. */
enum { MOST_ROUNDS = 256 };

static lr_status average_heights(elevation_map *map, const ground_grid *grid)
{
    const size_t grid_cells = grid_cell_count(grid);
    TRY(RESERVE(map->numbers, grid_cells));
    TRY(RESERVE(map->cells, MIN(grid_cells, grid->points + 1)));
    memset(map->numbers.at, 0, grid_cells * sizeof *map->numbers.at);
    map_cell *cells = map->cells.at;
    cells[0] = (map_cell){0};
    map->count = 1;
    for (size_t i = 0; i < grid->points; i++) {
        if (point_cell(grid, i) / TILE_CELLS == NO_TILE)
            continue;
        uint32_t *number = &map->numbers.at[point_cell(grid, i)];
        if (*number == 0) {
            *number = (uint32_t)map->count++;
            cells[*number] = (map_cell){0};
        }
        cells[*number].height += grid->heights.at[i];
        cells[*number].points++;
    }
    for (size_t i = 1; i < map->count; i++)
        cells[i].height /= cells[i].points;
    return LR_OK;
}

static void link_neighbours(elevation_map *map, const ground_grid *grid)
{
    const uint32_t *numbers = map->numbers.at;
    for (uint32_t cell = TILE_CELLS; cell < grid_cell_count(grid); cell++) {
        if (numbers[cell] == 0)
            continue;
        const around others = cells_around(grid, cell);
        for (int side = 0; side < 4; side++)
            map->cells.at[numbers[cell]].beside[side] = numbers[others.at[2 * side + 1]];
    }
}

static void mark_gentle_cells(elevation_map *map, double rise)
{
    for (size_t i = 1; i < map->count; i++) {
        map_cell *cell = &map->cells.at[i];
        cell->ground = true;
        for (int side = 0; side < 4; side++)
            if (cell->beside[side] &&
                fabs(map->cells.at[cell->beside[side]].height - cell->height) > rise)
                cell->ground = false;
    }
}

/* Queues the ground that is connected to `seed`, from `begin` on. */
static map_region flood(elevation_map *map, uint32_t seed, uint32_t begin)
{
    map_cell *cells = map->cells.at;
    map_region region = {begin, begin + 1, 0};
    map->queue.at[begin] = seed;
    cells[seed].visited = true;
    for (uint32_t i = begin; i < region.end; i++) {
        const map_cell *cell = &cells[map->queue.at[i]];
        region.height += cell->height;
        for (int side = 0; side < 4; side++) {
            map_cell *next = &cells[cell->beside[side]];
            if (next->ground && !next->visited) {
                next->visited = true;
                map->queue.at[region.end++] = cell->beside[side];
            }
        }
    }
    region.height /= region.end - region.begin;
    return region;
}

static void drop_raised_regions(elevation_map *map, double height)
{
    map_cell *cells = map->cells.at;
    for (size_t i = 1; i < map->count; i++)
        cells[i].visited = false;
    size_t regions = 0;
    map_region reference = {0}, last = {0};
    for (uint32_t i = 1; i < map->count; i++) {
        if (!cells[i].ground || cells[i].visited)
            continue;
        map->regions.at[regions++] = last = flood(map, i, last.end);
        if (last.end - last.begin > reference.end - reference.begin)
            reference = last;
    }
    for (size_t i = 0; i < regions; i++) {
        const map_region *region = &map->regions.at[i];
        if (region->height > reference.height + height)
            for (uint32_t at = region->begin; at < region->end; at++)
                cells[map->queue.at[at]].ground = false;
    }
}

static bool level_with_ground(const elevation_map *map, const map_cell *cell, double height)
{
    double sum = 0;
    int count = 0;
    for (int side = 0; side < 4; side++) {
        const map_cell *next = &map->cells.at[cell->beside[side]];
        sum += next->ground ? next->height : 0;
        count += next->ground;
    }
    return count > 0 && fabs(cell->height - sum / count) < height;
}

/* A cell is corrected only once, or this step and the one before could undo each other for ever. */
static bool correct_obstacles(elevation_map *map, double height)
{
    map_cell *cells = map->cells.at;
    size_t changes = 0;
    for (uint32_t i = 1; i < map->count; i++)
        if (!cells[i].ground && !cells[i].corrected && level_with_ground(map, &cells[i], height))
            map->queue.at[changes++] = i;
    for (size_t i = 0; i < changes; i++)
        cells[map->queue.at[i]].ground = cells[map->queue.at[i]].corrected = true;
    return changes > 0;
}

lr_status elevation_map_label(elevation_map *map, const ground_grid *grid, ground_limits limits,
                              pool *workers, uint8_t *is_ground)
{
    TRY(average_heights(map, grid));
    TRY(RESERVE(map->queue, map->count));
    TRY(RESERVE(map->regions, map->count));
    link_neighbours(map, grid);
    mark_gentle_cells(map, limits.rise);
    drop_raised_regions(map, limits.height);
    for (int round = 1; round <= MOST_ROUNDS && correct_obstacles(map, limits.height); round++) {
        drop_raised_regions(map, limits.height);
        TRY(pool_report(workers, "elevation map", (double)round / MOST_ROUNDS));
    }
    for (size_t i = 0; i < grid->points; i++)
        is_ground[i] = map->cells.at[map->numbers.at[point_cell(grid, i)]].ground;
    return LR_OK;
}

void elevation_map_release(elevation_map *map)
{
    RELEASE(map->numbers);
    RELEASE(map->cells);
    RELEASE(map->queue);
    RELEASE(map->regions);
}
