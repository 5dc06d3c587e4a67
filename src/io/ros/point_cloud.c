#include "io/ros/point_cloud.h"

#include "io/pcd_doubles.h"
#include "io/recording/codec.h"
#include "io/rows.h"

#include <inttypes.h>

const lr_type TYPE_OF_DATATYPE[DATATYPES] = {
    [1] = LR_TYPE_INT8,  [2] = LR_TYPE_UINT8,   [3] = LR_TYPE_INT16,   [4] = LR_TYPE_UINT16,
    [5] = LR_TYPE_INT32, [6] = LR_TYPE_UINT32,  [7] = LR_TYPE_FLOAT32, [8] = LR_TYPE_FLOAT64,
    [9] = LR_TYPE_INT64, [10] = LR_TYPE_UINT64, [11] = LR_TYPE_UINT8};

typedef struct layout {
    uint64_t height, width, point_step, row_step;
    uint32_t field_count;
    wire fields;
    bool big_endian;
    span data;
} layout;

typedef struct point_field {
    span name;
    uint64_t offset, datatype, count;
} point_field;

static point_field take_field(wire *from)
{
    point_field field = {.name = wire_string(from)};
    field.offset = wire_uint32(from);
    field.datatype = wire_number(from, 1);
    field.count = wire_uint32(from);
    field.count += field.count == 0; /* as some drivers leave it */
    return field;
}

static lr_status take_layout(wire *from, layout *cloud)
{
    cloud->height = wire_uint32(from);
    cloud->width = wire_uint32(from);
    cloud->field_count = wire_uint32(from);
    cloud->fields = *from;
    for (uint32_t i = 0; i < cloud->field_count && !from->is_short; i++)
        take_field(from);
    cloud->big_endian = wire_number(from, 1) != 0;
    cloud->point_step = wire_uint32(from);
    cloud->row_step = wire_uint32(from);
    cloud->data = wire_array(from, 1);
    return wire_check(from, "a PointCloud2");
}

/* Drivers often leave row_step wrong, so it counts only where the data has room for padding. */
static lr_status check_rows(layout *cloud)
{
    const uint64_t size = span_size(cloud->data), packed = cloud->width * cloud->point_step;
    if (cloud->point_step == 0 || packed > size / cloud->height)
        return FAIL(LR_ERROR_FORMAT,
                    "a PointCloud2 promises %" PRIu64 " x %" PRIu64 " points of %" PRIu64
                    " bytes, and holds %" PRIu64 " bytes",
                    cloud->width, cloud->height, cloud->point_step, size);
    if (cloud->height == 1 || size == packed * cloud->height)
        cloud->row_step = packed;
    if (cloud->row_step < packed || cloud->row_step * (cloud->height - 1) + packed > size)
        return FAIL(LR_ERROR_FORMAT,
                    "a PointCloud2 has a row_step of %" PRIu64 ", which does not fit its %" PRIu64
                    " rows in %" PRIu64 " bytes",
                    cloud->row_step, cloud->height, size);
    return LR_OK;
}

static lr_status add_column(point_table *points, const layout *cloud, point_field field)
{
    const lr_type type = field.datatype < DATATYPES ? TYPE_OF_DATATYPE[field.datatype] : 0;
    if (!type)
        return FAIL(LR_ERROR_FORMAT, "the field %s has the unknown datatype %" PRIu64,
                    span_quote(field.name).text, field.datatype);
    if (points->count > 0 && field.offset + field.count * type_bytes(type) > cloud->point_step)
        return FAIL(LR_ERROR_FORMAT, "the field %s ends beyond a point's %" PRIu64 " bytes",
                    span_quote(field.name).text, cloud->point_step);
    TRY(table_append(points, field.name, type, field.count));
    table_column *added = &points->columns.at[points->column_count - 1];
    for (char *letter = added->name; *letter; letter++)
        if (is_blank(*letter))
            *letter = '_';
    added->values = cloud->data.at + (points->count > 0 ? field.offset : 0);
    added->stride = cloud->point_step;
    return LR_OK;
}

static lr_status add_columns(point_table *points, layout *cloud)
{
    for (uint32_t i = 0; i < cloud->field_count; i++) {
        const point_field field = take_field(&cloud->fields);
        if (span_size(field.name) > 0 && !span_is(field.name, "_"))
            TRY(add_column(points, cloud, field));
    }
    /* A cloud without points often has no fields either. */
    static const char *const AXES[] = {"x", "y", "z"};
    for (size_t axis = 0; points->count == 0 && points->column_count == axis && axis < 3; axis++)
        TRY(add_column(points, cloud, (point_field){span_of(AXES[axis]), 0, 7, 1}));
    return LR_OK;
}

/* Closes the gaps between the rows, and puts the bytes in our order. */
static lr_status repack(point_table *points, const layout *cloud)
{
    const size_t bytes = rows_record_bytes(points);
    TRY(RESERVE(points->unpacked, points->count * bytes));
    char *to = points->unpacked.at;
    for (size_t i = 0; i < points->column_count; i++) {
        table_column *values = &points->columns.at[i];
        const char *first = values->values;
        const size_t stride = column_bytes(values);
        for (size_t row = 0; row < cloud->height; row++) {
            values->values = first + row * cloud->row_step;
            column_gather(values, 0, cloud->width, to + row * cloud->width * stride, stride);
        }
        if (cloud->big_endian)
            rows_swap_bytes(to, points->count * values->width, values->type);
        values->values = to;
        values->stride = stride;
        to += points->count * stride;
    }
    return LR_OK;
}

lr_status point_cloud_decode(wire *from, const lr_reader_params *params, point_table *points,
                             lr_cloud *cloud)
{
    layout shape;
    TRY(take_layout(from, &shape));
    while (points->column_count > 0)
        table_remove(points, &points->columns.at[points->column_count - 1]);
    points->count = shape.width * shape.height;
    points->rows = shape.height;
    if (points->count > 0)
        TRY(check_rows(&shape));
    TRY(add_columns(points, &shape));
    /* Fields may overlap, and so take more room than the message. */
    TRY(check_block_size(points->count * rows_record_bytes(points), params->max_block_bytes));
    if (points->count > 0 && (shape.big_endian || shape.row_step != shape.width * shape.point_step))
        TRY(repack(points, &shape));
    pcd_doubles_restore(points);
    return table_to_cloud(points, params->keep_non_finite, cloud);
}
