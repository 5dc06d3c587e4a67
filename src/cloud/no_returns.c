/* No-returns: whether a cloud has several points at its sensor's position, where drivers put the
 * rays without an echo. */
#include "cloud/cloud.h"

/* The first point from `index` on with this x, or the count. */
static inline size_t find_x(const lr_cloud *cloud, lr_type type, size_t index, double x)
{
    enum { AHEAD = 128 }; /* the CPU's own prefetching stops at each page */
    const lr_cloud points = {.xyz = cloud->xyz, .stride = cloud->stride, .type = type};
    const size_t count = cloud->count;
    for (; index + AHEAD < count; index += 2) {
        __builtin_prefetch(points.xyz + (index + AHEAD) * points.stride);
        if (cloud_point(&points, index).x == x || cloud_point(&points, index + 1).x == x)
            break;
    }
    while (index < count && cloud_point(&points, index).x != x)
        index++;
    return index;
}

static int count_at_sensor(const lr_cloud *cloud)
{
    int found = 0;
    for (size_t i = 0; found < 2; i++) {
        i = cloud->type == LR_TYPE_FLOAT32 ? find_x(cloud, LR_TYPE_FLOAT32, i, cloud->sensor.x)
                                           : find_x(cloud, LR_TYPE_FLOAT64, i, cloud->sensor.x);
        if (i == cloud->count)
            break;
        found += points_equal(cloud_point(cloud, i), cloud->sensor);
    }
    return found;
}

vec3 cloud_no_return(const lr_cloud *cloud)
{
    /* Threads that share the cloud may each count, and get the same. */
    if (cloud->at_sensor == NOT_COUNTED)
        ((lr_cloud *)cloud)->at_sensor = count_at_sensor(cloud);
    return cloud->at_sensor == 2 ? cloud->sensor : vec3_of(NAN, NAN, NAN);
}
