/* Scan preparation: find the viewpoint, drop the beams with no return, and extract surfels. */
#include "register/planar/prepared_scan.h"

#include "cloud/extent.h"
#include "register/planar/tuning.h"
#include "register/planar/viewpoint.h"

static void move_origin(prepared_scan_2d *scan, const lr_cloud *cloud, vec2 origin)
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
static void move_to_viewpoint(prepared_scan_2d *scan, const lr_cloud *cloud)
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
static bool drop_no_returns(prepared_scan_2d *scan)
{
    vec2 *points = scan->points.at, farthest = {0};
    for (size_t i = 0; i < scan->count; i++)
        farthest = vec2_norm(points[i]) > vec2_norm(farthest) ? points[i] : farthest;
    const double mark = vec2_norm(farthest) * (1 - PLANAR_TUNING.same_range_share);
    double next = 0, width = 0;
    size_t marks = 0;
    for (size_t i = 0; i < scan->count; i++) {
        if (vec2_norm(points[i]) > mark)
            marks++, width = MAX(width, vec2_norm(vec2_sub(points[i], farthest)));
        else
            next = MAX(next, vec2_norm(points[i]));
    }
    if (marks < PLANAR_TUNING.min_no_return_beams || marks == scan->count ||
        width < PLANAR_TUNING.min_no_return_angle * mark ||
        next > (1 - PLANAR_TUNING.min_no_return_gap) * mark)
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < scan->count; i++)
        if (vec2_norm(points[i]) <= mark)
            points[kept++] = points[i];
    scan->count = kept;
    return true;
}

lr_status prepared_scan_2d_build(prepared_scan_2d *scan, surfel_map_work *work,
                                 const lr_cloud *cloud, double cell, pool *workers)
{
    TRY(RESERVE(scan->points, cloud->count));
    TRY(RESERVE(work->values, cloud->count));
    move_to_viewpoint(scan, cloud);
    TRY(free_space_from_points(&scan->surfels.free_space, scan->points.at, scan->count,
                               work->values.at));
    const bool is_scan = scan->surfels.free_space.count > 0,
               was_marked = is_scan && drop_no_returns(scan);
    scan->ignored = cloud->count - scan->count;
    if (was_marked)
        return extract_surfels(&scan->surfels, work, scan->points.at, scan->count, cell, workers);
    if (is_scan)
        return extract_surfels_ordered(&scan->surfels, work, cell, workers);

    const vec3 middle = cloud_extent(cloud).centre;
    move_origin(scan, cloud, (vec2){middle.x, middle.y});
    return extract_surfels_unordered(&scan->surfels, work, scan->points.at, scan->count, cell,
                                     workers);
}

void prepared_scan_2d_release(prepared_scan_2d *scan)
{
    RELEASE(scan->points);
    surfel_map_release(&scan->surfels);
}
