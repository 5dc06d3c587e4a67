/* Range gating, the check that a scan is planar, detection of no-return codes, and deskewing. */
#include "mapping/planar/laser_scan.h"

#include "filter/deskew_times.h"
#include "mapping/planar/tuning.h"
#include "math/select.h"

enum { BEARING_BINS = 720 };

/* Above the scanner. The sums are of the differences from the first. */
typedef struct height_stats {
    double count, first, sum, squares;
} height_stats;

static void add_height(height_stats *heights, double height)
{
    heights->first = heights->count++ > 0 ? heights->first : height;
    heights->sum += height - heights->first;
    heights->squares += (height - heights->first) * (height - heights->first);
}

static size_t bearing_of(vec2 point)
{
    return (size_t)((atan2(point.y, point.x) / (2 * M_PI) + 1) * BEARING_BINS) % BEARING_BINS;
}

/* The axis that the points should not spread along. */
static vec3 upright_of(const lr_cloud *cloud)
{
    const vec3 axis = mat3_apply(&cloud->viewpoint.rotation, vec3_of(0, 0, 1));
    return fabs(axis.z) > MAPPER_2D_TUNING.min_level_cosine ? axis : vec3_of(0, 0, 1);
}

/* A planar scanner sees little behind what it has hit. On a floor, rings lie one behind another. */
static bool is_mostly_occluded(const laser_scan *in)
{
    double nearest[BEARING_BINS];
    for (size_t i = 0; i < BEARING_BINS; i++)
        nearest[i] = INFINITY;
    for (const vec2 *each = in->points.at; each < in->points.at + in->count; each++)
        nearest[bearing_of(*each)] = fmin(nearest[bearing_of(*each)], vec2_norm(*each));
    size_t occluded = 0;
    for (const vec2 *each = in->points.at; each < in->points.at + in->count; each++)
        occluded +=
            vec2_norm(*each) > MAPPER_2D_TUNING.occlusion_ratio * nearest[bearing_of(*each)];
    return 3 * occluded > 2 * in->count;
}

static lr_status check_flat(const laser_scan *in, const height_stats *heights, double median_range)
{
    const double mean = heights->sum / heights->count,
                 limit = MAPPER_2D_TUNING.max_height_sigma * median_range;
    const double spread = sqrt(fmax(heights->squares / heights->count - mean * mean, 0));
    if (spread > limit)
        return FAIL(
            LR_ERROR_ARGUMENT,
            "the scan must lie in a level plane, but its heights spread by %.3g m at ranges "
            "of about %.3g m; crop a 3D scan to a thin slice of its walls",
            spread, median_range);
    if (fabs(heights->first + mean) > limit && is_mostly_occluded(in))
        return FAIL(LR_ERROR_ARGUMENT,
                    "the scan must show walls, but is a floor or ceiling %.3g m from the scanner",
                    fabs(heights->first + mean));
    return LR_OK;
}

/* Some scanners write a range for no return, which makes an arc about them beyond all else. That
 * range is remembered, for scans with only a few such beams, until something is seen behind it. */
static double no_return_of(const laser_scan *in)
{
    const double *ranges = in->ranges.at;
    double longest = 0, arc = 0;
    for (size_t i = 0; i < in->count; i++)
        longest = MAX(longest, ranges[i]);
    for (size_t i = 1; i < in->count; i++) {
        if (MIN(ranges[i - 1], ranges[i]) < (1 - MAPPER_2D_TUNING.no_return_arc_depth) * longest)
            continue;
        const double angle = vec2_norm(vec2_sub(in->points.at[i], in->points.at[i - 1])) / longest;
        arc += angle < MAPPER_2D_TUNING.min_no_return_arc / 4 ? angle : 0;
    }
    if (longest <= (1 + MAPPER_2D_TUNING.no_return_spread) * in->no_return)
        return in->no_return;
    return arc > MAPPER_2D_TUNING.min_no_return_arc ? longest : 0;
}

static void drop_beyond(laser_scan *out, double limit)
{
    size_t kept = 0;
    for (size_t i = 0; i < out->count; i++) {
        out->points.at[kept] = out->points.at[i];
        out->relative_times.at[kept] = out->relative_times.at[i];
        kept += vec2_dot(out->points.at[i], out->points.at[i]) <= limit * limit;
    }
    out->count = kept;
}

lr_status laser_scan_from_cloud(laser_scan *out, const lr_cloud *cloud,
                                const lr_mapper_2d_params *settings)
{
    TRY(RESERVE(out->relative_times, cloud->count));
    TRY(RESERVE(out->points, cloud->count));
    TRY(RESERVE(out->measured, cloud->count));
    TRY(RESERVE(out->ranges, cloud->count));
    out->scanner = se2_from_rigid(&cloud->viewpoint);
    const point_times times =
        settings->deskew ? point_times_of(cloud, &(timing_rule){0}) : (point_times){0};
    out->has_point_times = times.differ;
    out->seconds = times.duration;
    out->count = 0;
    const vec2 back = vec2_heading(-out->scanner.angle);
    const vec3 upright = upright_of(cloud);
    height_stats heights = {0};
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        const vec2 offset = vec2_sub((vec2){point.x, point.y}, out->scanner.translation);
        const double range = vec2_norm(offset), relative_time = point_phase(&times, i);
        if (!cloud_can_use(cloud, point) || isnan(relative_time) || range == 0 ||
            range < settings->min_range || range > settings->max_range)
            continue;
        add_height(&heights, vec3_dot(vec3_sub(point, cloud->viewpoint.translation), upright));
        out->ranges.at[out->count] = range;
        out->relative_times.at[out->count] = relative_time;
        out->points.at[out->count++] = vec2_rotate(offset, back);
    }
    if (out->count == 0)
        return LR_OK;
    const double no_return = no_return_of(out);
    const double median_range = median_of(out->ranges.at, out->count); /* reorders them */
    TRY(check_flat(out, &heights, median_range));
    out->no_return = no_return;
    const double max_range =
        no_return > 0 ? (1 - MAPPER_2D_TUNING.no_return_spread) * no_return : INFINITY;
    drop_beyond(out, fmin(max_range, MAPPER_2D_TUNING.max_range * median_range));
    memcpy(out->measured.at, out->points.at, out->count * sizeof(vec2));
    return LR_OK;
}

void laser_scan_deskew(laser_scan *out, const sweep_motion_2d *sweep, double instant)
{
    const se2 from_middle = se2_inverse(sweep_pose_2d(sweep, instant));
    const vec2 heading = vec2_heading(from_middle.angle);
    for (size_t i = 0; i < out->count; i++) {
        const vec2 point =
            se2_apply(sweep_pose_2d(sweep, out->relative_times.at[i]), out->measured.at[i]);
        out->points.at[i] = vec2_add(vec2_rotate(point, heading), from_middle.translation);
    }
}

lr_status laser_scan_copy_sweep(laser_scan *out, const laser_scan *timed)
{
    TRY(RESERVE(out->points, timed->count));
    TRY(RESERVE(out->measured, timed->count));
    TRY(RESERVE(out->relative_times, timed->count));
    memcpy(out->measured.at, timed->measured.at, timed->count * sizeof(vec2));
    memcpy(out->relative_times.at, timed->relative_times.at, timed->count * sizeof(double));
    out->count = timed->count;
    return LR_OK;
}

void laser_scan_release(laser_scan *out)
{
    RELEASE(out->relative_times);
    RELEASE(out->points);
    RELEASE(out->measured);
    RELEASE(out->ranges);
}
