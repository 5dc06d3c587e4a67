/* The rows of XYZ, CSV and PTS text, and the names and types of their usual fields. */
#include "base/warning.h"
#include "io/color.h"
#include "io/delimited/delimited.h"
#include "io/delimited/layout.h"
#include "io/names.h"
#include "io/positions.h"
#include "io/tuning.h"

typedef struct row_reader {
    const text_layout *layout;
    point_table *points;
    text source;
} row_reader;

/* Integers that a double would round, such as nanoseconds, stay integers while all are. */
static bool store_long_integer(table_column *values, size_t row, span cell, lr_decimal_mark mark)
{
    int64_t *wholes = (int64_t *)values->owned.at;
    if (cell_number(cell, mark, LR_TYPE_INT64, &wholes[row])) {
        values->type = LR_TYPE_INT64;
        return true;
    }
    for (size_t i = 0; i < row; i++)
        memcpy(&wholes[i], &(double){(double)wholes[i]}, sizeof(double));
    values->type = LR_TYPE_FLOAT64;
    return false;
}

static lr_status store_cell(const row_reader *reader, table_column *values, span cell)
{
    const size_t row = reader->points->count;
    const lr_decimal_mark mark = reader->layout->mark;
    double value;
    if (cell_number(cell, mark, LR_TYPE_FLOAT64, &value)) {
        values->is_padding = false;
    } else if (cell_is_missing(cell) ||
               (column_axis(values) < 0 && !cell_is_number(cell, LR_DECIMAL_MARK_AUTO))) {
        value = NAN;
    } else {
        return FAIL_AT(reader->source.line, "%s must be a number with a decimal %s, got %s%s",
                       span_quote(span_of(values->name)).text,
                       mark == LR_DECIMAL_MARK_COMMA ? "comma" : "point", span_quote(cell).text,
                       row ? "" : ": see x_column, decimal_mark and skip_lines");
    }
    const bool is_long =
        row ? values->type == LR_TYPE_INT64 : fabs(value) >= 0x1p53 && column_axis(values) < 0;
    if (!is_long || !store_long_integer(values, row, cell, mark))
        memcpy(values->owned.at + row * sizeof value, &value, sizeof value);
    return LR_OK;
}

static lr_status read_row(const row_reader *reader, span line)
{
    point_table *points = reader->points;
    cell_cursor row = {.rest = line, .separator = reader->layout->separator};
    size_t found = 0;
    span cell;
    for (; found < points->column_count && cells_next(&row, &cell); found++)
        TRY(store_cell(reader, &points->columns.at[found], cell));
    if (found < points->column_count || (!row.ended && cells_count(row.rest, row.separator) > 0))
        return FAIL_AT(reader->source.line, "expected %zu values as in the %s, found %zu in %s%s",
                       points->column_count, reader->layout->header_line ? "header" : "first row",
                       cells_count(line, row.separator), span_quote(line).text,
                       points->count > 1 ? "" : ": if a title is above, set skip_lines");
    points->count++;
    return LR_OK;
}

/* Where files were joined. */
static bool repeats_header(const text_layout *layout, span line)
{
    return layout->header_line && span_size(line) == span_size(layout->header.rest) &&
           memcmp(line.at, layout->header.rest.at, span_size(line)) == 0;
}

static lr_status read_rows(const text_layout *layout, point_table *points)
{
    row_reader reader = {layout, points, layout->body};
    uint64_t promised = layout->count, more;
    for (span line; next_filled_line(&reader.source, &line);) {
        if (take_comment_mark(&line) || repeats_header(layout, line))
            continue;
        if (!layout->has_count || points->count < promised)
            TRY(read_row(&reader, line));
        else if (!line_is_count(line, &more) || __builtin_add_overflow(promised, more, &promised))
            return FAIL_AT(reader.source.line,
                           "there are more rows than the %zu that the file promises: to ignore "
                           "that number, set skip_lines",
                           points->count);
    }
    const size_t whole_rows = points->count;
    points->count = MAX(promised, whole_rows);
    return whole_rows < promised ? rows_truncated(points, whole_rows) : LR_OK;
}

/* A row takes a line, and a byte for each column. The last one tried may be short. */
static size_t most_rows(const text_layout *layout)
{
    size_t lines = 1;
    for (const char *at = layout->body.rest.at; at < layout->body.rest.end; at++)
        lines += *at == layout->body.newline;
    return MIN(lines, span_size(layout->body.rest) / layout->columns + 1);
}

static void narrow_if_exact(table_column *values, size_t count, lr_type type)
{
    if (values->type != LR_TYPE_FLOAT64 ||
        !column_holds_integers(values, count, ldexp(1, 8 * (int)type_bytes(type)) - 1))
        return;
    for (size_t i = 0; i < count; i++)
        memcpy(values->owned.at + i * values->stride,
               &(uint64_t){(uint64_t)column_number(values, i)}, sizeof(uint64_t));
    values->type = type;
}

