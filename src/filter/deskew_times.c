#include "filter/deskew_times.h"

#include "base/params.h"
#include "filter/tuning.h"
#include "math/select.h"

#include <strings.h>

enum { SAMPLES = 256 };

lr_status timing_check(const timing_rule *rule)
{
    TRY(check_integer("timing", rule->timing, LR_TIMING_FIELD, LR_TIMING_ANTICLOCKWISE));
    TRY(check_integer("time_unit", rule->time_unit, LR_TIME_UNIT_AUTO, LR_TIME_UNIT_SHARE));
    TRY(check_real("start_azimuth_deg", rule->start_azimuth_deg, -360, 360));
    TRY(check_real("instant", rule->instant, 0, 1));
    return check_real("scan_period", rule->scan_period, rule->scan_period > 0 ? 1e-6 : 0, 3600);
}

static inline double number_at(const void *values, lr_type type, size_t at)
{
    switch (type) {
    case LR_TYPE_INT8:
        return ((const int8_t *)values)[at];
    case LR_TYPE_UINT8:
        return ((const uint8_t *)values)[at];
    case LR_TYPE_INT16:
        return ((const int16_t *)values)[at];
    case LR_TYPE_UINT16:
        return ((const uint16_t *)values)[at];
    case LR_TYPE_INT32:
        return ((const int32_t *)values)[at];
    case LR_TYPE_UINT32:
        return ((const uint32_t *)values)[at];
    case LR_TYPE_INT64:
        return (double)((const int64_t *)values)[at];
    case LR_TYPE_UINT64:
        return (double)((const uint64_t *)values)[at];
    case LR_TYPE_FLOAT32:
        return ((const float *)values)[at];
    default:
        return ((const double *)values)[at];
    }
}

double field_number(const cloud_field *field, size_t index)
{
    return number_at(field->values.at, field->type, index * field->width);
}

static double seconds_a_unit(lr_time_unit unit, double first, double span)
{
    static const double SECONDS[] = {0, 1, 1e-3, 1e-6, 1e-9, NAN};
    if (unit != LR_TIME_UNIT_AUTO)
        return SECONDS[unit];
    if (span >= FILTER_TUNING.min_normalised_time_span && span <= 1 && fabs(first) <= 1)
        return NAN;
    while (++unit < LR_TIME_UNIT_SHARE && span * SECONDS[unit] > FILTER_TUNING.max_sweep_duration)
        continue;
    return SECONDS[unit];
}

/* Outlier fences from quantiles, which leave out the zeros and the rubbish that drivers put in
 * place of some times. */
static bool plausible_times(const lr_cloud *cloud, const cloud_field *field, double limits[2])
{
    double samples[SAMPLES];
    size_t taken = 0;
    const uint64_t strata = MIN(cloud->count, SAMPLES);
    for (uint64_t i = 0; i < strata; i++) {
        const size_t begin = i * cloud->count / strata, end = (i + 1) * cloud->count / strata;
        for (size_t step = 0, start = random_mix(i + 1) >> 1; step < end - begin; step++) {
            const size_t index = begin + (start + step) % (end - begin);
            samples[taken] = field_number(field, index);
            if (isfinite(samples[taken]) && cloud_can_use(cloud, cloud_point(cloud, index))) {
                taken++;
                break;
            }
        }
    }
    if (taken == 0)
        return false;
    const double early = value_of_rank(samples, taken, taken / FILTER_TUNING.time_tail_divisor);
    const double late =
        value_of_rank(samples, taken, taken - 1 - taken / FILTER_TUNING.time_tail_divisor);
    limits[0] = early - FILTER_TUNING.time_fence_width * (late - early);
    limits[1] = late + FILTER_TUNING.time_fence_width * (late - early);
    return isfinite(limits[1] - limits[0]);
}

static point_times times_in_field(const lr_cloud *cloud, const cloud_field *field,
                                  lr_time_unit unit)
{
    point_times times = {cloud, field, .start = NAN, .duration = NAN};
    double limits[2], first = INFINITY, last = -INFINITY;
    if (!plausible_times(cloud, field, limits))
        return times;
    for (size_t i = 0; i < cloud->count; i++) {
        const double time = number_at(field->values.at, field->type, i * field->width);
        if (time < first && time >= limits[0])
            first = time;
        if (time > last && time <= limits[1])
            last = time;
    }
    times.differ = last > first;
    if (times.differ) {
        const double seconds = seconds_a_unit(unit, first, last - first);
        times.first = first;
        times.span = last - first;
        times.start = first * seconds;
        times.duration = times.span * seconds;
    }
    return times;
}

/* Some clouds have both a stamp that all points share and an offset from it. */
static point_times times_by_name(const lr_cloud *cloud, lr_time_unit unit)
{
    static const char *const NAMES[] = {
        "time",  "t",           "timestamp",   "timestamps",        "time_stamp",
        "stamp", "offset_time", "time_offset", "point_time_offset", "gps_time"};
    point_times times = {cloud, .start = NAN, .duration = NAN};
    for (size_t name = 0; name < COUNT_OF(NAMES); name++)
        for (size_t i = 0; i < cloud->field_count && !times.differ; i++)
            if (strcasecmp(cloud->fields.at[i].name, NAMES[name]) == 0)
                times = times_in_field(cloud, &cloud->fields.at[i], unit);
    return times;
}

static double azimuth_of(const lr_cloud *cloud, size_t index)
{
    const vec3 ray = vec3_sub(cloud_point(cloud, index), cloud->viewpoint.translation);
    const mat3 back = mat3_transpose(&cloud->viewpoint.rotation);
    const vec3 seen = mat3_apply(&back, ray);
    return atan2(seen.y, seen.x);
}

point_times point_times_of(const lr_cloud *cloud, const timing_rule *rule)
{
    if (rule->timing == LR_TIMING_FIELD)
        return times_by_name(cloud, rule->time_unit);
    size_t first = 0;
    while (first < cloud->count && !cloud_can_use(cloud, cloud_point(cloud, first)))
        first++;
    point_times times = {cloud,
                         .differ = first < cloud->count,
                         .first = rule->start_azimuth_deg * M_PI / 180,
                         .span = rule->timing == LR_TIMING_CLOCKWISE ? -2 * M_PI : 2 * M_PI,
                         .start = NAN,
                         .duration = NAN};
    if (times.differ && rule->start_azimuth_deg == 0)
        times.first = azimuth_of(cloud, first);
    return times;
}

double point_phase(const point_times *times, size_t index)
{
    if (!times->differ)
        return 0;
    if (!times->field) {
        const double turns = (azimuth_of(times->cloud, index) - times->first) / times->span;
        return turns - floor(turns);
    }
    const double phase = (field_number(times->field, index) - times->first) / times->span;
    return phase >= 0 && phase <= 1 ? phase : NAN;
}
