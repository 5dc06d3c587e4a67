/* Field name aliases, and 64-bit integers for PLY. */
#include "io/names.h"

#include "io/color.h"

#include <stdio.h>

const char *const COORDINATE_NAMES[] = {"x", "y", "z"};
const char *const NORMAL_NAMES[] = {"normal_x", "normal_y", "normal_z"};
static const char *const PLY_NORMALS[] = {"nx", "ny", "nz"};

static const char *const HALVES[] = {"_low32", "_high32"};

static lr_status add_suffix(char name[MAX_FIELD_NAME_BYTES + 1], const char *suffix)
{
    if (strlen(name) + strlen(suffix) > MAX_FIELD_NAME_BYTES)
        return FAIL(LR_ERROR_FORMAT, "the field name %s is too long to take the suffix %s",
                    span_quote(span_of(name)).text, suffix);
    memcpy(name + strlen(name), suffix, strlen(suffix) + 1);
    return LR_OK;
}

static void lower_known_name(const point_table *points, table_column *values)
{
    static const char *const KNOWN[] = {
        "x",  "y",  "z",  "intensity", "ring", "time", "label", "normal_x", "normal_y", "normal_z",
        "nx", "ny", "nz", "rgb",       "rgba", "red",  "green", "blue",     "alpha"};
    const span name = span_of(values->name);
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
        if (span_is(name, KNOWN[i]) && !table_find(points, KNOWN[i]))
            column_rename(values, KNOWN[i]);
}

static lr_status number_if_repeated(const point_table *points, table_column *values)
{
    /* An X that is left beside x is a repeat too: no field may have a coordinate's name. */
    size_t repeats = column_axis(values) >= 0 && values->name[0] < 'x';
    for (const table_column *earlier = points->columns.at; earlier < values; earlier++)
        repeats += strcmp(earlier->name, values->name) == 0;
    if (repeats == 0)
        return LR_OK;

    char name[sizeof values->name], suffix[MAX_PRINTED_BYTES];
    memcpy(name, values->name, sizeof name);
    snprintf(suffix, sizeof suffix, "_%zu", repeats + 1);
    while (table_find(points, name))
        TRY(add_suffix(name, suffix));
    column_rename(values, name);
    return LR_OK;
}

lr_status names_for_cloud(point_table *points)
{
    for (size_t i = 0; i < points->column_count; i++)
        lower_known_name(points, &points->columns.at[i]);
    for (size_t i = points->column_count; i-- > 0;)
        TRY(number_if_repeated(points, &points->columns.at[i]));
    return LR_OK;
}

/* Equal but for case and underscores. */
static bool spells(const char *name, const char *standard)
{
    for (;; name++, standard++) {
        name += strspn(name, "_");
        standard += strspn(standard, "_");
        if (!*name || !*standard || !span_is((span){name, name + 1}, (char[]){*standard, 0}))
            return !*name && !*standard;
    }
}

/* PDAL writes GpsTime or gpstime, and CloudCompare Gps Time, with scalar_ before it in a PLY. */
static bool is_alias(const char *name, const char *standard)
{
    static const char *const OTHER_WORDS[][2] = {
        {"normal_x", "nx"},
        {"normal_y", "ny"},
        {"normal_z", "nz"},
        {"nx", "normal_x"},
        {"ny", "normal_y"},
        {"nz", "normal_z"},
        {"red", "rf"},
        {"green", "gf"},
        {"blue", "bf"},
        {"nir", "infrared"},
        {"nir", "near_infrared"},
        {"scanner_channel", "scan_channel"},
        {"synthetic", "synthetic_flag"},
        {"key_point", "key_point_flag"},
        {"withheld", "withheld_flag"},
        {"overlap", "overlap_flag"},
        {"scan_angle_rank", "scan_angle"}, /* theirs is in degrees, and LAS's in steps */
    };
    static const char PREFIX[] = "scalar_";
    if (strcmp(name, "scan_angle") == 0 || strcmp(standard, "scan_angle") == 0)
        return false;
    if (strncmp(name, PREFIX, strlen(PREFIX)) == 0)
        name += strlen(PREFIX);
    for (size_t i = 0; i < COUNT_OF(OTHER_WORDS); i++)
        if (strcmp(standard, OTHER_WORDS[i][0]) == 0 && spells(name, OTHER_WORDS[i][1]))
            return true;
    return spells(name, standard);
}

