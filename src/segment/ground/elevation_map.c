#include "segment/ground/elevation_map.h"

#include "segment/ground/tuning.h"

static lr_status average_heights(elevation_map *map, const ground_grid *grid)
{
    const size_t grid_cells = grid_cell_count(grid);
    TRY(RESERVE(map->numbers, grid_cells));
    TRY(RESERVE(map->cells, MIN(grid_cells, grid->points + 1)));
    memset(map->numbers.at, 0, grid_cells * sizeof *map->numbers.at);
    elevation_cell *cells = map->cells.at;
    cells[0] = (elevation_cell){0};
    map->count = 1;
    for (size_t i = 0; i < grid->points; i++) {
        if (point_cell(grid, i) / TILE_CELLS == NO_TILE)
            continue;
        uint32_t *number = &map->numbers.at[point_cell(grid, i)];
        if (*number == 0) {
            *number = (uint32_t)map->count++;
            cells[*number] = (elevation_cell){0};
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
        const neighbors_3x3 others = ground_cell_neighbors(grid, cell);
        for (int side = 0; side < 4; side++)
            map->cells.at[numbers[cell]].neighbors[side] = numbers[others.at[2 * side + 1]];
    }
}

static void append(elevation_cell_list *list, uint32_t cell)
{
    list->cells.at[list->count++] = cell;
}

static uint32_t find_region(elevation_cell *cells, uint32_t cell)
{
    while (cells[cell].parent != cell)
        cell = cells[cell].parent = cells[cells[cell].parent].parent;
    return cell;
}

static void make_ground(elevation_map *map, uint32_t number)
{
    elevation_cell *cells = map->cells.at, *cell = &cells[number];
    cell->ground = true;
    cell->parent = number;
    cell->region_cells = 1;
    cell->region_heights = cell->height;
    for (int side = 0; side < 4; side++) {
        if (!cells[cell->neighbors[side]].ground)
            continue;
        const uint32_t ours = find_region(cells, number),
                       theirs = find_region(cells, cell->neighbors[side]);
        if (ours == theirs)
            continue;
        const uint32_t kept = MIN(ours, theirs), joined = MAX(ours, theirs);
        cells[joined].parent = kept;
        cells[kept].region_cells += cells[joined].region_cells;
        cells[kept].region_heights += cells[joined].region_heights;
    }
    if (cell->parent == number)
        append(&map->regions, number);
    append(&map->changed, number);
}

static void mark_low_gradient_cells(elevation_map *map, double rise)
{
    for (uint32_t i = 1; i < map->count; i++) {
        const elevation_cell *cell = &map->cells.at[i];
        bool gentle = true;
        for (int side = 0; side < 4; side++)
            gentle &= !cell->neighbors[side] ||
                      fabs(map->cells.at[cell->neighbors[side]].height - cell->height) <= rise;
        if (gentle)
            make_ground(map, i);
    }
}

static void drop_region(elevation_map *map, uint32_t region)
{
    elevation_cell *cells = map->cells.at;
    size_t next = map->changed.count;
    cells[region].ground = false;
    for (append(&map->changed, region); next < map->changed.count; next++) {
        const elevation_cell *cell = &cells[map->changed.cells.at[next]];
        for (int side = 0; side < 4; side++) {
            if (cells[cell->neighbors[side]].ground)
                append(&map->changed, cell->neighbors[side]);
            cells[cell->neighbors[side]].ground = false;
        }
    }
}

static double mean_height(const elevation_cell *region)
{
    return region->region_heights / region->region_cells;
}

static void drop_raised_regions(elevation_map *map, double height)
{
    const elevation_cell *cells = map->cells.at;
    uint32_t *regions = map->regions.cells.at, largest = 0;
    for (size_t i = 0; i < map->regions.count; i++) {
        const elevation_cell *region = &cells[regions[i]];
        const uint32_t most = cells[largest].region_cells;
        if (region->parent == regions[i] &&
            (region->region_cells > most || (region->region_cells == most && regions[i] < largest)))
            largest = regions[i];
    }
    size_t left = 0;
    for (size_t i = 0; i < map->regions.count; i++) {
        if (cells[regions[i]].parent != regions[i])
            continue;
        if (mean_height(&cells[regions[i]]) > mean_height(&cells[largest]) + height)
            drop_region(map, regions[i]);
        else
            regions[left++] = regions[i];
    }
    map->regions.count = left;
}

static bool level_with_ground(const elevation_map *map, const elevation_cell *cell, double height)
{
    double sum = 0;
    int count = 0;
    for (int side = 0; side < 4; side++) {
        const elevation_cell *next = &map->cells.at[cell->neighbors[side]];
        sum += next->ground ? next->height : 0;
        count += next->ground;
    }
    return count > 0 && fabs(cell->height - sum / count) < height;
}

/* A cell is corrected only once, or this step and the one before could undo each other for ever.
 * Only next to a change can the answer differ from the last round's. */
static bool correct_obstacles(elevation_map *map, double height, int round)
{
    elevation_cell *cells = map->cells.at;
    map->due.count = 0;
    for (size_t i = 0; i < map->changed.count; i++) {
        for (int side = 0; side < 4; side++) {
            const uint32_t number = cells[map->changed.cells.at[i]].neighbors[side];
            elevation_cell *cell = &cells[number];
            if (number == 0 || cell->ground || cell->corrected || cell->seen_in_round == round)
                continue;
            cell->seen_in_round = round;
            if (level_with_ground(map, cell, height))
                append(&map->due, number);
        }
    }
    map->changed.count = 0;
    for (size_t i = 0; i < map->due.count; i++) {
        cells[map->due.cells.at[i]].corrected = true;
        make_ground(map, map->due.cells.at[i]);
    }
    return map->due.count > 0;
}

lr_status elevation_map_label(elevation_map *map, const ground_grid *grid, ground_limits limits,
                              pool *workers, uint8_t *is_ground)
{
    TRY(average_heights(map, grid));
    TRY(RESERVE(map->regions.cells, map->count));
    TRY(RESERVE(map->changed.cells, 2 * map->count)); /* made ground, then dropped */
    TRY(RESERVE(map->due.cells, map->count));
    map->regions.count = map->changed.count = 0;
    link_neighbours(map, grid);
    mark_low_gradient_cells(map, limits.rise);
    drop_raised_regions(map, limits.height);
    for (int round = 1; round <= GROUND_TUNING.max_elevation_map_rounds &&
                        correct_obstacles(map, limits.height, round);
         round++) {
        drop_raised_regions(map, limits.height);
        TRY(pool_report(workers, "elevation map",
                        (double)round / GROUND_TUNING.max_elevation_map_rounds));
    }
    for (size_t i = 0; i < grid->points; i++)
        is_ground[i] = map->cells.at[map->numbers.at[point_cell(grid, i)]].ground;
    return LR_OK;
}

void elevation_map_release(elevation_map *map)
{
    RELEASE(map->numbers);
    RELEASE(map->cells);
    RELEASE(map->regions.cells);
    RELEASE(map->changed.cells);
    RELEASE(map->due.cells);
}
