/* A shade for each point, a palette and a legend. */
#include "cli/report.h"
#include "cli/view/view_model.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/param.h>

const choice COLOUR_BY_CHOICES[] = {
    {"auto", BY_AUTO, "By file if there are several, else by height."},
    {"height", BY_HEIGHT, "By z."},
    {"intensity", BY_INTENSITY, "By the field intensity."},
    {"label", BY_LABEL, "By the field label, classification or cluster."},
    {"file", BY_FILE, "One colour a file."},
    {0}};

/* The last shade is for points without a value. */
enum { NO_VALUE = SHADES - 1, RAMP_END = NO_VALUE - 1, RAMP_ENTRIES = 5, MAX_SAMPLES = 4093 };
static const colour GREY = {{120, 120, 120}};

static int64_t find_field(const lr_cloud *cloud, colour_by by)
{
    static const char *const NAMES[][3] = {{"intensity", "reflectivity", "remission"},
                                           {"label", "classification", "cluster"}};
    for (int name = 0; name < 3; name++)
        for (size_t field = 0; field < lr_cloud_field_count(cloud); field++)
            if (strcasecmp(lr_cloud_field_name(cloud, field), NAMES[by == BY_LABEL][name]) == 0)
                return (int64_t)field;
    return -1;
}

static double value_at(const void *values, lr_type type, size_t index)
{
    switch (type) {
    case LR_TYPE_INT8:
        return ((const int8_t *)values)[index];
    case LR_TYPE_UINT8:
        return ((const uint8_t *)values)[index];
    case LR_TYPE_INT16:
        return ((const int16_t *)values)[index];
    case LR_TYPE_UINT16:
        return ((const uint16_t *)values)[index];
    case LR_TYPE_INT32:
        return ((const int32_t *)values)[index];
    case LR_TYPE_UINT32:
        return ((const uint32_t *)values)[index];
    case LR_TYPE_INT64:
        return (double)((const int64_t *)values)[index];
    case LR_TYPE_UINT64:
        return (double)((const uint64_t *)values)[index];
    case LR_TYPE_FLOAT32:
        return ((const float *)values)[index];
    default:
        return ((const double *)values)[index];
    }
}

/* Returns whether the cloud has such values; without, they are NaN. */
static bool read_values(const named_cloud *from, size_t number, colour_by by, double *values)
{
    const bool by_field = by == BY_INTENSITY || by == BY_LABEL;
    const size_t field = by_field ? (size_t)find_field(from->cloud, by) : 0;
    const void *stored = by_field ? lr_cloud_field_values(from->cloud, field) : NULL;
    const lr_type type = lr_cloud_field_type(from->cloud, field);
    const size_t width = lr_cloud_field_width(from->cloud, field);
    for (size_t i = 0; i < from->points.count; i++) {
        if (by_field)
            values[i] = stored ? value_at(stored, type, from->points.indices[i] * width) : NAN;
        else
            values[i] = by == BY_FILE ? (double)number : from->points.at[i][2];
    }
    return stored || !by_field;
}

static void add_entry(colouring *out, uint8_t shade, const char *text)
{
    legend_entry *entry = &out->legend[out->legend_count++];
    entry->shade = shade;
    snprintf(entry->text, sizeof entry->text, "%s", text);
}

/* Its brightness rises all along, so that it reads with any kind of colour blindness. */
static void fill_ramp(colour palette[SHADES])
{
    static const double STOPS[][3] = {
        {70, 60, 190}, {30, 135, 215}, {40, 190, 160}, {170, 220, 70}, {255, 245, 150}};
    for (int shade = 0; shade <= RAMP_END; shade++) {
        const double place = 4.0 * shade / RAMP_END;
        const int stop = MIN((int)place, 3);
        for (int i = 0; i < 3; i++)
            palette[shade].rgb[i] =
                (uint8_t)(STOPS[stop][i] + (place - stop) * (STOPS[stop + 1][i] - STOPS[stop][i]));
    }
}

