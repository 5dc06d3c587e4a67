/* Quantisation: LAS stores a coordinate as a 32-bit number of steps from an offset. */
#include "base/warning.h"
#include "io/las/las.h"

enum { FINEST_POWER = -9 };

typedef struct axis_grid {
    double scale, offset;
} axis_grid;

static double step_of(axis_grid grid, double value)
{
    return rint((value - grid.offset) / grid.scale);
}

static double on_grid(axis_grid grid, double value)
{
    return step_of(grid, value) * grid.scale + grid.offset;
}

int32_t las_grid_step(const las_header *head, int axis, double value)
{
    return (int32_t)step_of((axis_grid){head->scale[axis], head->offset[axis]}, value);
}

static bool reaches(axis_grid grid, const double bounds[2])
{
    for (int end = 0; end < 2; end++)
        if (!(step_of(grid, bounds[end]) >= INT32_MIN && step_of(grid, bounds[end]) <= INT32_MAX))
            return false;
    return true;
}

/* The first point that the grid would move too far, or `count`. */
static size_t find_off_grid(const table_column *values, size_t count, axis_grid grid,
                            double max_rounding)
{
    size_t i = 0;
    while (i < count &&
           fabs(on_grid(grid, column_number(values, i)) - column_number(values, i)) <= max_rounding)
        i++;
    return i;
}

/* The greatest value, then the least, as in the header. */
static lr_status find_bounds(const table_column *values, size_t count, double bounds[2])
{
    bounds[0] = bounds[1] = count ? column_number(values, 0) : 0;
    for (size_t i = 0; i < count; i++) {
        const double value = column_number(values, i);
        if (!(fabs(value) <= FARTHEST_COORDINATE))
            return FAIL(LR_ERROR_ARGUMENT,
                        "point %zu is not finite, which LAS cannot hold: turn keep_non_finite "
                        "off when reading",
                        i + 1);
        bounds[0] = MAX(bounds[0], value);
        bounds[1] = MIN(bounds[1], value);
    }
    return LR_OK;
}

/* The finest power of ten at which 32 bits reach every point, so that decimals stay as they are. */
static lr_status choose_finest(const table_column *values, size_t count, const double bounds[2],
                               double max_rounding, axis_grid *grid)
{
    grid->offset = rint((bounds[0] + bounds[1]) / 2);
    const double reach = MAX(bounds[0] - grid->offset, grid->offset - bounds[1]);
    int power = FINEST_POWER;
    while (reach / (grid->scale = number_from_decimal(1, power, LR_TYPE_FLOAT64)) > INT32_MAX)
        power++;
    const size_t unfit = find_off_grid(values, count, *grid, max_rounding);
    if (unfit < count)
        return FAIL(LR_ERROR_ARGUMENT,
                    "%s of point %zu would lose digits: over this extent, LAS has steps of 1e%d m. "
                    "Write PCD or PLY, or raise max_rounding",
                    values->name, unfit + 1, power);
    return LR_OK;
}

lr_status las_choose_grid(const point_table *points, double max_rounding, las_header *head)
{
    double coarsest_lost = 0;
    for (int axis = 0; axis < 3; axis++) {
        const table_column *values = &points->columns.at[axis];
        double bounds[2];
        TRY(find_bounds(values, points->count, bounds));
        axis_grid grid = {head->scale[axis], head->offset[axis]};
        if (!reaches(grid, bounds))
            grid.offset = rint((bounds[0] + bounds[1]) / 2);
        if (!reaches(grid, bounds) ||
            find_off_grid(values, points->count, grid, max_rounding) < points->count) {
            coarsest_lost = MAX(coarsest_lost, fabs(grid.scale));
            TRY(choose_finest(values, points->count, bounds, max_rounding, &grid));
        }
        head->scale[axis] = grid.scale;
        head->offset[axis] = grid.offset;
        for (int end = 0; end < 2; end++)
            head->max_min[axis][end] = on_grid(grid, bounds[end]);
    }
    if (coarsest_lost > 0) {
        char digits[MAX_PRINTED_BYTES + 1];
        *number_print(digits, &coarsest_lost, LR_TYPE_FLOAT64) = '\0';
        last_warnings_add(
            "the points are off the grid of their LAS scale, %s, so the file has another: "
            "to round them to that grid, set max_rounding to %s",
            digits, digits);
    }
    return LR_OK;
}
