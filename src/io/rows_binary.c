/* Binary records, with list properties and byte swapping. */
#include "io/rows.h"

enum { BATCH_BYTES = 1 << 16 };

void rows_swap_bytes(char *values, size_t count, lr_type type)
{
    const size_t size = type_bytes(type);
    for (char *value = values; value < values + count * size; value += size) {
        for (size_t i = 0; i < size / 2; i++) {
            const char first = value[i];
            value[i] = value[size - 1 - i];
            value[size - 1 - i] = first;
        }
    }
}

size_t rows_record_bytes(const point_table *points)
{
    size_t bytes = 0;
    for (size_t i = 0; i < points->column_count; i++)
        bytes +=
            type_bytes(points->columns.at[i].length_type) + column_bytes(&points->columns.at[i]);
    return bytes;
}

/* Takes one row's values of a column; false if the data ends first. */
static bool take_values(const table_column *values, span *data, bool big_endian, uint64_t *length,
                        const char **first)
{
    *length = values->width;
    if (values->length_type) {
        char bytes[sizeof *length];
        const size_t size = type_bytes(values->length_type);
        if (size > span_size(*data))
            return false;
        memcpy(bytes, data->at, size);
        data->at += size;
        if (big_endian)
            rows_swap_bytes(bytes, 1, values->length_type);
        *length = number_as_bits(bytes, values->length_type);
    }
    uint64_t size;
    if (__builtin_mul_overflow(*length, type_bytes(values->type), &size) || size > span_size(*data))
        return false;
    *first = data->at;
    data->at += size;
    return true;
}

/* Rows with lists differ in size. A first walk measures the lists, and a second copies. */
static lr_status walk_rows(point_table *points, span *data, bool big_endian, bool copy)
{
    for (size_t row = 0; row < points->count; row++) {
        for (size_t i = 0; i < points->column_count; i++) {
            table_column *values = &points->columns.at[i];
            uint64_t length;
            const char *first;
            if (!take_values(values, data, big_endian, &length, &first))
                return rows_truncated(points, row);
            if (copy)
                memcpy(values->owned.at + row * values->stride, first, values->stride);
            else if (values->length_type)
                rows_note_length(values, row, length);
        }
    }
    return LR_OK;
}

lr_status rows_skip_binary(point_table *points, span *data, bool big_endian)
{
    if (rows_have_lists(points))
        return walk_rows(points, data, big_endian, false);
    const size_t bytes = rows_record_bytes(points);
    if (bytes > 0 && points->count > span_size(*data) / bytes)
        return rows_truncated(points, span_size(*data) / bytes);
    data->at += points->count * bytes;
    return LR_OK;
}

static void point_into(point_table *points, const char *records)
{
    const size_t stride = rows_record_bytes(points);
    for (size_t i = 0; i < points->column_count; i++) {
        table_column *values = &points->columns.at[i];
        values->values = records;
        values->stride = stride;
        if (points->count > 0)
            records += column_bytes(values);
    }
}

lr_status rows_read_binary(point_table *points, span *data, bool big_endian)
{
    span records = *data;
    TRY(rows_skip_binary(points, data, big_endian));
    if (!rows_have_lists(points) && (!big_endian || points->column_count == 0)) {
        point_into(points, records.at);
        return LR_OK;
    }
    for (size_t i = 0; i < points->column_count; i++)
        TRY(column_allocate(&points->columns.at[i], points->count));
    TRY(walk_rows(points, &records, big_endian, true));
    for (size_t i = 0; big_endian && i < points->column_count; i++) {
        table_column *values = &points->columns.at[i];
        rows_swap_bytes(values->owned.at, points->count * values->width, values->type);
    }
    return LR_OK;
}

lr_status rows_end_binary(const point_table *points, span data)
{
    const size_t left = span_size(data), bytes = rows_record_bytes(points);
    span_skip_blanks(&data);
    if (span_size(data) > 0 && bytes > 0 && left % bytes == 0)
        return FAIL(LR_ERROR_FORMAT, "the file holds %zu rows, but its header promises only %zu",
                    points->count + left / bytes, points->count);
    return LR_OK;
}

/* Fills in one column of `count` records, and returns where the next one starts. */
static char *pack_column(const table_column *values, size_t first, size_t count, bool big_endian,
                         char *to, size_t stride)
{
    const size_t prefix = type_bytes(values->length_type);
    column_gather(values, first, count, to + prefix, stride);
    for (size_t i = 0; (prefix || big_endian) && i < count; i++) {
        char *record = to + i * stride;
        memcpy(record, &(uint64_t){values->width}, prefix);
        if (big_endian) {
            rows_swap_bytes(record, 1, values->length_type);
            rows_swap_bytes(record + prefix, values->width, values->type);
        }
    }
    return to + prefix + column_bytes(values);
}

lr_status rows_write_binary(const point_table *points, bool big_endian, output *file)
{
    const size_t bytes = rows_record_bytes(points), batch = divide_up(BATCH_BYTES, MAX(bytes, 1));
    ARRAY(char) records = {0};
    TRY(RESERVE(records, batch * bytes));
    for (size_t first = 0; first < points->count && !file->error; first += batch) {
        const size_t count = MIN(batch, points->count - first);
        char *to = records.at;
        for (size_t i = 0; i < points->column_count; i++)
            to = pack_column(&points->columns.at[i], first, count, big_endian, to, bytes);
        output_bytes(file, records.at, count * bytes);
    }
    RELEASE(records);
    return LR_OK;
}
