/* Colour packing and depth conversion. */
#include "io/color.h"

#include "io/names.h"
#include "io/tuning.h"

const char *const COLOR_CHANNELS[] = {"red", "green", "blue", "alpha"};
static const char *const EXACT_CHANNELS[] = {"red_exact", "green_exact", "blue_exact"};

/* The byte that each channel takes in a packed colour. */
static const size_t CHANNEL_BYTES[] = {2, 1, 0, 3};
enum { ALPHA = 3 };

table_column *color_find_packed(const point_table *points)
{
    table_column *color = table_find(points, "rgb");
    if (!color)
        color = table_find(points, "rgba");
    return color && color->width == 1 && type_bytes(color->type) == 4 ? color : NULL;
}

/* How many of red, green, blue and alpha, in that order, are single bytes. */
static size_t count_byte_channels(const point_table *points)
{
    size_t count = 0;
    for (; count < COUNT_OF(COLOR_CHANNELS); count++) {
        const table_column *channel = table_find(points, COLOR_CHANNELS[count]);
        if (!channel || channel->type != LR_TYPE_UINT8 || channel->width != 1)
            break;
    }
    return count;
}

lr_status color_pack(point_table *points)
{
    const size_t channels = count_byte_channels(points);
    if (channels < 3 || table_find(points, "rgb") || table_find(points, "rgba"))
        return LR_OK;
    const size_t index = (size_t)(table_find(points, "red") - points->columns.at);
    TRY(table_insert(points, index, span_of(channels > ALPHA ? "rgba" : "rgb"), LR_TYPE_UINT32, 1));
    TRY(column_allocate(&points->columns.at[index], points->count));
    char *packed = memset(points->columns.at[index].owned.at, 0, 4 * points->count);
    for (size_t i = 0; i < channels; i++) {
        table_column *channel = table_find(points, COLOR_CHANNELS[i]);
        column_gather(channel, 0, points->count, packed + CHANNEL_BYTES[i], 4);
        table_remove(points, channel);
    }
    return LR_OK;
}

/* Writers fill the spare byte of rgb with 0 or 255. */
static bool has_alpha(const table_column *color, size_t count)
{
    bool all_clear = true, all_set = true;
    for (size_t i = 0; i < count; i++) {
        const unsigned char spare = (unsigned char)column_at(color, i)[CHANNEL_BYTES[ALPHA]];
        all_clear &= spare == 0;
        all_set &= spare == UINT8_MAX;
    }
    return strcmp(color->name, "rgba") == 0 || !(all_clear || all_set);
}

lr_status color_unpack(point_table *points)
{
    const table_column *color = color_find_packed(points);
    if (!color)
        return LR_OK;
    const size_t channels = has_alpha(color, points->count) ? 4 : 3;
    for (size_t i = 0; i < channels; i++)
        if (table_find(points, COLOR_CHANNELS[i]))
            return LR_OK;
    const char *packed = color->values;
    table_column channel = {.type = LR_TYPE_UINT8, .width = 1, .stride = color->stride};
    const size_t index = (size_t)(color - points->columns.at);
    for (size_t i = 0; i < channels; i++) {
        channel.values = packed + CHANNEL_BYTES[i];
        TRY(table_insert_view(points, index + i, COLOR_CHANNELS[i], channel));
    }
    column_take_memory(&points->columns.at[index + channels - 1],
                       &points->columns.at[index + channels]);
    table_remove(points, &points->columns.at[index + channels]);
    return LR_OK;
}

/* Many files keep 8-bit colours in 16-bit fields, so the values decide, and not their type. */
static double full_scale_of(const point_table *points, const char *const names[3])
{
    double brightest = 0;
    bool are_real = true;
    for (size_t k = 0; k < 3; k++) {
        const table_column *channel = table_find(points, names[k]);
        if (!channel || channel->width != 1)
            return 0;
        are_real &= type_is_real(channel->type);
        for (size_t i = 0; channel->type != LR_TYPE_UINT8 && i < points->count; i++)
            brightest = fmax(brightest, column_number(channel, i));
    }
    if (are_real && brightest <= 1)
        return 1;
    return brightest <= UINT8_MAX ? UINT8_MAX : UINT16_MAX;
}

