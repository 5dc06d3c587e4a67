#include "mapping/planar/returns.h"

#include "filter/deskew_times.h"
#include "math/select.h"

/* In median ranges. A point beyond is a stray, which would only blow up the map. */
static const double FARTHEST = 100;

/* In median ranges: the standard deviation of the heights in a thin slice of a 3D scan. */
static const double THICKEST = 0.03;

/* The cosine of 10 degrees. A mount that is tilted by less only shortens the ranges a little. */
static const double NEARLY_LEVEL = 0.985;

typedef struct heights {
    double first, sum, squares; /* the sums are of the differences from the first */
} heights;

/* The axis that the points should not spread along. */
static vec3 upright_of(const lr_cloud *cloud)
{
    const vec3 axis = mat3_apply(&cloud->viewpoint.rotation, vec3_of(0, 0, 1));
    return fabs(axis.z) > NEARLY_LEVEL ? axis : vec3_of(0, 0, 1);
}

static lr_status check_flat(const heights *seen, size_t count, double median_range)
{
    const double mean = seen->sum / (double)count;
    const double spread = sqrt(fmax(seen->squares / (double)count - mean * mean, 0));
    if (spread > THICKEST * median_range)
        return FAIL(
            LR_ERROR_ARGUMENT,
            "the scan must lie in a level plane, but its heights spread by %.3g m at ranges "
            "of about %.3g m",
            spread, median_range);
    return LR_OK;
}

static void drop_strays(scan_returns *out, double limit)
{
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
    const vec3 upright = upright_of(cloud);
    heights seen = {0};
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        const vec2 offset = vec2_sub((vec2){point.x, point.y}, out->scanner.shift);
        const double range = vec2_norm(offset), phase = point_phase(&times, i);
        if (!cloud_can_use(cloud, point) || isnan(phase) || range == 0 ||
            range < settings->min_range || range > settings->max_range)
            continue;
        const double height = vec3_dot(point, upright);
        seen.first = out->count ? seen.first : height;
        seen.sum += height - seen.first;
        seen.squares += (height - seen.first) * (height - seen.first);
        out->ranges.at[out->count] = range;
        out->phases.at[out->count] = phase;
        out->points.at[out->count++] = vec2_turn(offset, back);
    }
    if (out->count == 0)
        return LR_OK;
    const double median_range = median_of(out->ranges.at, out->count);
    TRY(check_flat(&seen, out->count, median_range));
    drop_strays(out, FARTHEST * median_range);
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
