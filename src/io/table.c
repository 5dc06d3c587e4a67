/* A columnar table whose columns are strided views, or own their memory. */
#include "io/table.h"

#include "io/georeference.h"

#include <stdarg.h>
#include <stdio.h>

/* Room for the coordinates, and for every field to be split in two. */
enum { MAX_COLUMNS = 2 * MAX_FIELDS + 3 };

void table_release(point_table *points)
{
    for (size_t i = 0; i < points->column_count; i++)
        RELEASE(points->columns.at[i].owned);
    RELEASE(points->columns);
    RELEASE(points->unpacked);
    RELEASE(points->metadata.bytes);
    *points = (point_table){0};
}

lr_status table_insert(point_table *points, size_t index, span name, lr_type type, size_t width)
{
    if (span_size(name) > MAX_FIELD_NAME_BYTES)
        return FAIL(LR_ERROR_FORMAT, "the field name %s is longer than %d bytes",
                    span_quote(name).text, MAX_FIELD_NAME_BYTES);
    if (memchr(name.at, 0x7F, span_size(name)))
        return FAIL(LR_ERROR_FORMAT, "the field name %s has a control character",
                    span_quote(name).text);
    if (width > MAX_FIELD_WIDTH)
        return FAIL(LR_ERROR_FORMAT, "the field %s has %zu values a point; the limit is %d",
                    span_quote(name).text, width, MAX_FIELD_WIDTH);
    if (points->column_count == MAX_COLUMNS)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d fields", MAX_FIELDS);

    table_column fresh = {.type = type, .width = width, .is_padding = span_is(name, "_")};
    memcpy(fresh.name, name.at, span_size(name));
    TRY(GROW(points->columns, points->column_count + 1));
    table_column *place = points->columns.at + index;
    memmove(place + 1, place, (points->column_count++ - index) * sizeof *place);
    *place = fresh;
    return LR_OK;
}

lr_status table_append(point_table *points, span name, lr_type type, size_t width)
{
    return table_insert(points, points->column_count, name, type, width);
}

lr_status table_insert_view(point_table *points, size_t index, const char *name,
                            table_column source)
{
    TRY(table_insert(points, index, span_of(name), source.type, source.width));
    points->columns.at[index].values = source.values;
    points->columns.at[index].stride = source.stride;
    return LR_OK;
}

void table_remove(point_table *points, table_column *unwanted)
{
    RELEASE(unwanted->owned);
    const size_t later = --points->column_count - (size_t)(unwanted - points->columns.at);
    memmove(unwanted, unwanted + 1, later * sizeof *unwanted);
}

table_column column_of_zeros(void)
{
    static const float ZERO = 0;
    return (table_column){.type = LR_TYPE_FLOAT32, .width = 1, .values = (const char *)&ZERO};
}

void table_move(point_table *points, table_column *from, table_column *to)
{
    const table_column replaced = *to;
    *to = *from;
    *from = replaced;
    column_rename(to, replaced.name);
    table_remove(points, from);
}

