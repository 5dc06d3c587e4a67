#include "io/sensor/ranges.h"

#include "base/params.h"
#include "io/number.h"

#define MAX_ANGLE_RADIANS 1e6

static const lr_ranges_params DEFAULTS = {.size = sizeof DEFAULTS, .max_range = INFINITY};

lr_status lr_ranges_params_init(lr_ranges_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static double value_at(const planar_beams *scan, const char *values, size_t beam)
{
    return number_as_double(values + beam * type_bytes(scan->type), scan->type);
}

static double angle_of(const planar_beams *scan, size_t beam)
{
    return scan->angles ? value_at(scan, scan->angles, beam)
                        : scan->params.start_angle + (double)beam * scan->params.angle_step;
}

static bool has_return(const planar_beams *scan, size_t beam)
{
    const double range = value_at(scan, scan->ranges, beam);
    return isfinite(range) && range >= scan->params.min_range &&
           (scan->excludes_max_range ? range < scan->params.max_range
                                     : range <= scan->params.max_range) &&
           isfinite(angle_of(scan, beam));
}

static lr_status check_settings(const planar_beams *scan)
{
    const lr_ranges_params *params = &scan->params;
    TRY(check_real("start_angle", params->start_angle, -MAX_ANGLE_RADIANS, MAX_ANGLE_RADIANS));
    TRY(check_real("angle_step", params->angle_step, -MAX_ANGLE_RADIANS, MAX_ANGLE_RADIANS));
    TRY(check_limit("min_range", params->min_range));
    TRY(check_limit("max_range", params->max_range));
    TRY(check_bool("keep_non_finite", params->keep_non_finite));
    TRY(check_integer("reserved", params->reserved, 0, 0));
    if (params->min_range > params->max_range)
        return FAIL(LR_ERROR_ARGUMENT, "min_range must not exceed max_range, got %g and %g",
                    params->min_range, params->max_range);
    if (scan->angles && (params->start_angle != 0 || params->angle_step != 0))
        return FAIL(LR_ERROR_ARGUMENT, "give either angles, or start_angle and angle_step");
    if (!scan->angles && scan->count > 1 && params->angle_step == 0)
        return FAIL(LR_ERROR_ARGUMENT, "angle_step must not be 0 unless angles are given");
    return LR_OK;
}

static lr_status fill(const planar_beams *scan, lr_cloud *out)
{
    size_t kept = 0;
    for (size_t beam = 0; beam < scan->count; beam++)
        kept += scan->params.keep_non_finite || has_return(scan, beam);
    TRY(cloud_reset(out, scan->type, kept));
    void *intensities = NULL;
    if (scan->intensities)
        TRY(cloud_add_field(out, "intensity", scan->type, 1, &intensities));
    void *times = NULL;
    if (scan->time_step != 0)
        TRY(cloud_add_field(out, "time", LR_TYPE_FLOAT32, 1, &times));

    const size_t bytes = type_bytes(scan->type);
    for (size_t beam = 0, point = 0; point < kept; beam++) {
        if (has_return(scan, beam)) {
            const double range = value_at(scan, scan->ranges, beam), angle = angle_of(scan, beam);
            cloud_store_point(out, point, vec3_of(range * cos(angle), range * sin(angle), 0));
        } else if (scan->params.keep_non_finite) {
            cloud_store_point(out, point, vec3_of(NAN, NAN, NAN));
        } else {
            continue;
        }
        if (intensities)
            memcpy((char *)intensities + point * bytes, scan->intensities + beam * bytes, bytes);
        if (times)
            ((float *)times)[point] = (float)beam * scan->time_step;
        point++;
    }
    out->left_out = scan->count - kept;
    cloud_finish(out);
    return LR_OK;
}

lr_status beams_to_cloud(const planar_beams *scan, lr_cloud *out)
{
    if (scan->count > MAX_POINTS)
        return FAIL(LR_ERROR_ARGUMENT, "count must be at most %zu, got %zu", MAX_POINTS,
                    scan->count);
    TRY(check_settings(scan));
    const lr_status status = fill(scan, out);
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}

lr_status lr_cloud_from_ranges(const void *ranges, const void *angles, const void *intensities,
                               lr_type type, size_t count, const lr_ranges_params *params,
                               lr_cloud *out)
{
    REQUIRE(out);
    if (count > 0)
        REQUIRE(ranges);
    if (!type_is_real(type))
        return FAIL(LR_ERROR_ARGUMENT, "type must be LR_TYPE_FLOAT32 or LR_TYPE_FLOAT64, got %d",
                    type);
    planar_beams scan = {ranges, angles, intensities, type, count, .params = DEFAULTS};
    TRY(params_import(params, &scan.params, sizeof scan.params));
    return beams_to_cloud(&scan, out);
}
