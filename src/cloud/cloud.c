/* A cloud's life, its points and its viewpoint. */
#include "cloud/cloud.h"

static void adopt_points(lr_cloud *cloud, const char *xyz, lr_type type, size_t count,
                         size_t stride)
{
    cloud->count = count;
    cloud->xyz = xyz;
    cloud->stride = stride;
    cloud->type = type;
    cloud->field_count = 0;
    cloud->metadata.size = 0;
    cloud->viewpoint = rigid_identity();
    cloud->rows = 1;
    cloud->left_out = 0;
    cloud->sensor = vec3_of(NAN, NAN, NAN);
    cloud->at_sensor = 0;
}

static lr_status check_count(size_t count)
{
    if (count > MAX_POINTS)
        return FAIL(LR_ERROR_ARGUMENT, "a cloud holds at most %zu points, got %zu", MAX_POINTS,
                    count);
    return LR_OK;
}

/* Also resolves a stride of 0. */
static lr_status check_buffer(const void *xyz, lr_type type, size_t count, size_t *stride)
{
    if (type != LR_TYPE_FLOAT32 && type != LR_TYPE_FLOAT64)
        return FAIL(LR_ERROR_ARGUMENT, "type must be LR_TYPE_FLOAT32 or LR_TYPE_FLOAT64, got %d",
                    type);
    TRY(check_count(count));
    const size_t packed = 3 * type_bytes(type);
    if (*stride == 0)
        *stride = packed;
    if (*stride < packed)
        return FAIL(LR_ERROR_ARGUMENT, "stride must be 0 or at least a point's %zu bytes, got %zu",
                    packed, *stride);
    if (count == 0)
        return LR_OK;
    if (*stride > PTRDIFF_MAX / count)
        return FAIL(LR_ERROR_ARGUMENT, "stride is too large for %zu points, got %zu", count,
                    *stride);
    REQUIRE(xyz);
    return LR_OK;
}

void cloud_clear(lr_cloud *cloud)
{
    adopt_points(cloud, NULL, LR_TYPE_FLOAT32, 0, 3 * sizeof(float));
}

lr_status cloud_reset(lr_cloud *cloud, lr_type type, size_t count)
{
    TRY(check_count(count));
    const size_t stride = 3 * type_bytes(type);
    size_t bytes;
    if (__builtin_mul_overflow(count, stride, &bytes))
        bytes = SIZE_MAX;
    TRY(RESERVE(cloud->storage, bytes));
    adopt_points(cloud, cloud->storage.at, type, count, stride);
    return LR_OK;
}

void cloud_finish(lr_cloud *cloud)
{
    cloud->sensor = cloud->viewpoint.translation;
    for (int axis = 0; axis < 3 && cloud->type == LR_TYPE_FLOAT32; axis++)
        cloud->sensor.at[axis] = (float)cloud->sensor.at[axis];
    cloud->at_sensor = NOT_COUNTED;
}

lr_status lr_cloud_create(lr_cloud **cloud)
{
    REQUIRE(cloud);
    *cloud = memory_create(sizeof **cloud);
    if (!*cloud)
        return LR_ERROR_MEMORY;
    cloud_clear(*cloud);
    return LR_OK;
}

void lr_cloud_destroy(lr_cloud *cloud)
{
    if (!cloud)
        return;
    for (size_t i = 0; i < cloud->field_slots; i++)
        RELEASE(cloud->fields.at[i].values);
    RELEASE(cloud->fields);
    RELEASE(cloud->metadata.bytes);
    RELEASE(cloud->storage);
    memory_free(cloud);
}

lr_status lr_cloud_set_points(lr_cloud *cloud, const void *xyz, lr_type type, size_t count,
                              size_t stride)
{
    REQUIRE(cloud);
    TRY(check_buffer(xyz, type, count, &stride));
    TRY(cloud_reset(cloud, type, count));
    const char *from = xyz;
    char *to = cloud->storage.at;
    /* Constant sizes let the copies inline. */
    if (type == LR_TYPE_FLOAT32)
        for (size_t i = 0; i < count; i++)
            memcpy(to + i * sizeof(float[3]), from + i * stride, sizeof(float[3]));
    else
        for (size_t i = 0; i < count; i++)
            memcpy(to + i * sizeof(double[3]), from + i * stride, sizeof(double[3]));
    cloud_finish(cloud);
    return LR_OK;
}

lr_status lr_cloud_borrow_points(lr_cloud *cloud, const void *xyz, lr_type type, size_t count,
                                 size_t stride)
{
    REQUIRE(cloud);
    TRY(check_buffer(xyz, type, count, &stride));
    adopt_points(cloud, xyz, type, count, stride);
    cloud_finish(cloud);
    return LR_OK;
}

size_t lr_cloud_size(const lr_cloud *cloud)
{
    return cloud ? cloud->count : 0;
}

lr_type lr_cloud_point_type(const lr_cloud *cloud)
{
    return cloud ? cloud->type : 0;
}

lr_status lr_cloud_get_points(const lr_cloud *cloud, void *xyz, lr_type type, size_t stride)
{
    REQUIRE(cloud);
    TRY(check_buffer(xyz, type, cloud->count, &stride));
    if (cloud->count > 0 && type == cloud->type && stride == cloud->stride &&
        stride == 3 * type_bytes(type)) {
        memmove(xyz, cloud->xyz, cloud->count * stride);
        return LR_OK;
    }
    for (size_t i = 0; i < cloud->count; i++)
        point_store((char *)xyz + i * stride, type, cloud_point(cloud, i));
    return LR_OK;
}

lr_status lr_cloud_set_rows(lr_cloud *cloud, size_t rows)
{
    REQUIRE(cloud);
    if (rows == 0 || rows > MAX(cloud->count, 1) || cloud->count % rows != 0)
        return FAIL(LR_ERROR_ARGUMENT, "rows must divide the cloud's %zu points, got %zu",
                    cloud->count, rows);
    cloud->rows = rows;
    return LR_OK;
}

size_t lr_cloud_rows(const lr_cloud *cloud)
{
    return cloud ? cloud->rows : 0;
}

lr_status lr_cloud_set_viewpoint(lr_cloud *cloud, const double T_cloud_sensor[16])
{
    REQUIRE(cloud);
    REQUIRE(T_cloud_sensor);
    TRY(rigid_import("T_cloud_sensor", T_cloud_sensor, &cloud->viewpoint));
    cloud_finish(cloud);
    return LR_OK;
}

lr_status lr_cloud_get_viewpoint(const lr_cloud *cloud, double T_cloud_sensor[16])
{
    REQUIRE(cloud);
    REQUIRE(T_cloud_sensor);
    rigid_export(&cloud->viewpoint, T_cloud_sensor);
    return LR_OK;
}
