/* An N x 3 or N x 4 array if that holds the whole cloud, and otherwise a structured one. */
#include "io/npy/npy.h"

#include <stdio.h>

/* Whether the coordinates' type holds every intensity, which then joins them. */
static bool is_plain(const point_table *points)
{
    if (points->column_count != 4)
        return points->column_count == 3;
    const table_column *field = &points->columns.at[3];
    return strcmp(field->name, "intensity") == 0 && field->width == 1 &&
           !type_is_long_integer(field->type) &&
           (points->columns.at[0].type == LR_TYPE_FLOAT64 ||
            column_find_unfit(field, points->count, 0) == points->count);
}

/* Such as ('bins', '<f4', (3,)), with Python's escapes. */
static char *describe_field(const table_column *values, char *to)
{
    to = stpcpy(to, "('");
    for (const char *at = values->name; *at; at++) {
        if (*at == '\\' || *at == '\'')
            *to++ = '\\';
        *to++ = *at;
    }
    to = stpcpy(stpcpy(stpcpy(to, "', '"), npy_code_of(values->type).text), "'");
    if (values->width > 1)
        to += snprintf(to, MAX_PRINTED_BYTES, ", (%zu,)", values->width);
    return stpcpy(to, "), ");
}

static lr_status write_record_header(const point_table *points, const char *shape, output *file)
{
    ARRAY(char) description = {0};
    TRY(RESERVE(description,
                points->column_count * (2 * MAX_FIELD_NAME_BYTES + 2 * MAX_PRINTED_BYTES)));
    char *end = stpcpy(description.at, "[");
    for (size_t i = 0; i < points->column_count; i++)
        end = describe_field(&points->columns.at[i], end);
    npy_write_header((span){description.at, stpcpy(end - strlen(", "), "]")}, shape, file);
    RELEASE(description);
    return LR_OK;
}

lr_status npy_write(point_table *points, const lr_write_params *params, output *file)
{
    (void)params;
    const bool plain = is_plain(points);
    char shape[4 * MAX_PRINTED_BYTES], *end = stpcpy(shape, "(");
    if (points->rows > 1)
        end += snprintf(end, MAX_PRINTED_BYTES, "%zu, ", points->rows);
    end += snprintf(end, MAX_PRINTED_BYTES, "%zu,", points->count / points->rows);
    snprintf(end, MAX_PRINTED_BYTES, plain ? " %zu)" : ")", points->column_count);
    if (plain) {
        const lr_type type = points->columns.at[0].type;
        char description[sizeof "'<f8'"];
        snprintf(description, sizeof description, "'%s'", npy_code_of(type).text);
        TRY(column_convert(&points->columns.at[points->column_count - 1], points->count, type));
        npy_write_header(span_of(description), shape, file);
    } else {
        TRY(write_record_header(points, shape, file));
    }
    return rows_write_binary(points, false, file);
}
