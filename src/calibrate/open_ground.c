#include "calibrate/open_ground.h"

#include "calibrate/tuning.h"
#include "math/select.h"

static uint64_t key_of(const open_ground *work, vec3 levelled)
{
    if (levelled.z > fmax(CALIBRATION_TUNING.vehicle_height, work->level.translation.z))
        return NO_VOXEL;
    return voxel_key(&work->map, (float)levelled.x, (float)levelled.y, 0);
}

static bool is_open(const open_ground *work, int32_t number)
{
    const ground_cell *cell = &work->cells.at[number];
    return number != NO_VOXEL && cell->high - cell->low < CALIBRATION_TUNING.max_cell_height_span &&
           cell->low > -CALIBRATION_TUNING.max_cell_plane_distance &&
           cell->high < CALIBRATION_TUNING.max_cell_plane_distance;
}

static lr_status fill_cells(open_ground *work, const vec3 *points, size_t count)
{
    TRY(voxel_map_begin(&work->map, CALIBRATION_TUNING.open_cell_size, 0.5));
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

/* The mean product of two points' heights: their squared offset from the plane without the sensor's
 * noise, which they do not share. */
static double squared_cell_offset(const ground_cell *cell)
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

lr_status open_ground_segment(open_ground *work, vec3 *points, size_t count, const ground_fit *fit)
{
    work->level = grid_frame(&fit->surface, points[0]);
    TRY(fill_cells(work, points, count));
    TRY(RESERVE(work->squared_offsets, count));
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
            work->squared_offsets.at[shared++] = squared_cell_offset(cell);
        points[i] = points[open];
        points[open++] = point;
    }
    work->count = open;
    work->open_share = (double)both / (double)MAX(fitted, 1);
    work->unevenness =
        sqrt(shared ? fmax(0, median_of(work->squared_offsets.at, shared)) : fit->surface_variance);
    return LR_OK;
}

bool open_ground_has(const open_ground *work, vec3 point)
{
    const vec3 levelled = rigid_apply(&work->level, point);
    const int32_t number = voxel_slot_of(&work->map, key_of(work, levelled))->number;
    const ground_cell *cell = &work->cells.at[number];
    return is_open(work, number) && fabs(levelled.z - cell->sum / (double)cell->points) <
                                        CALIBRATION_TUNING.max_cell_height_span;
}

void open_ground_release(open_ground *work)
{
    voxel_map_release(&work->map);
    RELEASE(work->cells);
    RELEASE(work->cell_of);
    RELEASE(work->squared_offsets);
}
