#include "io/delimited/delimited.h"
#include "io/delimited/layout.h"

static const char *const CHANNELS[] = {"red", "green", "blue"};

typedef struct row_reader {
    const text_layout *layout;
    table *points;
    text source;
} row_reader;

/* Integers that a double would round, such as nanoseconds, stay integers while all are. */
static bool store_long_integer(column *values, size_t row, span cell, lr_decimal_mark mark)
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

static lr_status store_cell(const row_reader *reader, column *values, span cell)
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
    table *points = reader->points;
    cells row = {.rest = line, .separator = reader->layout->separator};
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

static lr_status read_rows(const text_layout *layout, table *points)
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

static bool holds_integers(const column *values, size_t count, double most)
{
    for (size_t i = 0; i < count; i++) {
        const double value = column_number(values, i);
        if (!(value >= 0 && value <= most && value == floor(value)))
            return false;
    }
    return true;
}

static void narrow_if_exact(column *values, size_t count, lr_type type)
{
    if (values->type != LR_TYPE_FLOAT64 ||
        !holds_integers(values, count, ldexp(1, 8 * (int)type_bytes(type)) - 1))
        return;
    for (size_t i = 0; i < count; i++)
        memcpy(values->owned.at + i * values->stride,
               &(uint64_t){(uint64_t)column_number(values, i)}, sizeof(uint64_t));
    values->type = type;
}

static column *find_in_any_case(const table *points, const char *name)
{
    for (size_t i = 0; i < points->column_count; i++)
        if (span_is(span_of(points->columns.at[i].name), name))
            return &points->columns.at[i];
    return NULL;
}

static void rename_column(column *values, const char *name)
{
    memcpy(values->name, name, strlen(name) + 1);
}

/* CloudCompare's R, G and B, and VeloView's laser_id. */
static void adopt_known_names(const table *points)
{
    column *found[] = {find_in_any_case(points, "r"), find_in_any_case(points, "g"),
                       find_in_any_case(points, "b"), find_in_any_case(points, "laser_id")};
    for (size_t i = 0; i < 3 && found[0] && found[1] && found[2]; i++)
        rename_column(found[i], CHANNELS[i]);
    if (found[3] && !find_in_any_case(points, "ring"))
        rename_column(found[3], "ring");
}

static void narrow_known_fields(const table *points)
{
    static const struct {
        const char *name;
        lr_type type;
    } KNOWN[] = {{"red", LR_TYPE_UINT8},   {"green", LR_TYPE_UINT8}, {"blue", LR_TYPE_UINT8},
                 {"alpha", LR_TYPE_UINT8}, {"ring", LR_TYPE_UINT16}, {"label", LR_TYPE_UINT32},
                 {"rgb", LR_TYPE_UINT32},  {"rgba", LR_TYPE_UINT32}};
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++) {
        column *values = find_in_any_case(points, KNOWN[i].name);
        if (values)
            narrow_if_exact(values, points->count, KNOWN[i].type);
    }
}

static bool counts_the_rows(const column *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (column_number(values, i) != column_number(values, 0) + (double)i)
            return false;
    return count >= 3 && holds_integers(values, 1, UINT32_MAX);
}

/* Without a header, only the layouts that are usual get names. */
static lr_status name_by_position(const text_layout *layout, table *points)
{
    column *columns = points->columns.at;
    const size_t count = layout->columns;
    if (count > 3 && !layout->has_count && counts_the_rows(columns, points->count))
        return FAIL(LR_ERROR_FORMAT, "the first column counts up by 1, so it may be x or the "
                                     "points' numbers: set x_column, y_column and z_column");
    if (count == 4 || (count == 7 && layout->has_count))
        rename_column(&columns[3], "intensity");
    bool has_color = count == 6 || (count == 7 && layout->has_count);
    for (size_t i = 0; has_color && i < 3; i++)
        has_color = holds_integers(&columns[count - 3 + i], points->count, UINT8_MAX);
    for (size_t i = 0; has_color && i < 3; i++)
        rename_column(&columns[count - 3 + i], CHANNELS[i]);
    return LR_OK;
}

lr_status delimited_read(span bytes, const lr_read_params *params, table *points)
{
    text_layout layout;
    TRY(layout_find(bytes, params, &layout));
    TRY(header_name_columns(&layout, params, points));
    const size_t room = most_rows(&layout);
    for (size_t i = 0; i < points->column_count; i++) {
        column *values = &points->columns.at[i];
        TRY(column_allocate(values, room));
        values->is_padding = column_axis(values) < 0; /* until a number turns up */
    }
    TRY(read_rows(&layout, points));
    if (!layout.header_line && !params->x_column)
        TRY(name_by_position(&layout, points));
    adopt_known_names(points);
    narrow_known_fields(points);
    if (table_find(points, "z"))
        return LR_OK;
    return table_insert_view(points, points->column_count, "z", column_of_zeros());
}
