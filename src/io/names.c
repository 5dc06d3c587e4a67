#include "io/names.h"

#include <stdio.h>

static const char *const PCD_NORMALS[] = {"normal_x", "normal_y", "normal_z"};
static const char *const PLY_NORMALS[] = {"nx", "ny", "nz"};

/* With the byte that each takes in a packed colour. */
static const char *const CHANNELS[] = {"red", "green", "blue", "alpha"};
static const size_t CHANNEL_BYTES[] = {2, 1, 0, 3};
enum { ALPHA = 3 };

static const char *const HALVES[] = {"_low32", "_high32"};

static void set_name(column *values, const char *name)
{
    memcpy(values->name, name, strlen(name) + 1);
}

static lr_status add_suffix(char name[LONGEST_FIELD_NAME + 1], const char *suffix)
{
    if (strlen(name) + strlen(suffix) > LONGEST_FIELD_NAME)
        return FAIL(LR_ERROR_FORMAT, "the field name %s is too long to take the suffix %s",
                    span_quote(span_of(name)).text, suffix);
    memcpy(name + strlen(name), suffix, strlen(suffix) + 1);
    return LR_OK;
}

static void lower_known_name(const table *points, column *values)
{
    static const char *const KNOWN[] = {
        "x",  "y",  "z",  "intensity", "ring", "time", "label", "normal_x", "normal_y", "normal_z",
        "nx", "ny", "nz", "rgb",       "rgba", "red",  "green", "blue",     "alpha"};
    const span name = span_of(values->name);
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
        if (span_is(name, KNOWN[i]) && !table_find(points, KNOWN[i]))
            set_name(values, KNOWN[i]);
}

static lr_status number_if_repeated(const table *points, column *values)
{
    /* An X that is left beside x is a repeat too: no field may have a coordinate's name. */
    size_t repeats = column_axis(values) >= 0 && values->name[0] < 'x';
    for (const column *earlier = points->columns.at; earlier < values; earlier++)
        repeats += strcmp(earlier->name, values->name) == 0;
    if (repeats == 0)
        return LR_OK;

    char name[sizeof values->name], suffix[LONGEST_NUMBER];
    memcpy(name, values->name, sizeof name);
    snprintf(suffix, sizeof suffix, "_%zu", repeats + 1);
    while (table_find(points, name))
        TRY(add_suffix(name, suffix));
    set_name(values, name);
    return LR_OK;
}

lr_status names_for_cloud(table *points)
{
    for (size_t i = 0; i < points->column_count; i++)
        lower_known_name(points, &points->columns.at[i]);
    for (size_t i = points->column_count; i-- > 0;)
        TRY(number_if_repeated(points, &points->columns.at[i]));
    return LR_OK;
}

static void rename_normals(const table *points, const char *const from[3], const char *const to[3])
{
    for (int axis = 0; axis < 3; axis++)
        if (!table_find(points, from[axis]) || table_find(points, to[axis]))
            return;
    for (int axis = 0; axis < 3; axis++)
        set_name(table_find(points, from[axis]), to[axis]);
}

column *find_packed_color(const table *points)
{
    column *color = table_find(points, "rgb");
    if (!color)
        color = table_find(points, "rgba");
    return color && color->width == 1 && type_bytes(color->type) == 4 ? color : NULL;
}

/* How many of red, green, blue and alpha, in that order, are single bytes. */
static size_t count_byte_channels(const table *points)
{
    size_t count = 0;
    for (; count < COUNT_OF(CHANNELS); count++) {
        const column *channel = table_find(points, CHANNELS[count]);
        if (!channel || channel->type != LR_TYPE_UINT8 || channel->width != 1)
            break;
    }
    return count;
}

static lr_status pack_color(table *points)
{
    const size_t channels = count_byte_channels(points);
    if (channels < 3 || table_find(points, "rgb") || table_find(points, "rgba"))
        return LR_OK;
    const size_t index = (size_t)(table_find(points, "red") - points->columns.at);
    TRY(table_insert(points, index, span_of(channels > ALPHA ? "rgba" : "rgb"), LR_TYPE_UINT32, 1));
    TRY(column_allocate(&points->columns.at[index], points->count));
    char *packed = memset(points->columns.at[index].owned.at, 0, 4 * points->count);
    for (size_t i = 0; i < channels; i++) {
        column *channel = table_find(points, CHANNELS[i]);
        column_gather(channel, 0, points->count, packed + CHANNEL_BYTES[i], 4);
        table_remove(points, channel);
    }
    return LR_OK;
}

