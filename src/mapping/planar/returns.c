#include "mapping/planar/returns.h"

#include "filter/deskew_times.h"
#include "math/select.h"

/* In median ranges. A point beyond is a stray, which would only blow up the map. */
static const double FARTHEST = 100;

/* In median ranges: the standard deviation of the heights in a thin slice of a 3D scan. */
static const double THICKEST = 0.03;

/* The cosine of 10 degrees. A mount that is tilted by less only shortens the ranges a little. */
static const double NEARLY_LEVEL = 0.985;

/* Over 12 degrees, the range of a straight wall varies by more than twice this share. */
static const double SHORTEST_ARC = M_PI / 15, ARC_DEPTH = 0.002;

/* As a share: how far apart a scanner's codes for no return may be. */
static const double NO_RETURN_SPREAD = 0.005;

/* A point is hidden if its range is this many times another's at the same bearing. */
static const double BEHIND = 1.1;
enum { BEARINGS = 720 };

/* Above the scanner. The sums are of the differences from the first. */
typedef struct heights {
    double count, first, sum, squares;
} heights;

static void add_height(heights *seen, double height)
{
    seen->first = seen->count++ > 0 ? seen->first : height;
    seen->sum += height - seen->first;
    seen->squares += (height - seen->first) * (height - seen->first);
}

static size_t bearing_of(vec2 point)
{
    return (size_t)((atan2(point.y, point.x) / (2 * M_PI) + 1) * BEARINGS) % BEARINGS;
}

/* The axis that the points should not spread along. */
static vec3 upright_of(const lr_cloud *cloud)
{
    const vec3 axis = mat3_apply(&cloud->viewpoint.rotation, vec3_of(0, 0, 1));
    return fabs(axis.z) > NEARLY_LEVEL ? axis : vec3_of(0, 0, 1);
}

/* A planar scanner sees little behind what it has hit. On a floor, rings lie one behind another. */
static bool is_mostly_hidden(const scan_returns *in)
{
    double nearest[BEARINGS];
    for (size_t i = 0; i < BEARINGS; i++)
        nearest[i] = INFINITY;
    for (const vec2 *each = in->points.at; each < in->points.at + in->count; each++)
        nearest[bearing_of(*each)] = fmin(nearest[bearing_of(*each)], vec2_norm(*each));
    size_t hidden = 0;
    for (const vec2 *each = in->points.at; each < in->points.at + in->count; each++)
        hidden += vec2_norm(*each) > BEHIND * nearest[bearing_of(*each)];
    return 3 * hidden > 2 * in->count;
}

static lr_status check_flat(const scan_returns *in, const heights *seen, double median_range)
{
    const double mean = seen->sum / seen->count, limit = THICKEST * median_range;
    const double spread = sqrt(fmax(seen->squares / seen->count - mean * mean, 0));
    if (spread > limit)
        return FAIL(
            LR_ERROR_ARGUMENT,
            "the scan must lie in a level plane, but its heights spread by %.3g m at ranges "
            "of about %.3g m; crop a 3D scan to a thin slice of its walls",
            spread, median_range);
    if (fabs(seen->first + mean) > limit && is_mostly_hidden(in))
        return FAIL(LR_ERROR_ARGUMENT,
                    "the scan must show walls, but is a floor or ceiling %.3g m from the scanner",
                    fabs(seen->first + mean));
    return LR_OK;
}

/* Some scanners write a range for no return, which makes an arc about them beyond all else. That
 * range is remembered, for scans with only a few such beams, until something is seen behind it. */
static double no_return_of(const scan_returns *in)
{
    const double *ranges = in->ranges.at;
    double longest = 0, arc = 0;
    for (size_t i = 0; i < in->count; i++)
        longest = MAX(longest, ranges[i]);
    for (size_t i = 1; i < in->count; i++) {
        if (MIN(ranges[i - 1], ranges[i]) < (1 - ARC_DEPTH) * longest)
            continue;
        const double angle = vec2_norm(vec2_sub(in->points.at[i], in->points.at[i - 1])) / longest;
        arc += angle < SHORTEST_ARC / 4 ? angle : 0;
    }
    if (longest <= (1 + NO_RETURN_SPREAD) * in->no_return)
        return in->no_return;
    return arc > SHORTEST_ARC ? longest : 0;
}

static void drop_beyond(scan_returns *out, double limit)
{
    size_t kept = 0;
    for (size_t i = 0; i < out->count; i++) {
        out->points.at[kept] = out->points.at[i];
        out->phases.at[kept] = out->phases.at[i];
        kept += vec2_dot(out->points.at[i], out->points.at[i]) <= limit * limit;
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
        add_height(&seen, vec3_dot(vec3_sub(point, cloud->viewpoint.translation), upright));
        out->ranges.at[out->count] = range;
        out->phases.at[out->count] = phase;
        out->points.at[out->count++] = vec2_turn(offset, back);
    }
    if (out->count == 0)
        return LR_OK;
    const double no_return = no_return_of(out);
    const double median_range = median_of(out->ranges.at, out->count); /* reorders them */
    TRY(check_flat(out, &seen, median_range));
    out->no_return = no_return;
    const double reach = no_return > 0 ? (1 - NO_RETURN_SPREAD) * no_return : INFINITY;
    drop_beyond(out, fmin(reach, FARTHEST * median_range));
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
