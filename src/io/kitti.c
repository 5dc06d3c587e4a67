/* Bare float32 records: KITTI's x, y, z and intensity, nuScenes' with the ring as a fifth, and
 * others with more or fewer columns. With no header to say which, the values must show it. */
#include "base/warning.h"
#include "io/losses.h"
#include "io/positions.h"
#include "io/record_width.h"
#include "io/tuning.h"

#include <float.h>

enum { KITTI_COLUMNS = 4, NUSCENES_COLUMNS = 5, RING = 4 };

static size_t count_points(span bytes, size_t columns)
{
    return span_size(bytes) / (columns * sizeof(float));
}

static bool is_whole_records(span bytes, size_t columns)
{
    return span_size(bytes) % (columns * sizeof(float)) == 0;
}

static table_column column_in(span bytes, size_t columns, size_t index)
{
    return (table_column){.type = LR_TYPE_FLOAT32,
                          .width = 1,
                          .values = bytes.at + MIN(index * sizeof(float), span_size(bytes)),
                          .stride = columns * sizeof(float)};
}

static bool fifth_values_are_rings(span bytes)
{
    const table_column rings = column_in(bytes, NUSCENES_COLUMNS, RING);
    return column_holds_integers(&rings, count_points(bytes, NUSCENES_COLUMNS), UINT8_MAX);
}

/* Rings tell even in a file that is too short to show a period. In one of four columns, every fifth
 * value runs through all four. So those cannot all be rings while many of the values after them are
 * not. */
static bool has_five_columns(span bytes)
{
    if (!fifth_values_are_rings(bytes))
        return false;
    size_t measured = 0;
    for (size_t i = 0; i < count_points(bytes, NUSCENES_COLUMNS); i++) {
        const table_column x = column_in(bytes, NUSCENES_COLUMNS, i * NUSCENES_COLUMNS);
        measured += !column_holds_integers(&x, 1, UINT8_MAX);
    }
    return measured >= FILE_TUNING.min_ringed_points;
}

/* Other data, read as floats, is full of magnitudes that no scanner measures. */
static lr_status check_plausible(span bytes, size_t columns)
{
    const size_t sampled = MIN(count_points(bytes, columns), FILE_TUNING.plausibility_points);
    size_t absurd = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        const table_column values = column_in(bytes, columns, axis);
        for (size_t i = 0; i < sampled; i++) {
            const double size = fabs(column_number(&values, i));
            absurd += (size > FILE_TUNING.max_plausible && size < FLT_MAX) ||
                      (size > 0 && size < FILE_TUNING.min_plausible);
        }
    }
    if (absurd > 3 && (double)absurd > FILE_TUNING.max_implausible_share * 3 * (double)sampled)
        return FAIL(LR_ERROR_FORMAT, "unknown format: its values do not look like float32 "
                                     "coordinates; if they are, set the format, or set columns");
    return LR_OK;
}

static lr_status read_records(span bytes, size_t columns, const lr_read_params *params,
                              point_table *points)
{
    if (!is_whole_records(bytes, columns))
        return FAIL(LR_ERROR_FORMAT,
                    "the file is truncated: %zu bytes are no whole number of points of %zu float32 "
                    "values. If a point has another number of them, set columns",
                    span_size(bytes), columns);
    points->count = count_points(bytes, columns);
    size_t axes[3];
    TRY(positions_of_axes(params, 1, columns, axes));
    for (size_t place = 1; place <= columns; place++)
        TRY(positions_append(points, axes, place, LR_TYPE_FLOAT32));
    TRY(rows_read_binary(points, &bytes, false));
    if (!params->x_column) {
        TRY(positions_check_first(points, false));
        positions_name_fields(points);
    }
    return positions_add_missing_z(points);
}

static bool suits_other_columns(span bytes, size_t columns)
{
    for (size_t other = 3; other <= FILE_TUNING.max_guessed_columns; other++)
        if (other != columns && is_whole_records(bytes, other))
            return true;
    return false;
}

