/* A cloud from an array of numbers with a point a row, or from a structured array. */
#include "base/warning.h"
#include "io/npy/npy.h"
#include "io/positions.h"
#include "io/tuning.h"

/* Where the points lie in the file: an image of `rows` rows, with these steps in bytes. */
typedef struct array_view {
    size_t rows, row_length, row_step, point_step;
} array_view;

static size_t step_along(const npy_array *array, size_t dimension)
{
    size_t step = array->item_bytes;
    for (size_t i = 0; i < array->dimensions; i++)
        if (array->is_fortran_order ? i < dimension : i > dimension)
            step *= array->shape[i];
    return step;
}

/* The points run along the dimension `last`, and in an image also along the one before it. */
static void view_points(const npy_array *array, size_t last, bool is_image, array_view *view,
                        point_table *points)
{
    *view = (array_view){.rows = is_image ? array->shape[last - 1] : 1,
                         .row_length = array->shape[last],
                         .row_step = is_image ? step_along(array, last - 1) : 0,
                         .point_step = step_along(array, last)};
    points->count = view->rows * view->row_length;
    points->rows = view->rows;
}

/* Gives the last column its values, which stay in the file if their form allows. */
static lr_status fill_column(point_table *points, const array_view *view, const char *first,
                             npy_type type)
{
    table_column *values = &points->columns.at[points->column_count - 1];
    const bool is_even = view->rows <= 1 || view->row_step == view->row_length * view->point_step;
    if (is_even && !type.is_big_endian && !type.is_half) {
        values->values = first;
        values->stride = view->point_step;
        return LR_OK;
    }
    values->type = type.is_half ? LR_TYPE_FLOAT32 : type.type;
    TRY(column_allocate(values, points->count));
    for (size_t i = 0; i < points->count; i++) {
        const char *from =
            first + i / view->row_length * view->row_step + i % view->row_length * view->point_step;
        char *to = values->owned.at + i * values->stride;
        for (size_t k = 0; type.is_half && k < values->width; k++)
            ((float *)to)[k] = (float)npy_number(from + k * sizeof(uint16_t), type);
        if (!type.is_half)
            memcpy(to, from, values->stride);
        if (!type.is_half && type.is_big_endian)
            rows_swap_bytes(to, values->width, type.type);
    }
    return LR_OK;
}

static lr_status refuse_shape(const npy_array *array)
{
    error_set("its array has the shape (");
    for (size_t i = 0; i < array->dimensions; i++)
        error_set("%s%s%zu", lr_last_error(), i ? ", " : "", array->shape[i]);
    return FAIL(LR_ERROR_FORMAT,
                "%s), but a cloud's is (points, columns) or (rows, points, columns), with 2 to %zu "
                "columns, or else a list of records with x, y and z",
                lr_last_error(), FILE_TUNING.max_array_columns);
}

static lr_status read_records(const npy_array *array, point_table *points)
{
    if (array->dimensions < 1 || array->dimensions > 2)
        return refuse_shape(array);
    array_view view;
    view_points(array, array->dimensions - 1, array->dimensions == 2, &view, points);
    span fields = array->fields;
    for (const char *first = array->data;;) {
        npy_field field;
        bool found;
        TRY(npy_next_field(&fields, &field, &found));
        if (!found)
            return LR_OK;
        if (*field.name) {
            TRY(table_append(points, span_of(field.name), field.type.type, field.width));
            TRY(fill_column(points, &view, first, field.type));
        }
        first += points->count ? field.width * type_bytes(field.type.type) : 0;
    }
}

static lr_status read_numbers(const npy_array *array, const lr_read_params *params,
                              point_table *points)
{
    if (array->dimensions < 2 || array->dimensions > 3)
        return refuse_shape(array);
    const size_t *shape = array->shape, most = FILE_TUNING.max_array_columns;
    const bool is_image = array->dimensions == 3;
    const bool is_transposed = !is_image && shape[1] > most && shape[0] <= most;
    const size_t across = is_transposed ? 0 : array->dimensions - 1, columns = shape[across];
    if (columns < 2 || (columns > most && !params->x_column))
        return refuse_shape(array);
    if (!is_image && !is_transposed && (shape[0] == 3 || shape[0] == 4) && columns > 4)
        last_warnings_add(
            "the array is taken as %zu points of %zu values: if it has a point a column, "
            "transpose it",
            shape[0], columns);
    array_view view;
    view_points(array, is_transposed ? 1 : across - 1, is_image, &view, points);
    size_t axes[3];
    TRY(positions_of_axes(params, 1, columns, axes));
    for (size_t i = 0; i < columns; i++) {
        TRY(positions_append(points, axes, i + 1, array->type.type));
        TRY(fill_column(points, &view,
                        array->data + (points->count ? i : 0) * step_along(array, across),
                        array->type));
    }
    if (!params->x_column) {
        /* Four columns are how we write x, y, z and intensity, which must come back. */
        TRY(positions_check_first(points, columns > 4));
        positions_name_fields(points);
    }
    return positions_add_missing_z(points);
}

static lr_status npy_read(span bytes, const lr_read_params *params, point_table *points)
{
    npy_array array;
    TRY(npy_open(bytes, &array));
    return array.fields.at ? read_records(&array, points) : read_numbers(&array, params, points);
}

const file_format NPY_FORMAT = {
    .name = "NPY",
    .suffix = ".npy",
    .encodings = 1 << LR_ENCODING_BINARY,
    .holds_rows = true,
    .recognize = npy_recognize,
    .read = npy_read,
    .write = npy_write,
};