/* Writers fill the spare byte of rgb with 0 or 255. */
static bool has_alpha(const column *color, size_t count)
{
    bool all_clear = true, all_set = true;
    for (size_t i = 0; i < count; i++) {
        const unsigned char spare = (unsigned char)column_at(color, i)[CHANNEL_BYTES[ALPHA]];
        all_clear &= spare == 0;
        all_set &= spare == UINT8_MAX;
    }
    return strcmp(color->name, "rgba") == 0 || !(all_clear || all_set);
}

lr_status names_unpack_color(table *points)
{
    const column *color = find_packed_color(points);
    if (!color)
        return LR_OK;
    const size_t channels = has_alpha(color, points->count) ? 4 : 3;
    for (size_t i = 0; i < channels; i++)
        if (table_find(points, CHANNELS[i]))
            return LR_OK;
    const char *packed = color->values;
    column channel = {.type = LR_TYPE_UINT8, .width = 1, .stride = color->stride};
    const size_t index = (size_t)(color - points->columns.at);
    for (size_t i = 0; i < channels; i++) {
        channel.values = packed + CHANNEL_BYTES[i];
        TRY(table_insert_view(points, index + i, CHANNELS[i], channel));
    }
    table_remove(points, &points->columns.at[index + channels]);
    return LR_OK;
}

/* Of a 64-bit column: where one half of its value number `index`, counted over all points, lies. */
static size_t half_offset(const column *whole, size_t index, size_t half)
{
    return index / whole->width * whole->stride + index % whole->width * 8 + half * 4;
}

static lr_status split_integer(table *points, size_t index)
{
    const column whole = points->columns.at[index];
    for (size_t half = 0; half < 2; half++) {
        const lr_type type = half && whole.type == LR_TYPE_INT64 ? LR_TYPE_INT32 : LR_TYPE_UINT32;
        TRY(table_insert(points, index + half, span_of(whole.name), type, whole.width));
        column *part = &points->columns.at[index + half];
        TRY(add_suffix(part->name, HALVES[half]));
        TRY(column_allocate(part, points->count));
        for (size_t i = 0; i < points->count * whole.width; i++)
            memcpy(part->owned.at + 4 * i, whole.values + half_offset(&whole, i, half), 4);
    }
    table_remove(points, &points->columns.at[index + 2]);
    return LR_OK;
}

/* The name that two columns are the halves of; empty if they are not. */
static span joined_name(const column *low, const column *high)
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

static lr_status join_integer(table *points, size_t index, span name)
{
    const column *high = &points->columns.at[index + 1];
    const lr_type type = high->type == LR_TYPE_INT32 ? LR_TYPE_INT64 : LR_TYPE_UINT64;
    TRY(table_insert(points, index, name, type, high->width));
    column *whole = &points->columns.at[index], *part = whole + 1;
    TRY(column_allocate(whole, points->count));
    for (size_t half = 0; half < 2; half++) {
        for (size_t i = 0; i < points->count * whole->width; i++)
            memcpy(whole->owned.at + half_offset(whole, i, half),
                   column_at(part, i / whole->width) + i % whole->width * 4, 4);
        table_remove(points, part);
    }
    return LR_OK;
}

static lr_status refuse_padding(const table *points)
{
    if (table_find(points, "_"))
        return FAIL(LR_ERROR_ARGUMENT, "a field named _ would be read as padding: rename it");
    return LR_OK;
}

lr_status names_for_pcd(table *points)
{
    TRY(refuse_padding(points));
    rename_normals(points, PLY_NORMALS, PCD_NORMALS);
    return pack_color(points);
}

lr_status names_for_ply(table *points)
{
    TRY(refuse_padding(points));
    rename_normals(points, PCD_NORMALS, PLY_NORMALS);
    for (size_t i = 0; i < points->column_count; i++)
        if (type_is_long_integer(points->columns.at[i].type))
            TRY(split_integer(points, i));
    return names_unpack_color(points);
}

lr_status names_from_ply(table *points)
{
    for (size_t i = 0; i + 1 < points->column_count; i++) {
        const span name = joined_name(&points->columns.at[i], &points->columns.at[i + 1]);
        if (span_size(name) > 0)
            TRY(join_integer(points, i, name));
    }
    return LR_OK;
}
