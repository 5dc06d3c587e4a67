/* Which columns are the coordinates, in what unit, and what the others are called. */
#include "base/warning.h"
#include "io/delimited/headings.h"
#include "io/delimited/layout.h"
#include "io/names.h"
#include "io/positions.h"
#include "io/units.h"

bool header_next_name(cell_cursor *header, span *name)
{
    if (!cells_next(header, name))
        return false;
    cell_cursor after = *header;
    const span unit = span_take_word(&after.rest);
    if (header->separator == ' ' && span_size(unit) > 0 && (*unit.at == '(' || *unit.at == '[')) {
        name->end = unit.end;
        *header = after;
    }
    return true;
}

size_t header_count(cell_cursor header)
{
    size_t count = 0;
    span name;
    for (size_t seen = 1; header_next_name(&header, &name); seen++)
        count = span_size(name) > 0 ? seen : count;
    return count;
}

/* Empty if the line has no such place. */
static span name_at(cell_cursor header, size_t place)
{
    span name = span_of("");
    for (; place > 0 && header.separator; place--)
        if (!header_next_name(&header, &name))
            return span_of("");
    return name;
}

/* The best column for the axis, counted from 1; 0 if there is none. */
static size_t find_axis(cell_cursor header, int axis, bool *twice)
{
    size_t found = 0, best = NO_AXIS;
    span name;
    for (size_t place = 1; header_next_name(&header, &name); place++) {
        const size_t rank = heading_axis_rank(name, axis);
        if (rank <= best && rank != NO_AXIS) {
            *twice = rank == best;
            best = rank;
            found = place;
        }
    }
    return found;
}

char header_separator(span line)
{
    bool twice;
    for (const char *separator = SEPARATORS; *separator; separator++) {
        const cell_cursor header = {.rest = line, .separator = *separator};
        if (find_axis(header, 0, &twice) && find_axis(header, 1, &twice))
            return *separator;
    }
    return 0;
}

static lr_status refuse_as_z(const text_layout *layout, span name, size_t place)
{
    return FAIL_AT(layout->header_line,
                   "the header names no z, and column %zu, %s, may be it: " SET_THE_COLUMNS
                   ", or only the first two for z = 0",
                   place, span_quote_name(name).text);
}

static lr_status find_named_axes(const text_layout *layout, size_t axes[3])
{
    for (int axis = 0; axis < 3; axis++) {
        bool twice = false;
        axes[axis] = find_axis(layout->header, axis, &twice);
        if (twice || (!axes[axis] && axis < 2))
            return FAIL_AT(layout->header_line,
                           "the header %s names %s %s: " SET_THE_COLUMNS
                           ", or skip_lines if it is a title",
                           span_quote(layout->header.rest).text, twice ? "more than one" : "no",
                           COORDINATE_NAMES[axis]);
    }
    cell_cursor header = layout->header;
    span name;
    for (size_t place = 1; !axes[2] && header_next_name(&header, &name); place++)
        if (heading_is_vertical(name))
            return refuse_as_z(layout, name, place);
    return LR_OK;
}

static double unit_at(const text_layout *layout, size_t place)
{
    const span below = name_at(layout->units, place);
    const double found[] = {heading_unit(name_at(layout->header, place)), unit_length_of(below),
                            heading_unit(below), layout->stated_unit};
    for (size_t i = 0; i < COUNT_OF(found); i++)
        if (found[i] > 0)
            return found[i];
    return 0;
}

/* Whoever names the columns overrules the header, and its units with it. */
static lr_status find_units(const text_layout *layout, const lr_read_params *params,
                            const size_t axes[3], double lengths[3])
{
    double foreign = 0;
    bool lacks_one = false, has_one = false;
    for (int axis = 0; axis < 3 && axes[axis]; axis++) {
        const double length = unit_at(layout, axes[axis]);
        foreign = length > 0 && length != 1 ? length : foreign;
        lacks_one |= length == 0;
        has_one |= length > 0;
        lengths[axis] = params->x_column ? 0 : length;
    }
    if (!has_one || params->x_column)
        unit_warn_unused(has_one ? foreign : layout->mentioned_unit);
    else if (foreign > 0 && lacks_one)
        return FAIL(LR_ERROR_FORMAT,
                    "the header gives a unit other than the metre to only some of x, y and z: set "
                    "unit_length for all of them, or " SET_THE_COLUMNS " to take them as metres");
    return LR_OK;
}

/* Undoes a writer's quoting, and puts _ for the blanks, which no field's name may have. */
static lr_status append_named(point_table *points, span name)
{
    if (span_size(name) > 1 && *name.at == '\'' && strchr("=+-@'", name.at[1]))
        name.at++;
    char plain[MAX_FIELD_NAME_BYTES + 1] = {0};
    size_t length = 0;
    for (; name.at < name.end && length < sizeof plain; name.at++) {
        name.at += span_size(name) > 1 && name.at[0] == '"' && name.at[1] == '"';
        plain[length++] = (char)(is_blank(*name.at) ? '_' : *name.at);
    }
    return table_append(points, (span){plain, plain + length}, LR_TYPE_FLOAT64, 1);
}

lr_status header_name_columns(const text_layout *layout, const lr_read_params *params,
                              point_table *points)
{
    size_t axes[3];
    if (layout_names_columns(layout) && !params->x_column)
        TRY(find_named_axes(layout, axes));
    else
        TRY(positions_of_axes(params, layout->has_index ? 2 : 1, layout->columns, axes));
    if (params->unit_length == 0)
        TRY(find_units(layout, params, axes, points->unit_lengths));
    cell_cursor header = layout->header;
    for (size_t place = 1; place <= layout->columns; place++) {
        span name = span_of(layout->has_index && place == 1 ? "index" : "");
        if (layout_names_columns(layout))
            header_next_name(&header, &name);
        const bool is_axis = place == axes[0] || place == axes[1] || place == axes[2];
        if (is_axis || span_size(name) == 0 || span_is_any(name, COORDINATE_NAMES, 3))
            TRY(positions_append(points, axes, place, LR_TYPE_FLOAT64));
        else
            TRY(append_named(points, name));
    }
    return LR_OK;
}

lr_status header_check_flat(const text_layout *layout, const point_table *points)
{
    cell_cursor header = layout->header;
    span name, doubtful = span_of("");
    for (size_t i = 0; i < points->column_count && header_next_name(&header, &name); i++) {
        const table_column *values = &points->columns.at[i];
        if (column_axis(values) >= 0 || values->is_padding || heading_is_other_quantity(name))
            continue;
        if (i >= 2 && column_axis(values - 1) >= 0 && column_axis(values - 2) >= 0)
            return refuse_as_z(layout, name, i + 1);
        if (span_size(doubtful) == 0)
            doubtful = name;
    }
    if (span_size(doubtful) > 0)
        last_warnings_add("the header names no z, so z is 0: if %s is z, " SET_THE_COLUMNS,
                          span_quote_name(doubtful).text);
    return LR_OK;
}