/* Where the values show nothing, KITTI's four are the usual number. */
static lr_status find_columns(span bytes, size_t *columns)
{
    const bool has_rings = has_five_columns(bytes);
    const size_t shown = has_rings ? NUSCENES_COLUMNS : record_width_estimate(bytes);
    *columns = shown ? shown : KITTI_COLUMNS;
    TRY(check_plausible(bytes, *columns));
    if (shown > FILE_TUNING.max_guessed_columns)
        return FAIL(LR_ERROR_FORMAT,
                    "its float32 values repeat their pattern every %zu, which may be one point or "
                    "several: set columns",
                    shown);
    const bool is_sure =
        has_rings || (shown && count_points(bytes, shown) >= FILE_TUNING.min_telling_points);
    if (!is_sure && suits_other_columns(bytes, *columns))
        last_warnings_add("the values do not show clearly how many make a point, so %zu are "
                          "assumed: to be sure, set columns",
                          *columns);
    return LR_OK;
}

static lr_status kitti_read(span bytes, const lr_read_params *params, point_table *points)
{
    size_t columns = params->columns ? (size_t)params->columns : KITTI_COLUMNS;
    if (!params->columns && params->format == LR_FORMAT_AUTO)
        TRY(find_columns(bytes, &columns));
    return read_records(bytes, columns, params, points);
}

static lr_status nuscenes_read(span bytes, const lr_read_params *params, point_table *points)
{
    if (params->columns)
        return read_records(bytes, (size_t)params->columns, params, points);
    if (params->format == LR_FORMAT_AUTO && !fifth_values_are_rings(bytes))
        return FAIL(LR_ERROR_FORMAT,
                    "is named like a nuScenes scan, but every fifth value is not a ring number: "
                    "set the format to kitti or nuscenes, or set columns");
    if (params->format == LR_FORMAT_AUTO)
        TRY(check_plausible(bytes, NUSCENES_COLUMNS));
    TRY(read_records(bytes, NUSCENES_COLUMNS, params, points));
    if (!params->x_column)
        column_rename(&points->columns.at[RING], "ring");
    return LR_OK;
}

static lr_status check_rounding(const table_column *values, size_t count, double max_rounding)
{
    const size_t unfit = column_find_unfit(values, count, max_rounding);
    if (unfit == count)
        return LR_OK;
    char digits[MAX_PRINTED_BYTES + 1];
    *number_print(digits, column_at(values, unfit), values->type) = '\0';
    return FAIL(LR_ERROR_ARGUMENT,
                "%s = %s would lose digits as float32, which is all that this format holds: write "
                "PCD or PLY, or raise max_rounding",
                values->name, digits);
}

static lr_status write_records(const file_format *format, point_table *points,
                               const lr_write_params *params, output *file)
{
    static const char *const FIELDS[] = {"intensity", "ring"};
    const size_t columns = format == &KITTI_FORMAT ? KITTI_COLUMNS : NUSCENES_COLUMNS;
    for (size_t axis = 0; axis < 3; axis++)
        TRY(check_rounding(&points->columns.at[axis], points->count, params->max_rounding));
    TRY(losses_keep_fields(format, points, FIELDS, columns - 3));
    for (size_t i = 0; i < columns; i++)
        TRY(column_convert(&points->columns.at[i], points->count, LR_TYPE_FLOAT32));
    return rows_write_binary(points, false, file);
}

static lr_status kitti_write(point_table *points, const lr_write_params *params, output *file)
{
    return write_records(&KITTI_FORMAT, points, params, file);
}

static lr_status nuscenes_write(point_table *points, const lr_write_params *params, output *file)
{
    return write_records(&NUSCENES_FORMAT, points, params, file);
}

const file_format KITTI_FORMAT = {
    .name = "KITTI",
    .suffix = ".bin",
    .encodings = 1 << LR_ENCODING_BINARY,
    .read = kitti_read,
    .write = kitti_write,
};

const file_format NUSCENES_FORMAT = {
    .name = "nuScenes",
    .suffix = ".pcd.bin",
    .encodings = 1 << LR_ENCODING_BINARY,
    .read = nuscenes_read,
    .write = nuscenes_write,
};
