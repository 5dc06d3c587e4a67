#include "register/planar/flat_scan.h"

#include "cloud/extent.h"
#include "register/planar/viewpoint.h"

size_t flatten_cloud(const lr_cloud *cloud, vec2 origin, vec2 *points)
{
    size_t count = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (cloud_can_use(cloud, point))
            points[count++] = (vec2){point.x - origin.x, point.y - origin.y};
    }
    return count;
}

static void move_origin(flat_scan *scan, const lr_cloud *cloud, vec2 origin)
{
    scan->origin = origin;
    scan->count = flatten_cloud(cloud, origin, scan->points.at);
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

lr_status flat_scan_prepare(flat_scan *scan, outline_work *work, const lr_cloud *cloud, double cell,
                            pool *workers)
{
    TRY(RESERVE(scan->points, cloud->count));
    TRY(RESERVE(work->values, cloud->count));
    move_to_viewpoint(scan, cloud);
    scan->ignored = cloud->count - scan->count;
    TRY(view_from_points(&scan->shape.seen, scan->points.at, scan->count, work->values.at));
    if (scan->shape.seen.count > 0)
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