static table_column *find_alias(const point_table *points, const char *standard)
{
    table_column *found = table_find(points, standard);
    for (size_t i = 0; !found && i < points->column_count; i++)
        if (points->columns.at[i].width == 1 && is_alias(points->columns.at[i].name, standard))
            found = &points->columns.at[i];
    return found;
}

table_column *names_adopt(point_table *points, const char *standard)
{
    table_column *found = find_alias(points, standard);
    if (found && strcmp(found->name, standard) != 0) {
        column_rename(found, standard);
        found->is_adopted = true;
    }
    return found;
}

bool names_adopt_all(point_table *points, const char *const standard[3])
{
    for (int axis = 0; axis < 3; axis++)
        if (!find_alias(points, standard[axis]))
            return false;
    for (int axis = 0; axis < 3; axis++)
        names_adopt(points, standard[axis]);
    return true;
}

/* Of a 64-bit column: where one half of its value number `index`, counted over all points, lies. */
static size_t half_offset(const table_column *whole, size_t index, size_t half)
{
    return index / whole->width * whole->stride + index % whole->width * 8 + half * 4;
}

static lr_status split_integer(point_table *points, size_t index)
{
    const table_column whole = points->columns.at[index];
    for (size_t half = 0; half < 2; half++) {
        const lr_type type = half && whole.type == LR_TYPE_INT64 ? LR_TYPE_INT32 : LR_TYPE_UINT32;
        TRY(table_insert(points, index + half, span_of(whole.name), type, whole.width));
        table_column *part = &points->columns.at[index + half];
        TRY(add_suffix(part->name, HALVES[half]));
        TRY(column_allocate(part, points->count));
        for (size_t i = 0; i < points->count * whole.width; i++)
            memcpy(part->owned.at + 4 * i, whole.values + half_offset(&whole, i, half), 4);
    }
    table_remove(points, &points->columns.at[index + 2]);
    return LR_OK;
}

/* The name that two columns are the halves of; empty if they are not. */
static span joined_name(const table_column *low, const table_column *high)
{
    span stem = span_of(low->name);
    if (span_ends_with(stem, HALVES[0]) && low->type == LR_TYPE_UINT32 &&
        (high->type == LR_TYPE_UINT32 || high->type == LR_TYPE_INT32) &&
        low->width == high->width) {
        stem.end -= strlen(HALVES[0]);
        const size_t length = span_size(stem);
        if (strncmp(high->name, low->name, length) == 0 &&
            strcmp(high->name + length, HALVES[1]) == 0)
            return stem;
    }
    return span_of("");
}

static lr_status join_integer(point_table *points, size_t index, span name)
{
    const table_column *high = &points->columns.at[index + 1];
    const lr_type type = high->type == LR_TYPE_INT32 ? LR_TYPE_INT64 : LR_TYPE_UINT64;
    TRY(table_insert(points, index, name, type, high->width));
    table_column *whole = &points->columns.at[index], *part = whole + 1;
    TRY(column_allocate(whole, points->count));
    for (size_t half = 0; half < 2; half++) {
        for (size_t i = 0; i < points->count * whole->width; i++)
            memcpy(whole->owned.at + half_offset(whole, i, half),
                   column_at(part, i / whole->width) + i % whole->width * 4, 4);
        table_remove(points, part);
    }
    return LR_OK;
}

static lr_status refuse_padding(const point_table *points)
{
    if (table_find(points, "_"))
        return FAIL(LR_ERROR_ARGUMENT, "a field named _ would be read as padding: rename it");
    return LR_OK;
}

lr_status names_for_pcd(point_table *points)
{
    TRY(refuse_padding(points));
    names_adopt(points, "intensity");
    names_adopt_all(points, NORMAL_NAMES);
    TRY(color_narrow(points));
    return color_pack(points);
}

lr_status names_for_ply(point_table *points)
{
    TRY(refuse_padding(points));
    names_adopt_all(points, PLY_NORMALS);
    TRY(color_narrow(points));
    for (size_t i = 0; i < points->column_count; i++)
        if (type_is_long_integer(points->columns.at[i].type))
            TRY(split_integer(points, i));
    return color_unpack(points);
}

lr_status names_from_ply(point_table *points)
{
    for (size_t i = 0; i + 1 < points->column_count; i++) {
        const span name = joined_name(&points->columns.at[i], &points->columns.at[i + 1]);
        if (span_size(name) > 0)
            TRY(join_integer(points, i, name));
    }
    return color_restore(points);
}
