#include "register/planar/flat_scan.h"

#include "cloud/extent.h"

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

lr_status flat_scan_prepare(flat_scan *scan, outline_work *work, const lr_cloud *cloud, double cell,
                            pool *workers)
{
    TRY(RESERVE(scan->points, cloud->count));
    TRY(RESERVE(work->values, cloud->count));
    scan->origin = (vec2){cloud->viewpoint.translation.x, cloud->viewpoint.translation.y};
    scan->count = flatten_cloud(cloud, scan->origin, scan->points.at);
    scan->ignored = cloud->count - scan->count;
    TRY(view_from_points(&scan->shape.seen, scan->points.at, scan->count, work->values.at));
    if (scan->shape.seen.count > 0)
        return outline_from_view(&scan->shape, work, cell, workers);

    const vec3 middle = cloud_extent(cloud).centre;
    scan->origin = (vec2){middle.x, middle.y};
    flatten_cloud(cloud, scan->origin, scan->points.at);
    return outline_from_scatter(&scan->shape, work, scan->points.at, scan->count, cell, workers);
}

void flat_scan_release(flat_scan *scan)
{
    RELEASE(scan->points);
    outline_release(&scan->shape);
}
