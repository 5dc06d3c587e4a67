/* A table's values, point after point, as binary records or as lines of text. */
#ifndef IO_ROWS_H
#define IO_ROWS_H

#include "io/output.h"
#include "io/table.h"

/* Readers take the table's `count` rows from the front of their source, and check that it is long
 * enough before they allocate. A list becomes a column of its length if that is the same in every
 * row, and of width 0 otherwise. */
lr_status rows_read_binary(point_table *points, span *data, bool big_endian);
lr_status rows_skip_binary(point_table *points, span *data, bool big_endian);

/* Coordinates declared as float32 become float64 if their text has the digits for it. */
lr_status rows_read_text(point_table *points, text *source);
lr_status rows_skip_text(const point_table *points, text *source);

/* Fails if anything but blank lines is left. */
lr_status rows_end_text(text *source);

/* Fails if what is left are further rows, and not padding. */
lr_status rows_end_binary(const point_table *points, span data);

lr_status rows_write_binary(const point_table *points, bool big_endian, output *file);
void rows_write_text(const point_table *points, output *file);

/* Between the two byte orders. */
void rows_swap_bytes(char *values, size_t count, lr_type type);

/* The size of a binary record, by the columns' present widths. */
size_t rows_record_bytes(const point_table *points);

static inline bool rows_have_lists(const point_table *points)
{
    for (size_t i = 0; i < points->column_count; i++)
        if (points->columns.at[i].length_type)
            return true;
    return false;
}

static inline void rows_note_length(table_column *list, size_t row, uint64_t length)
{
    list->width = length <= MAX_FIELD_WIDTH && (row == 0 || length == list->width) ? length : 0;
}

static inline lr_status rows_truncated(const point_table *points, size_t whole_rows)
{
    return FAIL(LR_ERROR_FORMAT,
                "the file is truncated: it holds %zu of the %zu rows that its header promises",
                whole_rows, points->count);
}

#endif
