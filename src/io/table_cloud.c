/* From a cloud to a table, and back. */
#include "io/names.h"

static lr_status append_view(point_table *points, const char *name, lr_type type, size_t width,
                             const char *values, size_t stride)
{
    const table_column source = {.type = type, .width = width, .values = values, .stride = stride};
    return table_insert_view(points, points->column_count, name, source);
}

lr_status table_from_cloud(point_table *points, const lr_cloud *cloud)
{
    const rigid identity = rigid_identity();
    points->count = cloud->count;
    points->rows = cloud->rows;
    points->viewpoint = cloud->viewpoint;
    points->has_viewpoint = !points_equal(cloud->viewpoint.translation, identity.translation);
    for (int i = 0; i < 9; i++)
        points->has_viewpoint |=
            cloud->viewpoint.rotation.at[i / 3][i % 3] != identity.rotation.at[i / 3][i % 3];

    for (size_t axis = 0; axis < 3; axis++) {
        const char *values = cloud->count ? cloud->xyz + axis * type_bytes(cloud->type) : "";
        TRY(append_view(points, COORDINATE_NAMES[axis], cloud->type, 1, values, cloud->stride));
    }
    for (size_t i = 0; i < cloud->field_count; i++) {
        const cloud_field *field = &cloud->fields.at[i];
        TRY(append_view(points, field->name, field->type, field->width, field->values.at,
                        field_row_bytes(field)));
    }
    return metadata_copy(&points->metadata, &cloud->metadata);
}

static lr_status check_coordinate(const table_column *values, const char *name, size_t count)
{
    if (!values)
        return FAIL(LR_ERROR_FORMAT, "the points have no %s coordinate", name);
    if (values->width != 1)
        return FAIL(LR_ERROR_FORMAT, "%s has %zu values a point, not 1", name, values->width);
    for (size_t i = 0; type_is_long_integer(values->type) && i < count; i++)
        if (fabs(column_number(values, i)) >= 0x1p53)
            return FAIL(LR_ERROR_FORMAT, "%s of point %zu has more digits than a double holds",
                        name, i + 1);
    return LR_OK;
}

/* Gives them one type, the narrowest that is exact. */
static lr_status find_coordinates(const point_table *points, table_column *xyz[3])
{
    lr_type type = LR_TYPE_FLOAT32;
    for (int axis = 0; axis < 3; axis++) {
        xyz[axis] = table_find(points, COORDINATE_NAMES[axis]);
        TRY(check_coordinate(xyz[axis], COORDINATE_NAMES[axis], points->count));
        if (xyz[axis]->type != LR_TYPE_FLOAT32 && type_bytes(xyz[axis]->type) >= sizeof(float))
            type = LR_TYPE_FLOAT64;
    }
    for (int axis = 0; axis < 3; axis++)
        TRY(column_convert(xyz[axis], points->count, type));
    return LR_OK;
}

/* In one pass where they lie side by side, as they mostly do. */
static void fill_coordinates(table_column *const xyz[3], lr_cloud *cloud)
{
    const size_t size = type_bytes(cloud->type);
    table_column whole = *xyz[0];
    while (whole.width < 3 && xyz[whole.width]->stride == whole.stride &&
           (uintptr_t)xyz[whole.width]->values == (uintptr_t)whole.values + whole.width * size)
        whole.width++;
    column_gather(&whole, 0, cloud->count, cloud->storage.at, cloud->stride);
    for (size_t axis = whole.width; axis < 3; axis++)
        column_gather(xyz[axis], 0, cloud->count, cloud->storage.at + axis * size, cloud->stride);
}

static lr_status fill_cloud(const point_table *points, table_column *const xyz[3], lr_cloud *cloud)
{
    fill_coordinates(xyz, cloud);
    for (size_t i = 0; i < points->column_count; i++) {
        const table_column *field = &points->columns.at[i];
        if (column_axis(field) >= 0)
            continue;
        void *values;
        TRY(cloud_add_field(cloud, field->name, field->type, field->width, &values));
        column_gather(field, 0, cloud->count, values, column_bytes(field));
    }
    if (points->has_viewpoint)
        cloud->viewpoint = points->viewpoint;
    cloud->rows = cloud->count > 0 ? MAX(points->rows, 1) : 1;
    return metadata_copy(&cloud->metadata, &points->metadata);
}

static void move_row(char *values, size_t bytes, size_t to, size_t from)
{
    memcpy(values + to * bytes, values + from * bytes, bytes);
}

/* A number of leading points that are all finite, found in blocks that the compiler vectorises. */
static size_t finite_start(const lr_cloud *cloud)
{
    enum { BLOCK = 64 };
    size_t start = 0;
    for (; cloud->type == LR_TYPE_FLOAT32 && start + BLOCK <= cloud->count; start += BLOCK) {
        const float *values = (const float *)cloud->storage.at + 3 * start;
        int finite = 0;
        for (int i = 0; i < 3 * BLOCK; i++)
            finite += fabsf(values[i]) < INFINITY;
        if (finite < 3 * BLOCK)
            break;
    }
    return start;
}

static void drop_non_finite(lr_cloud *cloud)
{
    size_t kept = finite_start(cloud);
    for (size_t i = kept; i < cloud->count; i++) {
        if (!point_is_finite(cloud_point(cloud, i)))
            continue;
        if (kept < i) {
            move_row(cloud->storage.at, cloud->stride, kept, i);
            for (size_t k = 0; k < cloud->field_count; k++)
                move_row(cloud->fields.at[k].values.at, field_row_bytes(&cloud->fields.at[k]), kept,
                         i);
        }
        kept++;
    }
    cloud->left_out = cloud->count - kept;
    cloud->count = kept;
    if (cloud->left_out > 0)
        cloud->rows = 1;
}

lr_status table_to_cloud(point_table *points, bool keep_non_finite, lr_cloud *cloud)
{
    if (points->count > MAX_POINTS)
        return FAIL(LR_ERROR_FORMAT, "has %zu points, and a cloud holds at most %zu", points->count,
                    MAX_POINTS);
    for (size_t i = points->column_count; i-- > 0;)
        if (points->columns.at[i].is_padding || points->columns.at[i].width == 0)
            table_remove(points, &points->columns.at[i]);
    if (points->column_count > MAX_FIELDS + 3)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d fields", MAX_FIELDS);
    TRY(names_for_cloud(points));
    table_column *xyz[3];
    TRY(find_coordinates(points, xyz));

    TRY(cloud_reset(cloud, xyz[0]->type, points->count));
    const lr_status status = fill_cloud(points, xyz, cloud);
    if (status != LR_OK) {
        cloud_clear(cloud);
        return status;
    }
    if (!keep_non_finite)
        drop_non_finite(cloud);
    cloud_finish(cloud);
    return LR_OK;
}