double color_full_scale(point_table *points)
{
    return names_adopt_all(points, COLOR_CHANNELS) ? full_scale_of(points, COLOR_CHANNELS) : 0;
}

void color_round_to_bytes(point_table *points)
{
    if (full_scale_of(points, COLOR_CHANNELS) != 1)
        return;
    for (int writes = 0; writes < 2; writes++) {
        for (size_t k = 0; k < 3; k++) {
            const table_column *channel = table_find(points, COLOR_CHANNELS[k]);
            for (size_t i = 0; i < points->count; i++) {
                const double level = column_number(channel, i) * UINT8_MAX;
                if (writes)
                    ((double *)channel->owned.at)[i] = rint(level);
                else if (!(level >= 0 && fabs(level - rint(level)) <= FILE_TUNING.byte_tolerance))
                    return;
            }
        }
    }
}

/* The high byte undoes both usual ways to 16 bits: times 256 and times 257. */
static uint8_t to_byte(double value, double full_scale)
{
    const double level =
        full_scale == UINT16_MAX ? floor(value / 256) : rint(value * UINT8_MAX / full_scale);
    return (uint8_t)fmin(fmax(level, 0), UINT8_MAX);
}

lr_status color_narrow(point_table *points)
{
    const double full_scale = color_full_scale(points);
    if (full_scale == 0 || count_byte_channels(points) >= 3 || color_find_packed(points))
        return LR_OK;
    for (size_t k = 0; k < 3; k++)
        if (table_find(points, EXACT_CHANNELS[k]))
            return LR_OK;
    for (size_t k = 0; k < 3; k++) {
        const table_column deep = *table_find(points, COLOR_CHANNELS[k]);
        TRY(table_insert_view(points, points->column_count, EXACT_CHANNELS[k], deep));
        table_column bytes = column_like(&deep, LR_TYPE_UINT8);
        TRY(column_allocate(&bytes, points->count));
        for (size_t i = 0; i < points->count; i++)
            ((uint8_t *)bytes.owned.at)[i] = to_byte(column_number(&deep, i), full_scale);
        column_replace(table_find(points, COLOR_CHANNELS[k]), &bytes);
    }
    return LR_OK;
}

bool color_drop_exact(point_table *points)
{
    const double full_scale = full_scale_of(points, EXACT_CHANNELS);
    for (size_t k = 0; k < 3 && full_scale > 0; k++)
        table_remove(points, table_find(points, EXACT_CHANNELS[k]));
    return full_scale > 0 && full_scale != UINT8_MAX;
}

static bool narrows_to_the_bytes(const point_table *points, size_t k, double full_scale)
{
    const table_column *exact = table_find(points, EXACT_CHANNELS[k]);
    const table_column *packed = color_find_packed(points);
    const table_column *bytes = packed ? packed : table_find(points, COLOR_CHANNELS[k]);
    for (size_t i = 0; i < points->count; i++)
        if ((uint8_t)column_at(bytes, i)[packed ? CHANNEL_BYTES[k] : 0] !=
            to_byte(column_number(exact, i), full_scale))
            return false;
    return true;
}

lr_status color_restore(point_table *points)
{
    const double full_scale = full_scale_of(points, EXACT_CHANNELS);
    if (full_scale == 0 || (!color_find_packed(points) && count_byte_channels(points) < 3))
        return LR_OK;
    for (size_t k = 0; k < 3; k++)
        if (!narrows_to_the_bytes(points, k, full_scale))
            return LR_OK;
    TRY(color_unpack(points));
    if (count_byte_channels(points) < 3)
        return LR_OK;
    for (size_t k = 0; k < 3; k++)
        table_move(points, table_find(points, EXACT_CHANNELS[k]),
                   table_find(points, COLOR_CHANNELS[k]));
    return LR_OK;
}
