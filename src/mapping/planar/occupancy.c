/* Counts, for each cell, the keyframes that had a return in it and those whose beams passed it. */
#include "mapping/planar/occupancy.h"

#include "base/params.h"
#include "mapping/planar/mapper.h"

#include <string.h>

static const double MAX_CELLS = 1 << 27, MAX_AUTOMATIC_CELLS = 1 << 25;

/* In cells: the unknown rim, and how far short of its return a beam stops clearing. */
static const double RIM = 2, SHORTFALL = 1.5;

typedef struct tally {
    uint16_t hits, looks;
    uint32_t last_look; /* the keyframe, counted from 1 */
} tally;

typedef struct drawing {
    lr_occupancy_grid_layout layout;
    ARRAY(tally) tallies;
} drawing;

static const lr_occupancy_grid_params DEFAULTS = {.size = sizeof DEFAULTS, .occupied_share = 0.25};

lr_status lr_occupancy_grid_params_init(lr_occupancy_grid_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

typedef struct bounds {
    vec2 low, high;
} bounds;

static void include(bounds *box, vec2 point)
{
    box->low = (vec2){MIN(box->low.x, point.x), MIN(box->low.y, point.y)};
    box->high = (vec2){MAX(box->high.x, point.x), MAX(box->high.y, point.y)};
}

static bounds bounds_of(const atlas *map)
{
    bounds box = {atlas_pose(map, 0).shift, atlas_pose(map, 0).shift};
    for (size_t i = 0; i < atlas_size(map); i++) {
        const pose2 pose = atlas_pose(map, i);
        const vec2 heading = vec2_heading(pose.angle), *returns = atlas_returns(map, i);
        include(&box, pose.shift);
        for (size_t j = 0; j < map->keyframes.at[i].return_count; j++)
            include(&box, vec2_add(vec2_turn(returns[j], heading), pose.shift));
    }
    return box;
}

/* The lattice passes through zero. */
static bounds in_whole_cells(bounds box, double side)
{
    return (bounds){{floor(box.low.x / side) - RIM, floor(box.low.y / side) - RIM},
                    {floor(box.high.x / side) + RIM + 1, floor(box.high.y / side) + RIM + 1}};
}

static double cells_for(bounds box, double side)
{
    const vec2 size = vec2_scale(vec2_sub(box.high, box.low), 1 / side);
    return (size.x + 2 * RIM + 2) * (size.y + 2 * RIM + 2);
}

/* ROS's usual 5 cm, halved or doubled if the scans or the map are of another scale. */
static double automatic_cell_size(const atlas *map, bounds box)
{
    double side = 0.05;
    while (side > 3 * map->cell)
        side /= 2;
    while (side < map->cell / 4 || cells_for(box, side) > MAX_AUTOMATIC_CELLS)
        side *= 2;
    return side;
}

static lr_status lay_out(const atlas *map, double side, lr_occupancy_grid_layout *layout)
{
    *layout = (lr_occupancy_grid_layout){sizeof *layout, 1, 1, side > 0 ? side : 0.05, {0, 0}};
    if (atlas_size(map) == 0)
        return LR_OK;
    const bounds box = bounds_of(map);
    side = side > 0 ? side : automatic_cell_size(map, box);
    const bounds cells = in_whole_cells(box, side);
    const vec2 size = vec2_sub(cells.high, cells.low);
    if (!(size.x * size.y <= MAX_CELLS && MIN(size.x, size.y) > 2 * RIM))
        return FAIL(LR_ERROR_ARGUMENT, "cell_size is too fine for a map of %g by %g m, got %g",
                    box.high.x - box.low.x, box.high.y - box.low.y, side);
    *layout = (lr_occupancy_grid_layout){sizeof *layout,
                                         (int64_t)size.x,
                                         (int64_t)size.y,
                                         side,
                                         {cells.low.x * side, cells.low.y * side}};
    return LR_OK;
}

/* A keyframe counts once in a cell, so that a beam cannot clear what its neighbour hit. */
static void look_at(drawing *work, vec2 place, uint32_t viewer, bool hit)
{
    const int64_t x = (int64_t)place.x, y = (int64_t)place.y;
    if (x < 0 || y < 0 || x >= work->layout.width || y >= work->layout.height)
        return;
    tally *cell = &work->tallies.at[y * work->layout.width + x];
    if (cell->last_look == viewer || cell->looks == UINT16_MAX)
        return;
    cell->last_look = viewer;
    cell->looks++;
    cell->hits += hit;
}

/* Steps one cell at a time along the beam's longer axis. */
static void clear_beam(drawing *work, vec2 start, vec2 ray, uint32_t viewer)
{
    const double length = MAX(fabs(ray.x), fabs(ray.y));
    const vec2 stride = vec2_scale(ray, 1 / MAX(length, 1));
    for (int step = 0; step < length - SHORTFALL; step++)
        look_at(work, vec2_add(start, vec2_scale(stride, step)), viewer, false);
}

static void draw_keyframe(drawing *work, const atlas *map, size_t index)
{
    const pose2 pose = atlas_pose(map, index);
    const double scale = 1 / work->layout.cell_size;
    const vec2 origin = {work->layout.origin[0], work->layout.origin[1]};
    const vec2 start = vec2_scale(vec2_sub(pose.shift, origin), scale);
    const vec2 turn = vec2_scale(vec2_heading(pose.angle), scale);
    const vec2 *returns = atlas_returns(map, index);
    const size_t count = map->keyframes.at[index].return_count;
    for (size_t i = 0; i < count; i++)
        look_at(work, vec2_add(start, vec2_turn(returns[i], turn)), (uint32_t)index + 1, true);
    for (size_t i = 0; i < count; i++)
        clear_beam(work, start, vec2_turn(returns[i], turn), (uint32_t)index + 1);
}

static int8_t state_of(tally cell, double occupied_share)
{
    if (cell.looks == 0)
        return CELL_UNKNOWN;
    return cell.hits > 0 && cell.hits >= occupied_share * cell.looks ? CELL_OCCUPIED : CELL_FREE;
}

static lr_status draw(drawing *work, const atlas *map, const lr_occupancy_grid_params *settings,
                      pool *reporter, lr_occupancy_grid *grid)
{
    TRY(lay_out(map, settings->cell_size, &work->layout));
    const size_t area = (size_t)(work->layout.width * work->layout.height);
    TRY(RESERVE(work->tallies, area));
    TRY(RESERVE(grid->cells, area));
    memset(work->tallies.at, 0, area * sizeof(tally));
    for (size_t i = 0; i < atlas_size(map); i++) {
        TRY(pool_report(reporter, "drawing", (double)i / (double)atlas_size(map)));
        draw_keyframe(work, map, i);
    }
    for (size_t i = 0; i < area; i++)
        grid->cells.at[i] = state_of(work->tallies.at[i], settings->occupied_share);
    grid->layout = work->layout;
    return LR_OK;
}

lr_status lr_occupancy_grid_create(const lr_mapper_2d *mapper,
                                   const lr_occupancy_grid_params *params,
                                   const lr_progress *progress, lr_occupancy_grid **grid)
{
    REQUIRE(grid);
    *grid = NULL;
    REQUIRE(mapper);
    lr_occupancy_grid_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_length("cell_size", settings.cell_size));
    TRY(check_real("occupied_share", settings.occupied_share, 0, 1));
    pool reporter = {0};
    pool_set_progress(&reporter, progress);

    drawing work = {0};
    *grid = memory_create(sizeof **grid);
    const lr_status status =
        *grid ? draw(&work, &mapper->map, &settings, &reporter, *grid) : LR_ERROR_MEMORY;
    RELEASE(work.tallies);
    if (status != LR_OK) {
        lr_occupancy_grid_destroy(*grid);
        *grid = NULL;
    }
    return status;
}

void lr_occupancy_grid_destroy(lr_occupancy_grid *grid)
{
    if (grid)
        RELEASE(grid->cells);
    memory_free(grid);
}

lr_status lr_occupancy_grid_get_layout(const lr_occupancy_grid *grid,
                                       lr_occupancy_grid_layout *layout)
{
    REQUIRE(grid);
    REQUIRE(layout);
    TRY(result_check(layout));
    result_export(layout, &grid->layout, sizeof grid->layout);
    return LR_OK;
}

const int8_t *lr_occupancy_grid_cells(const lr_occupancy_grid *grid)
{
    return grid ? grid->cells.at : NULL;
}
