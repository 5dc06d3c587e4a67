#include "register/planar/flat_scan.h"

#include "cloud/extent.h"
#include "register/planar/viewpoint.h"

/* Ranges that differ by a smaller share are one value, but for rounding. */
static const double SAME_RANGE = 1e-5;

/* What makes a range the mark for no return: this many beams have it, over more radians than a
 * flat wall could, and no other comes within this share of it. */
enum { MIN_MARKS = 5 };
static const double NARROWEST_MARKS = 0.15, GAP_BELOW_MARK = 0.01;

static void move_origin(flat_scan *scan, const lr_cloud *cloud, vec2 origin)
{
    scan->origin = origin;
    scan->count = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (cloud_can_use(cloud, point))
            scan->points.at[scan->count++] = (vec2){point.x - origin.x, point.y - origin.y};
    }
}

/* The cloud's own viewpoint, unless the points show that they were seen from elsewhere. */
static void move_to_viewpoint(flat_scan *scan, const lr_cloud *cloud)
{
    const vec2 given = {cloud->viewpoint.translation.x, cloud->viewpoint.translation.y};
    move_origin(scan, cloud, given);
    if (is_viewpoint(scan->points.at, scan->count, (vec2){0}))
        return;
    const extent size = cloud_extent(cloud);
    move_origin(scan, cloud, (vec2){size.centre.x, size.centre.y});
    vec2 found;
    const bool is_moved = find_viewpoint(scan->points.at, scan->count, size.radius, &found);
    move_origin(scan, cloud, is_moved ? vec2_add(scan->origin, found) : given);
}

/* Many drivers write one long range for no return. Left in, it is a round wall that travels with
 * the scanner. Returns whether there was one. */
static bool drop_no_returns(flat_scan *scan)
{
    vec2 *points = scan->points.at, farthest = {0};
    for (size_t i = 0; i < scan->count; i++)
        farthest = vec2_norm(points[i]) > vec2_norm(farthest) ? points[i] : farthest;
    const double mark = vec2_norm(farthest) * (1 - SAME_RANGE);
    double next = 0, width = 0;
    size_t marks = 0;
    for (size_t i = 0; i < scan->count; i++) {
        if (vec2_norm(points[i]) > mark)
            marks++, width = MAX(width, vec2_norm(vec2_sub(points[i], farthest)));
        else
            next = MAX(next, vec2_norm(points[i]));
    }
    if (marks < MIN_MARKS || marks == scan->count || width < NARROWEST_MARKS * mark ||
        next > (1 - GAP_BELOW_MARK) * mark)
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < scan->count; i++)
        if (vec2_norm(points[i]) <= mark)
            points[kept++] = points[i];
    scan->count = kept;
    return true;
}

lr_status flat_scan_prepare(flat_scan *scan, outline_work *work, const lr_cloud *cloud, double cell,
                            pool *workers)
{
    TRY(RESERVE(scan->points, cloud->count));
    TRY(RESERVE(work->values, cloud->count));
    move_to_viewpoint(scan, cloud);
    TRY(view_from_points(&scan->shape.seen, scan->points.at, scan->count, work->values.at));
    const bool is_scan = scan->shape.seen.count > 0, was_marked = is_scan && drop_no_returns(scan);
    scan->ignored = cloud->count - scan->count;
    if (was_marked)
        return outline_from_points(&scan->shape, work, scan->points.at, scan->count, cell, workers);
    if (is_scan)
        return outline_from_view(&scan->shape, work, cell, workers);

    const vec3 middle = cloud_extent(cloud).centre;
    move_origin(scan, cloud, (vec2){middle.x, middle.y});
    return outline_from_scatter(&scan->shape, work, scan->points.at, scan->count, cell, workers);
}

void flat_scan_release(flat_scan *scan)
{
    RELEASE(scan->points);
    outline_release(&scan->shape);
}
