/* Bare float32 records: KITTI's x, y, z and intensity, and nuScenes' with the ring as a fifth. With
 * no header to say which, the values must show it. */
#include "io/format.h"

#include <float.h>

static const char *const NAMES[] = {"x", "y", "z", "intensity", "ring"};
enum { KITTI_COLUMNS = 4, NUSCENES_COLUMNS = 5, RING = 4, SAMPLED_POINTS = 1024 };

static float value_at(span bytes, size_t index)
{
    return (float)number_as_double(bytes.at + index * sizeof(float), LR_TYPE_FLOAT32);
}

static bool is_ring(float value)
{
    return value >= 0 && value <= UINT8_MAX && value == floorf(value);
}

static size_t count_points(span bytes, size_t columns)
{
    return span_size(bytes) / (columns * sizeof(float));
}

static bool fifth_values_are_rings(span bytes)
{
    for (size_t i = 0; i < count_points(bytes, NUSCENES_COLUMNS); i++)
        if (!is_ring(value_at(bytes, i * NUSCENES_COLUMNS + RING)))
            return false;
    return true;
}

/* In a file of four columns, every fifth value runs through all four. So those cannot all be rings
 * while many of the values after them are not. */
static bool has_five_columns(span bytes)
{
    enum { ENOUGH = 16 };
    if (!fifth_values_are_rings(bytes))
        return false;
    size_t measured = 0;
    for (size_t i = 0; i < count_points(bytes, NUSCENES_COLUMNS); i++)
        measured += !is_ring(value_at(bytes, i * NUSCENES_COLUMNS));
    return measured >= ENOUGH;
}

/* Other data, read as floats, is full of magnitudes that no scanner measures. */
static lr_status check_plausible(span bytes, size_t columns)
{
    const size_t sampled = 3 * MIN(count_points(bytes, columns), SAMPLED_POINTS);
    size_t absurd = 0;
    for (size_t i = 0; i < sampled; i++) {
        const float size = fabsf(value_at(bytes, i / 3 * columns + i % 3));
        absurd += (size > 1e12F && size < FLT_MAX) || (size > 0 && size < 1e-25F);
    }
    if (absurd > 3 && absurd > sampled / 10)
        return FAIL(LR_ERROR_FORMAT, "unknown format: its values do not look like float32 "
                                     "coordinates; if they are, set the format");
    return LR_OK;
}

static lr_status read_records(span bytes, size_t columns, const lr_read_params *params,
                              table *points)
{
    const size_t record = columns * sizeof(float);
    if (span_size(bytes) % record != 0)
        return FAIL(LR_ERROR_FORMAT,
                    "the file is truncated, or no %s scan: %zu bytes are no whole number of "
                    "%zu-byte points",
                    columns == KITTI_COLUMNS ? KITTI_FORMAT.name : NUSCENES_FORMAT.name,
                    span_size(bytes), record);
    if (params->format == LR_FORMAT_AUTO)
        TRY(check_plausible(bytes, columns));
    points->count = count_points(bytes, columns);
    for (size_t i = 0; i < columns; i++)
        TRY(table_append(points, span_of(NAMES[i]), LR_TYPE_FLOAT32, 1));
    return rows_read_binary(points, &bytes, false);
}

static lr_status kitti_read(span bytes, const lr_read_params *params, table *points)
{
    const bool five = params->format == LR_FORMAT_AUTO && has_five_columns(bytes);
    return read_records(bytes, five ? NUSCENES_COLUMNS : KITTI_COLUMNS, params, points);
}

static lr_status nuscenes_read(span bytes, const lr_read_params *params, table *points)
{
    if (params->format == LR_FORMAT_AUTO && !fifth_values_are_rings(bytes))
        return FAIL(LR_ERROR_FORMAT, "is named like a nuScenes scan, but every fifth value is not "
                                     "a ring number: set the format to kitti or nuscenes");
    return read_records(bytes, NUSCENES_COLUMNS, params, points);
}

static lr_status check_rounding(const column *values, size_t count, double max_rounding)
{
    const size_t unfit = column_find_unfit(values, count, max_rounding);
    if (unfit == count)
        return LR_OK;
    char digits[LONGEST_NUMBER + 1];
    *number_print(digits, column_at(values, unfit), values->type) = '\0';
    return FAIL(LR_ERROR_ARGUMENT,
                "%s = %s would lose digits as float32, which is all that this format holds: write "
                "PCD or PLY, or raise max_rounding",
                values->name, digits);
}

static lr_status write_records(table *points, size_t columns, const lr_write_params *params,
                               output *file)
{
    for (size_t axis = 0; axis < 3; axis++)
        TRY(check_rounding(&points->columns.at[axis], points->count, params->max_rounding));
    TRY(table_keep_fields(points, NAMES + 3, columns - 3));
    for (size_t i = 0; i < columns; i++)
        TRY(column_convert(&points->columns.at[i], points->count, LR_TYPE_FLOAT32));
    return rows_write_binary(points, false, file);
}

static lr_status kitti_write(table *points, const lr_write_params *params, output *file)
{
    return write_records(points, KITTI_COLUMNS, params, file);
}

static lr_status nuscenes_write(table *points, const lr_write_params *params, output *file)
{
    return write_records(points, NUSCENES_COLUMNS, params, file);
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