static table_column *find_in_any_case(const point_table *points, const char *name)
{
    for (size_t i = 0; i < points->column_count; i++)
        if (span_is(span_of(points->columns.at[i].name), name))
            return &points->columns.at[i];
    return NULL;
}

/* CloudCompare's R, G and B, and VeloView's laser_id. */
static void adopt_known_names(const point_table *points)
{
    table_column *found[] = {find_in_any_case(points, "r"), find_in_any_case(points, "g"),
                             find_in_any_case(points, "b"), find_in_any_case(points, "laser_id")};
    for (size_t i = 0; i < 3 && found[0] && found[1] && found[2]; i++)
        column_rename(found[i], COLOR_CHANNELS[i]);
    if (found[3] && !find_in_any_case(points, "ring"))
        column_rename(found[3], "ring");
}

static void narrow_known_fields(const point_table *points)
{
    static const struct {
        const char *name;
        lr_type type;
    } KNOWN[] = {{"red", LR_TYPE_UINT8},   {"green", LR_TYPE_UINT8}, {"blue", LR_TYPE_UINT8},
                 {"alpha", LR_TYPE_UINT8}, {"ring", LR_TYPE_UINT16}, {"label", LR_TYPE_UINT32},
                 {"rgb", LR_TYPE_UINT32},  {"rgba", LR_TYPE_UINT32}};
    /* A channel of only 0 and 1 has the scale of the other two. */
    bool has_fractional_color = false;
    for (size_t i = 0; i < 3; i++) {
        const table_column *channel = find_in_any_case(points, KNOWN[i].name);
        has_fractional_color |= channel && !column_holds_integers(channel, points->count, INFINITY);
    }
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++) {
        table_column *values = find_in_any_case(points, KNOWN[i].name);
        if (values && !(i < 3 && has_fractional_color))
            narrow_if_exact(values, points->count, KNOWN[i].type);
    }
}

/* Without names in a header, only the layouts that are usual get some. */
static lr_status name_by_position(const text_layout *layout, const point_table *points)
{
    point_table unindexed = *points;
    unindexed.columns.at += layout->has_index;
    unindexed.column_count -= layout->has_index;
    table_column *columns = unindexed.columns.at;
    const size_t count = unindexed.column_count;
    if (!layout->has_count)
        TRY(positions_check_first(&unindexed, true));
    if (points->count <= 4 && count > FILE_TUNING.max_array_columns)
        last_warnings_add("each row of %zu values is taken as one point: if the file has a point a "
                          "column, transpose it",
                          count);
    if (count == 4 || (count == 7 && layout->has_count))
        column_rename(&columns[3], "intensity");
    bool has_color = count == 6 || (count == 7 && layout->has_count);
    for (size_t i = 0; has_color && i < 3; i++)
        has_color = column_holds_integers(&columns[count - 3 + i], points->count, UINT8_MAX);
    for (size_t i = 0; has_color && i < 3; i++)
        column_rename(&columns[count - 3 + i], COLOR_CHANNELS[i]);
    return LR_OK;
}

static lr_status name_the_triple(const point_table *points, const char *const names[3])
{
    if (points->column_count != 6)
        return FAIL(LR_ERROR_FORMAT,
                    "its rows have %zu values, but its format has x, y, z, %s, %s and %s: set the "
                    "format to xyz",
                    points->column_count, names[0], names[1], names[2]);
    for (size_t i = 0; i < 3; i++)
        column_rename(&points->columns.at[3 + i], names[i]);
    return LR_OK;
}

static lr_status read_columns(const text_layout *layout, const lr_read_params *params,
                              point_table *points)
{
    TRY(header_name_columns(layout, params, points));
    const size_t room = most_rows(layout);
    for (size_t i = 0; i < points->column_count; i++) {
        table_column *values = &points->columns.at[i];
        TRY(column_allocate(values, room));
        values->is_padding = column_axis(values) < 0; /* until a number turns up */
    }
    return read_rows(layout, points);
}

static lr_status note_wordy_columns(point_table *points)
{
    for (size_t i = 0; points->count > 0 && i < points->column_count; i++)
        if (points->columns.at[i].is_padding)
            TRY(table_note_unread(points, "the words in the column %s",
                                  span_quote_name(span_of(points->columns.at[i].name)).text));
    return LR_OK;
}

lr_status delimited_read_with(span bytes, const lr_read_params *params, const char *const *triple,
                              point_table *points)
{
    text_layout layout;
    TRY(layout_find(bytes, params, &layout));
    TRY(read_columns(&layout, params, points));
    if (!params->x_column && !layout_names_columns(&layout))
        TRY(triple ? name_the_triple(points, triple) : name_by_position(&layout, points));
    else if (!params->x_column && !table_find(points, "z"))
        TRY(header_check_flat(&layout, points));
    TRY(note_wordy_columns(points));
    adopt_known_names(points);
    if (triple == COLOR_CHANNELS)
        color_round_to_bytes(points);
    narrow_known_fields(points);
    return positions_add_missing_z(points);
}

lr_status delimited_read(span bytes, const lr_read_params *params, point_table *points)
{
    return delimited_read_with(bytes, params, NULL, points);
}