static void shade_by_ramp(colouring *out, const double *values, size_t count, const char *unit)
{
    double samples[MAX_SAMPLES] = {0};
    size_t taken = 0;
    for (size_t i = 0, most = MIN(count, MAX_SAMPLES); i < most; i++)
        if (isfinite(values[i * count / most]))
            samples[taken++] = fmin(fmax(values[i * count / most], -1e300), 1e300);
    sort_doubles(samples, taken);
    const double low = samples[taken / 50], span = samples[MAX(taken, 1) - 1 - taken / 50] - low;
    for (size_t i = 0; i < count; i++) {
        const double share = span > 0 ? fmin(fmax((values[i] - low) / span, 0), 1) : 0.5;
        out->shades[i] = (uint8_t)(isfinite(values[i]) ? share * RAMP_END : NO_VALUE);
    }
    fill_ramp(out->palette);
    const int decimals = span > 0 ? (int)fmin(fmax(2 - floor(log10(span)), 0), 9) : 2;
    for (int i = span > 0 ? RAMP_ENTRIES - 1 : 0; i >= 0; i--) {
        const double share = span > 0 ? i / (RAMP_ENTRIES - 1.0) : 0.5;
        char text[48];
        snprintf(text, sizeof text, "%.*f%s", decimals, low + share * span, unit);
        add_entry(out, (uint8_t)(share * RAMP_END), text);
    }
}

/* For the values without a place in the legend: hues a golden angle apart. */
static void fill_categories(colour palette[SHADES])
{
    for (int shade = 0; shade < NO_VALUE; shade++)
        for (int i = 0; i < 3; i++)
            palette[shade].rgb[i] = (uint8_t)(165 + 88 * cos(2.39996 * shade + 2.1 * i));
}

/* Blue and orange first, as in the other plots. */
static const colour LEGEND_COLOURS[MAX_LEGEND_ENTRIES] = {
    {{60, 160, 255}}, {{255, 150, 40}}, {{235, 235, 235}}, {{70, 200, 110}},
    {{235, 90, 200}}, {{245, 230, 70}}, {{150, 110, 255}}, {{70, 225, 225}},
    {{240, 70, 70}},  {{170, 125, 85}}, {{255, 180, 190}}, {{140, 160, 40}}};

static uint8_t category_shade(double value)
{
    return (uint8_t)(value >= 0 && isfinite(value) ? fmod(value, NO_VALUE) : NO_VALUE);
}

/* The legend has the commonest values. `names` is NULL where they stand for themselves. */
static void shade_by_category(colouring *out, const double *values, size_t count,
                              const named_cloud *names)
{
    size_t uses[SHADES] = {0};
    double example[SHADES] = {0};
    for (size_t i = 0; i < count; i++) {
        out->shades[i] = category_shade(values[i]);
        uses[out->shades[i]]++;
        example[out->shades[i]] = values[i];
    }
    fill_categories(out->palette);
    for (int shade = 0; shade < NO_VALUE && out->legend_count < MAX_LEGEND_ENTRIES; shade++) {
        int rank = 0;
        for (int other = 0; other < NO_VALUE; other++)
            rank += uses[other] > uses[shade];
        char text[32];
        snprintf(text, sizeof text, "%.15g", example[shade]);
        if (uses[shade] == 0 || rank >= MAX_LEGEND_ENTRIES)
            continue;
        out->palette[shade] = LEGEND_COLOURS[out->legend_count];
        add_entry(out, (uint8_t)shade, names ? names[(size_t)example[shade]].name : text);
    }
}

void colouring_build(colouring *out, colour_by by, const named_cloud *clouds, size_t count,
                     size_t points)
{
    double *values = allocate(points, sizeof *values);
    bool any = false;
    for (size_t i = 0, done = 0; i < count; done += clouds[i++].points.count)
        any |= read_values(&clouds[i], i, by, values + done);
    if (any) {
        out->shades = allocate(points, 1);
        if (by == BY_LABEL || by == BY_FILE)
            shade_by_category(out, values, points, by == BY_FILE ? clouds : NULL);
        else
            shade_by_ramp(out, values, points, by == BY_HEIGHT ? " m" : "");
        out->palette[NO_VALUE] = GREY;
    }
    free(values);
}
