/* Which columns are the coordinates, and what the others are called. */
#include "io/delimited/layout.h"

#include <stdio.h>

/* In the order of preference. VeloView and ParaView write those that start with "points". */
static const char *const AXIS_NAMES[][3] = {
    {"x", "y", "z"},
    {"points_m_xyz:0", "points_m_xyz:1", "points_m_xyz:2"},
    {"points:0", "points:1", "points:2"},
    {"points_0", "points_1", "points_2"},
    {"point_x", "point_y", "point_z"},
    {"pos_x", "pos_y", "pos_z"},
    {"position_x", "position_y", "position_z"},
    {"easting", "northing", "elevation"},
    {"east", "north", "height"},
};
enum { UNNAMED = COUNT_OF(AXIS_NAMES) };

static bool next_name(cells *header, span *name)
{
    if (!cells_next(header, name))
        return false;
    cells after = *header;
    const span unit = span_take_word(&after.rest);
    if (header->separator == ' ' && span_size(unit) > 0 && (*unit.at == '(' || *unit.at == '[')) {
        name->end = unit.end;
        *header = after;
    }
    return true;
}

size_t header_count(cells header)
{
    size_t count = 0;
    span name;
    for (size_t seen = 1; next_name(&header, &name); seen++)
        count = span_size(name) > 0 ? seen : count;
    return count;
}

/* Its row in AXIS_NAMES, or UNNAMED. The metre is the only unit that may follow. */
static size_t axis_rank(span name, int axis)
{
    static const char *const METRES[] = {"(m)", "[m]", "/m", "_m", " m"};
    for (size_t i = 0; i < COUNT_OF(METRES); i++)
        if (span_ends_with(name, METRES[i]))
            name.end -= strlen(METRES[i]);
    while (name.at < name.end && (is_blank(name.end[-1]) || name.end[-1] == '_'))
        name.end--;
    size_t rank = 0;
    while (rank < UNNAMED && !span_is(name, AXIS_NAMES[rank][axis]))
        rank++;
    return rank;
}

/* The best column for the axis, counted from 1; 0 if there is none. */
static size_t find_axis(cells header, int axis, bool *twice)
{
    size_t found = 0, best = UNNAMED;
    span name;
    for (size_t place = 1; next_name(&header, &name); place++) {
        const size_t rank = axis_rank(name, axis);
        if (rank <= best && rank < UNNAMED) {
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
        const cells header = {.rest = line, .separator = *separator};
        if (find_axis(header, 0, &twice) && find_axis(header, 1, &twice))
            return *separator;
    }
    return 0;
}

/* Such as "z (mm)" or "altitude", which must not make the file pass for a plane. */
static bool has_other_z(cells header)
{
    static const char *const WORDS[] = {"z",   "h",        "height", "elev", "elevation",
                                        "alt", "altitude", "up",     "depth"};
    for (span name; next_name(&header, &name);) {
        span word = {name.at, name.at};
        while (word.end < name.end && !strchr(" _.([/", *word.end))
            word.end++;
        for (size_t i = 0; i < COUNT_OF(WORDS); i++)
            if (span_is(word, WORDS[i]))
                return true;
    }
    return false;
}

static lr_status find_axes(const text_layout *layout, const lr_read_params *params, size_t axes[3])
{
    const int32_t given[] = {params->x_column, params->y_column, params->z_column};
    for (int axis = 0; axis < 3; axis++) {
        bool twice = false;
        if (params->x_column)
            axes[axis] = (size_t)given[axis];
        else if (layout->header_line)
            axes[axis] = find_axis(layout->header, axis, &twice);
        else
            axes[axis] = axis < 2 || layout->columns > 2 ? (size_t)axis + 1 : 0;
        if (axes[axis] > layout->columns)
            return FAIL(LR_ERROR_FORMAT, "%s is in column %zu, but the rows have only %zu",
                        AXIS_NAMES[0][axis], axes[axis], layout->columns);
        if (!params->x_column && layout->header_line &&
            (twice || (!axes[axis] && (axis < 2 || has_other_z(layout->header)))))
            return FAIL_AT(layout->header_line,
                           "the header %s names %s %s in metres: set x_column, y_column and "
                           "z_column, or skip_lines if it is a title",
                           span_quote(layout->header.rest).text, twice ? "more than one" : "no",
                           AXIS_NAMES[0][axis]);
    }
    return LR_OK;
}

/* Undoes a writer's quoting, and puts _ for the blanks, which no field's name may have. */
static lr_status append_named(table *points, span name)
{
    if (span_size(name) > 1 && *name.at == '\'' && strchr("=+-@'", name.at[1]))
        name.at++;
    char plain[LONGEST_FIELD_NAME + 1] = {0};
    size_t length = 0;
    for (; name.at < name.end && length < sizeof plain; name.at++) {
        name.at += span_size(name) > 1 && name.at[0] == '"' && name.at[1] == '"';
        plain[length++] = (char)(is_blank(*name.at) ? '_' : *name.at);
    }
    return table_append(points, (span){plain, plain + length}, LR_TYPE_FLOAT64, 1);
}

static bool is_axis_letter(span name)
{
    return span_is(name, "x") || span_is(name, "y") || span_is(name, "z");
}

lr_status header_name_columns(const text_layout *layout, const lr_read_params *params,
                              table *points)
{
    size_t axes[3];
    TRY(find_axes(layout, params, axes));
    cells header = layout->header;
    for (size_t place = 1; place <= layout->columns; place++) {
        char numbered[LONGEST_NUMBER];
        snprintf(numbered, sizeof numbered, "column_%zu", place);
        span name;
        if (!layout->header_line || !next_name(&header, &name) || span_size(name) == 0 ||
            is_axis_letter(name))
            name = span_of(numbered);
        for (int axis = 0; axis < 3; axis++)
            if (axes[axis] == place)
                name = span_of(AXIS_NAMES[0][axis]);
        TRY(append_named(points, name));
    }
    return LR_OK;
}
