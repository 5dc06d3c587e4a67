#include "io/ros/livox.h"

enum { POINT_BYTES = 19, CDR_PADDING = 1 };

typedef struct livox_point {
    uint32_t nanoseconds; /* after the message's first point */
    vec3 position;
    uint8_t reflectivity, tag, line;
} livox_point;

static livox_point take_point(wire *from)
{
    livox_point point = {.nanoseconds = wire_uint32(from)};
    for (int axis = 0; axis < 3; axis++)
        point.position.at[axis] = wire_float(from);
    point.reflectivity = (uint8_t)wire_number(from, 1);
    point.tag = (uint8_t)wire_number(from, 1);
    point.line = (uint8_t)wire_number(from, 1);
    return point;
}

/* The fields have the names that the drivers give them in a PointCloud2. */
static lr_status fill(wire from, size_t count, bool keep_non_finite, lr_cloud *cloud)
{
    size_t kept = 0;
    wire counting = from;
    for (size_t i = 0; i < count; i++)
        kept += keep_non_finite || point_is_finite(take_point(&counting).position);
    void *intensities, *tags, *lines, *times;
    TRY(cloud_reset(cloud, LR_TYPE_FLOAT32, kept));
    TRY(cloud_add_field(cloud, "intensity", LR_TYPE_FLOAT32, 1, &intensities));
    TRY(cloud_add_field(cloud, "tag", LR_TYPE_UINT8, 1, &tags));
    TRY(cloud_add_field(cloud, "line", LR_TYPE_UINT8, 1, &lines));
    TRY(cloud_add_field(cloud, "time", LR_TYPE_FLOAT32, 1, &times));
    for (size_t i = 0; i < kept;) {
        const livox_point point = take_point(&from);
        if (!keep_non_finite && !point_is_finite(point.position))
            continue;
        cloud_store_point(cloud, i, point.position);
        ((float *)intensities)[i] = point.reflectivity;
        ((uint8_t *)tags)[i] = point.tag;
        ((uint8_t *)lines)[i] = point.line;
        ((float *)times)[i++] = (float)(point.nanoseconds * 1e-9);
    }
    cloud->left_out = count - kept;
    cloud_finish(cloud);
    return LR_OK;
}

lr_status livox_decode(wire *from, bool keep_non_finite, lr_cloud *cloud)
{
    wire_number(from, 8); /* timebase, which the header's stamp repeats */
    wire_uint32(from);    /* point_num, which the array's length repeats */
    wire_bytes(from, 4);  /* lidar_id, and three reserved */
    const uint64_t count = wire_uint32(from), padding = from->origin ? CDR_PADDING : 0;
    const wire points = *from;
    wire_bytes(from, count ? count * (POINT_BYTES + padding) - padding : 0);
    TRY(wire_check(from, "a Livox CustomMsg"));
    const lr_status status = fill(points, count, keep_non_finite, cloud);
    if (status != LR_OK)
        cloud_clear(cloud);
    return status;
}
