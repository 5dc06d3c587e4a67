#include "mapping/planar/returns.h"

#include "filter/deskew_times.h"
#include "math/select.h"

/* In median ranges. A point beyond is a stray, which would only blow up the map. */
static const double FARTHEST = 100;

/* The steepest slope of the scan's plane, which allows for a slightly tilted mount. */
static const double STEEPEST = 0.05;

static void drop_strays(scan_returns *out)
{
    if (out->count == 0)
        return;
    const double limit = FARTHEST * median_of(out->ranges.at, out->count);
    size_t kept = 0;
    for (size_t i = 0; i < out->count; i++) {
        out->points.at[kept] = out->points.at[i];
        out->phases.at[kept] = out->phases.at[i];
        kept += vec2_norm(out->points.at[i]) <= limit;
    }
    out->count = kept;
}

lr_status returns_take(scan_returns *out, const lr_cloud *cloud,
                       const lr_mapper_2d_params *settings)
{
    TRY(RESERVE(out->phases, cloud->count));
    TRY(RESERVE(out->points, cloud->count));
    TRY(RESERVE(out->ranges, cloud->count));
    out->scanner = pose2_below(&cloud->viewpoint);
    const point_times times =
        settings->deskew ? point_times_of(cloud, &(timing_rule){0}) : (point_times){0};
    out->are_timed = times.differ;
    out->seconds = times.duration;
    out->count = 0;
    const vec2 back = vec2_heading(-out->scanner.angle);
    double lowest = INFINITY, highest = -INFINITY, farthest = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        const vec2 offset = vec2_sub((vec2){point.x, point.y}, out->scanner.shift);
        const double range = vec2_norm(offset), phase = point_phase(&times, i);
        if (!cloud_can_use(cloud, point) || isnan(phase) || range == 0 ||
            range < settings->min_range || range > settings->max_range)
            continue;
        lowest = MIN(lowest, point.z), highest = MAX(highest, point.z);
        farthest = MAX(farthest, range);
        out->ranges.at[out->count] = range;
        out->phases.at[out->count] = phase;
        out->points.at[out->count++] = vec2_turn(offset, back);
    }
    if (highest - lowest > 2 * STEEPEST * farthest)
        return FAIL(LR_ERROR_ARGUMENT,
                    "the scan must lie in a level plane, but its z runs from %g to %g", lowest,
                    highest);
    drop_strays(out);
    return LR_OK;
}

void returns_deskew(scan_returns *out, pose2 sweep)
{
    for (size_t i = 0; i < out->count; i++)
        out->points.at[i] =
            pose2_apply(motion_times(sweep, out->phases.at[i] - 0.5), out->points.at[i]);
}

void returns_release(scan_returns *out)
{
    RELEASE(out->phases);
    RELEASE(out->points);
    RELEASE(out->ranges);
}
