#include "calibrate/open_ground.h"

#include "math/select.h"

/* In metres. A cell is open if its points are no farther apart in height than a kerb's, and no
 * farther from the plane than a bump or a ditch. What is higher than a vehicle does not count. */
static const double CELL_SIDE = 0.4, TALLEST_STEP = 0.2, FARTHEST_OFF = 0.5, HEADROOM = 1.5;

static uint64_t key_of(const open_ground *work, vec3 levelled)
{
    if (levelled.z > fmax(HEADROOM, work->level.translation.z))
        return NO_VOXEL;
    return voxel_key(&work->map, (float)levelled.x, (float)levelled.y, 0);
}

static bool is_open(const open_ground *work, int32_t number)
{
    const ground_cell *cell = &work->cells.at[number];
    return number != NO_VOXEL && cell->high - cell->low < TALLEST_STEP &&
           cell->low > -FARTHEST_OFF && cell->high < FARTHEST_OFF;
}

static lr_status fill_cells(open_ground *work, const vec3 *points, size_t count)
{
    TRY(voxel_map_begin(&work->map, CELL_SIDE, 0.5));
    TRY(RESERVE(work->cells, count + 1));
    TRY(RESERVE(work->cell_of, count));
    work->cells.at[NO_VOXEL] = (ground_cell){0};
    for (size_t i = 0; i < count; i++) {
        const vec3 point = rigid_apply(&work->level, points[i]);
        const size_t known = work->map.count;
        TRY(voxel_map_add(&work->map, key_of(work, point), &work->cell_of.at[i]));
        ground_cell *cell = &work->cells.at[work->cell_of.at[i]];
        if (work->map.count > known)
            *cell = (ground_cell){.low = point.z, .high = point.z};
        cell->low = MIN(cell->low, point.z);
        cell->high = MAX(cell->high, point.z);
        cell->sum += point.z;
        cell->squares += point.z * point.z;
        cell->points++;
    }
    return LR_OK;
}

/* The mean product of two points' heights: their squared departure from the plane without the
 * sensor's noise, which they do not share. */
static double shared_departure(const ground_cell *cell)
{
    const double points = (double)cell->points;
    return (cell->sum * cell->sum - cell->squares) / (points * (points - 1));
}

/* The cells are aligned with one of the points, so that they turn with the scan. */
static rigid grid_frame(const plane *surface, vec3 anchor)
{
    const mat3 identity = mat3_identity(), level = rotation_levelled(&identity, surface->normal);
    const vec3 seen = mat3_apply(&level, anchor);
    const mat3 turn = so3_exp(vec3_scale(UP, -atan2(seen.y, seen.x)));
    return (rigid){mat3_multiply(&turn, &level), vec3_scale(UP, surface->height)};
}

lr_status open_ground_survey(open_ground *work, vec3 *points, size_t count, const ground_fit *fit)
{
    work->level = grid_frame(&fit->surface, points[0]);
    TRY(fill_cells(work, points, count));
    TRY(RESERVE(work->departures, count));
    size_t open = 0, fitted = 0, both = 0, shared = 0;
    for (size_t i = 0; i < count; i++) {
        const vec3 point = points[i];
        const bool is_fitted = ground_fit_weight(fit, point) > 0;
        fitted += is_fitted;
        if (!is_open(work, work->cell_of.at[i]))
            continue;
        both += is_fitted;
        const ground_cell *cell = &work->cells.at[work->cell_of.at[i]];
        if (cell->points > 1)
            work->departures.at[shared++] = shared_departure(cell);
        points[i] = points[open];
        points[open++] = point;
    }
    work->count = open;
    work->open_share = (double)both / (double)MAX(fitted, 1);
    work->unevenness =
        sqrt(shared ? fmax(0, median_of(work->departures.at, shared)) : fit->surface_variance);
    return LR_OK;
}

bool open_ground_has(const open_ground *work, vec3 point)
{
    const vec3 levelled = rigid_apply(&work->level, point);
    const int32_t number = voxel_slot_of(&work->map, key_of(work, levelled))->number;
    const ground_cell *cell = &work->cells.at[number];
    return is_open(work, number) &&
           fabs(levelled.z - cell->sum / (double)cell->points) < TALLEST_STEP;
}

void open_ground_release(open_ground *work)
{
    voxel_map_release(&work->map);
    RELEASE(work->cells);
    RELEASE(work->cell_of);
    RELEASE(work->departures);
}
