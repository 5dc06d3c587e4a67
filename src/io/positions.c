/* Columns by position, and the detection of index and time columns. */
#include "io/positions.h"

#include "base/warning.h"
#include "io/names.h"
#include "io/tuning.h"

#include <stdio.h>

lr_status positions_of_axes(const lr_read_params *params, size_t first, size_t columns,
                            size_t axes[3])
{
    const int32_t given[] = {params->x_column, params->y_column, params->z_column};
    for (size_t axis = 0; axis < 3; axis++) {
        const size_t usual = axis < 2 || first + axis <= columns ? first + axis : 0;
        axes[axis] = params->x_column ? (size_t)given[axis] : usual;
        if (axes[axis] > columns)
            return FAIL(LR_ERROR_FORMAT, "%s is in column %zu, but the rows have only %zu",
                        COORDINATE_NAMES[axis], axes[axis], columns);
    }
    return LR_OK;
}

lr_status positions_append(point_table *points, const size_t axes[3], size_t place, lr_type type)
{
    for (size_t axis = 0; axis < 3; axis++)
        if (axes[axis] == place)
            return table_append(points, span_of(COORDINATE_NAMES[axis]), type, 1);
    char name[MAX_PRINTED_BYTES];
    snprintf(name, sizeof name, "column_%zu", place);
    return table_append(points, span_of(name), type, 1);
}

typedef struct column_trend {
    size_t count; /* of the values that are there */
    double low, high;
    bool is_whole, counts_up, never_falls, never_repeats;
} column_trend;

static column_trend trend_of(const table_column *values, size_t count)
{
    column_trend trend = {0, INFINITY, -INFINITY, true, true, true, true};
    double previous = NAN;
    for (size_t i = 0; i < count && (trend.is_whole || trend.never_falls); i++) {
        const double value = column_number(values, i);
        if (isnan(value))
            continue;
        const double step = trend.count++ ? value - previous : 1;
        previous = value;
        trend.low = MIN(trend.low, value);
        trend.high = MAX(trend.high, value);
        trend.is_whole &= value >= 0 && value == floor(value);
        trend.counts_up &= step == 1;
        trend.never_falls &= step >= 0;
        trend.never_repeats &= step != 0;
    }
    return trend;
}

static bool has_fractions(const table_column *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (column_number(values, i) > floor(column_number(values, i)))
            return true;
    return false;
}

/* A survey's numbers have gaps, but differ from each other, and stand before measured values. */
static bool may_number_the_points(const point_table *points, const column_trend *first)
{
    const table_column *columns = points->columns.at;
    if (!first->is_whole || first->count < FILE_TUNING.min_numbered_rows)
        return false;
    if (first->counts_up)
        return true;
    return first->never_repeats && first->high - first->low + 1 >= (double)first->count &&
           points->column_count > 3 && has_fractions(&columns[1], points->count) &&
           has_fractions(&columns[2], points->count) &&
           (first->never_falls || has_fractions(&columns[3], points->count));
}

lr_status positions_check_first(const point_table *points, bool may_refuse)
{
    const table_column *columns = points->columns.at;
    const column_trend first = trend_of(columns, points->count);
    if (first.count == 0 || points->column_count < 3)
        return LR_OK;
    const bool has_spare_column = points->column_count > 3;
    const bool refuses = may_refuse && has_spare_column;
    const bool holds_times = first.never_falls && first.low >= FILE_TUNING.min_epoch_time &&
                             fabs(column_number(&columns[1], 0)) < FILE_TUNING.min_epoch_time;
    if (refuses && holds_times)
        return FAIL(LR_ERROR_FORMAT, "the first column is too large for x and never falls, so it "
                                     "seems to hold times: " SET_THE_COLUMNS);
    if (!holds_times && may_number_the_points(points, &first)) {
        const char *sign = first.counts_up ? "counts up by 1" : "has only distinct whole numbers";
        if (refuses)
            return FAIL(
                LR_ERROR_FORMAT,
                "the first column %s, so it may be x or the points' numbers: " SET_THE_COLUMNS
                ". In a survey's PNEZD they are 3, 2 and 4",
                sign);
        if (has_fractions(&columns[1], points->count))
            last_warnings_add("the first column %s, and is taken as x: if it numbers the "
                              "points, " SET_THE_COLUMNS,
                              sign);
    } else if ((has_spare_column || holds_times) && first.never_falls && first.low >= 0 &&
               first.count >=
                   (holds_times ? FILE_TUNING.min_numbered_rows : FILE_TUNING.min_sorted_rows)) {
        last_warnings_add("the first column never falls, and is taken as x: if it holds times or a "
                          "scan's number, " SET_THE_COLUMNS);
    }
    return LR_OK;
}

/* Writers leave a normal that they could not estimate at zero or NaN. */
static bool are_normals(const table_column columns[3], size_t count)
{
    bool found = false;
    for (size_t i = 0; i < count; i++) {
        const vec3 normal = vec3_of(column_number(&columns[0], i), column_number(&columns[1], i),
                                    column_number(&columns[2], i));
        const double square = vec3_dot(normal, normal);
        if (square > 0 && fabs(square - 1) > FILE_TUNING.unit_length_tolerance)
            return false;
        found |= square > 0;
    }
    return found;
}

void positions_name_fields(point_table *points)
{
    table_column *fields = points->columns.at + 3;
    const size_t columns = points->column_count;
    if (columns == 4 || columns == 5)
        column_rename(&fields[0], "intensity");
    if (columns == 5 && column_holds_integers(&fields[1], points->count, UINT8_MAX))
        column_rename(&fields[1], "ring");
    if (columns >= 6 && are_normals(fields, points->count))
        for (size_t axis = 0; axis < 3; axis++)
            column_rename(&fields[axis], NORMAL_NAMES[axis]);
}

lr_status positions_add_missing_z(point_table *points)
{
    if (table_find(points, "z"))
        return LR_OK;
    return table_insert_view(points, points->column_count, "z", column_of_zeros());
}