lr_status table_note_unread(point_table *points, const char *format, ...)
{
    static const char MORE[] = ", and more";
    char part[MAX_UNREAD_BYTES / 2], all[MAX_UNREAD_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(part, sizeof part, format, arguments);
    va_end(arguments);
    const char *before = metadata_get(&points->metadata, KEY_UNREAD);
    if (!before)
        return metadata_set(&points->metadata, KEY_UNREAD, part, strlen(part));
    if (span_ends_with(span_of(before), MORE))
        return LR_OK;
    const bool fits = strlen(before) + strlen(part) + 2 + sizeof MORE <= sizeof all;
    char *end = stpcpy(all, before);
    end = fits ? stpcpy(stpcpy(end, ", "), part) : stpcpy(end, MORE);
    return metadata_set(&points->metadata, KEY_UNREAD, all, (size_t)(end - all));
}

table_column *table_find(const point_table *points, const char *name)
{
    for (size_t i = 0; i < points->column_count; i++)
        if (strcmp(points->columns.at[i].name, name) == 0)
            return &points->columns.at[i];
    return NULL;
}

lr_status column_allocate(table_column *values, size_t count)
{
    TRY(RESERVE(values->owned, count * column_bytes(values)));
    values->values = values->owned.at;
    values->stride = column_bytes(values);
    return LR_OK;
}

table_column column_like(const table_column *values, lr_type type)
{
    table_column like = {.type = type, .width = values->width, .is_padding = values->is_padding};
    column_rename(&like, values->name);
    return like;
}

void column_replace(table_column *values, const table_column *fresh)
{
    RELEASE(values->owned);
    *values = *fresh;
}

void column_take_memory(table_column *view, table_column *owner)
{
    view->owned = owner->owned;
    owner->owned.at = NULL;
    owner->owned.capacity = 0;
}

void column_rename(table_column *values, const char *name)
{
    memcpy(values->name, name, strlen(name) + 1);
}

bool column_holds_integers(const table_column *values, size_t count, double most)
{
    for (size_t i = 0; i < count; i++) {
        const double value = column_number(values, i);
        if (!(value >= 0 && value <= most && value == floor(value)))
            return false;
    }
    return true;
}

lr_status column_convert(table_column *values, size_t count, lr_type type)
{
    if (values->type == type)
        return LR_OK;
    table_column converted = column_like(values, type);
    TRY(column_allocate(&converted, count));
    for (size_t i = 0; i < count; i++) {
        const double value = column_number(values, i);
        if (type == LR_TYPE_FLOAT32)
            ((float *)converted.owned.at)[i] = (float)value;
        else
            ((double *)converted.owned.at)[i] = value;
    }
    column_replace(values, &converted);
    return LR_OK;
}

lr_status column_scale(table_column *values, size_t count, double factor, double divisor)
{
    table_column scaled = column_like(values, LR_TYPE_FLOAT64);
    TRY(column_allocate(&scaled, count));
    for (size_t i = 0; i < count; i++)
        ((double *)scaled.owned.at)[i] = column_number(values, i) * factor / divisor;
    column_replace(values, &scaled);
    return LR_OK;
}

size_t column_find_unfit(const table_column *values, size_t count, double tolerance)
{
    for (size_t i = 0; values->type != LR_TYPE_FLOAT32 && i < count; i++) {
        const double value = column_number(values, i);
        if (fabs(value - (float)value) > tolerance)
            return i;
    }
    return count;
}

static inline void gather(const char *from, size_t from_stride, size_t count, char *to,
                          size_t to_stride, size_t bytes)
{
    for (size_t i = 0; i < count; i++)
        memcpy(to + i * to_stride, from + i * from_stride, bytes);
}

void column_gather(const table_column *values, size_t first, size_t count, char *to, size_t stride)
{
    const char *from = column_at(values, first);
    /* Constant sizes let the copies inline. */
    const size_t bytes = column_bytes(values);
    if (bytes == sizeof(float))
        gather(from, values->stride, count, to, stride, sizeof(float));
    else if (bytes == 1)
        gather(from, values->stride, count, to, stride, 1);
    else if (bytes == sizeof(uint16_t))
        gather(from, values->stride, count, to, stride, sizeof(uint16_t));
    else if (bytes == 3 * sizeof(float))
        gather(from, values->stride, count, to, stride, 3 * sizeof(float));
    else if (bytes == sizeof(double))
        gather(from, values->stride, count, to, stride, sizeof(double));
    else
        gather(from, values->stride, count, to, stride, bytes);
}

int column_axis(const table_column *values)
{
    static const char LETTERS[] = "xyzXYZ";
    const char *found =
        values->name[0] && !values->name[1] ? strchr(LETTERS, values->name[0]) : NULL;
    return found ? (int)(found - LETTERS) % 3 : -1;
}
