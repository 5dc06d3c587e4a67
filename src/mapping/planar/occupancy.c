/* Occupancy grid mapping by the counting model: a cell's hits over its observations, each
 * counted once a keyframe. */
#include "mapping/planar/occupancy.h"

#include "base/params.h"
#include "mapping/planar/mapper.h"
#include "mapping/planar/tuning.h"

#include <string.h>

static const double MAX_AUTOMATIC_CELLS = 1 << 25;

static const double BORDER_CELLS = 2; /* unknown, round the map */

typedef struct cell_counts {
    uint16_t hits, observations;
    uint32_t last_keyframe; /* the keyframe, counted from 1 */
} cell_counts;

typedef struct drawing {
    lr_occupancy_grid_layout layout;
    ARRAY(cell_counts) counts;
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

static bounds bounds_of(const keyframe_store_2d *map)
{
    bounds box = {keyframe_pose_2d(map, 0).translation, keyframe_pose_2d(map, 0).translation};
    for (size_t i = 0; i < keyframe_count_2d(map); i++) {
        const se2 pose = keyframe_pose_2d(map, i);
        const vec2 heading = vec2_heading(pose.angle), *returns = keyframe_returns_2d(map, i);
        include(&box, pose.translation);
        for (size_t j = 0; j < map->keyframes.at[i].return_count; j++)
            include(&box, vec2_add(vec2_rotate(returns[j], heading), pose.translation));
    }
    return box;
}

/* The lattice passes through zero. */
static bounds in_whole_cells(bounds box, double side)
{
    return (bounds){
        {floor(box.low.x / side) - BORDER_CELLS, floor(box.low.y / side) - BORDER_CELLS},
        {floor(box.high.x / side) + BORDER_CELLS + 1, floor(box.high.y / side) + BORDER_CELLS + 1}};
}

static double cells_for(bounds box, double side)
{
    const vec2 size = vec2_scale(vec2_sub(box.high, box.low), 1 / side);
    return (size.x + 2 * BORDER_CELLS + 2) * (size.y + 2 * BORDER_CELLS + 2);
}

/* The default size, halved or doubled if the scans or the map are of another scale. */
static double automatic_cell_size(const keyframe_store_2d *map, bounds box)
{
    double side = MAPPER_2D_TUNING.grid_cell_size;
    while (side > 3 * map->cell)
        side /= 2;
    while (side < map->cell / 4 || cells_for(box, side) > MAX_AUTOMATIC_CELLS)
        side *= 2;
    return side;
}

static lr_status lay_out(const keyframe_store_2d *map, double side,
                         lr_occupancy_grid_layout *layout)
{
    *layout = (lr_occupancy_grid_layout){
        sizeof *layout, 1, 1, side > 0 ? side : MAPPER_2D_TUNING.grid_cell_size, {0, 0}};
    if (keyframe_count_2d(map) == 0)
        return LR_OK;
    const bounds box = bounds_of(map);
    side = side > 0 ? side : automatic_cell_size(map, box);
    const bounds cells = in_whole_cells(box, side);
    const vec2 size = vec2_sub(cells.high, cells.low);
    if (!(size.x * size.y <= MAX_OCCUPANCY_CELLS && MIN(size.x, size.y) > 2 * BORDER_CELLS))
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
static void observe(drawing *work, vec2 place, uint32_t keyframe, bool hit)
{
    const int64_t x = (int64_t)place.x, y = (int64_t)place.y;
    if (x < 0 || y < 0 || x >= work->layout.width || y >= work->layout.height)
        return;
    cell_counts *cell = &work->counts.at[y * work->layout.width + x];
    if (cell->last_keyframe == keyframe || cell->observations == UINT16_MAX)
        return;
    cell->last_keyframe = keyframe;
    cell->observations++;
    cell->hits += hit;
}

/* Ray casting by DDA: one cell at a time along the beam's longer axis. */
static void cast_ray(drawing *work, vec2 start, vec2 ray, uint32_t keyframe)
{
    const double length = MAX(fabs(ray.x), fabs(ray.y));
    const vec2 stride = vec2_scale(ray, 1 / MAX(length, 1));
    for (int step = 0; step < length - MAPPER_2D_TUNING.ray_shortfall; step++)
        observe(work, vec2_add(start, vec2_scale(stride, step)), keyframe, false);
}

static void draw_keyframe(drawing *work, const keyframe_store_2d *map, size_t index)
{
    const se2 pose = keyframe_pose_2d(map, index);
    const double scale = 1 / work->layout.cell_size;
    const vec2 origin = {work->layout.origin[0], work->layout.origin[1]};
    const vec2 start = vec2_scale(vec2_sub(pose.translation, origin), scale);
    const vec2 turn = vec2_scale(vec2_heading(pose.angle), scale);
    const vec2 *returns = keyframe_returns_2d(map, index);
    const size_t count = map->keyframes.at[index].return_count;
    for (size_t i = 0; i < count; i++)
        observe(work, vec2_add(start, vec2_rotate(returns[i], turn)), (uint32_t)index + 1, true);
    for (size_t i = 0; i < count; i++)
        cast_ray(work, start, vec2_rotate(returns[i], turn), (uint32_t)index + 1);
}

static int8_t state_of(cell_counts cell, double occupied_share)
{
    if (cell.observations == 0)
        return OCCUPANCY_UNKNOWN;
    return cell.hits > 0 && cell.hits >= occupied_share * cell.observations ? OCCUPANCY_OCCUPIED
                                                                            : OCCUPANCY_FREE;
}

static lr_status draw(drawing *work, const keyframe_store_2d *map,
                      const lr_occupancy_grid_params *settings, pool *reporter,
                      lr_occupancy_grid *grid)
{
    TRY(lay_out(map, settings->cell_size, &work->layout));
    const size_t area = (size_t)(work->layout.width * work->layout.height);
    TRY(RESERVE(work->counts, area));
    TRY(RESERVE(grid->cells, area));
    memset(work->counts.at, 0, area * sizeof(cell_counts));
    for (size_t i = 0; i < keyframe_count_2d(map); i++) {
        TRY(pool_report(reporter, "drawing", (double)i / (double)keyframe_count_2d(map)));
        draw_keyframe(work, map, i);
    }
    for (size_t i = 0; i < area; i++)
        grid->cells.at[i] = state_of(work->counts.at[i], settings->occupied_share);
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
    RELEASE(work.counts);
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
