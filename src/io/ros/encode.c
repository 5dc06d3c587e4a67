#include "io/ros/encode.h"

#include "io/ros/point_cloud.h"

#define NESTED(name)                                                                               \
    "================================================================================\n"           \
    "MSG: " name "\n"
#define HEADER_DEFINITION                                                                          \
    NESTED("std_msgs/Header")                                                                      \
    "builtin_interfaces/Time stamp\nstring frame_id\n" NESTED(                                     \
        "builtin_interfaces/Time") "int32 sec\nuint32 nanosec\n"

/* clang-format off */
const message_schema SCHEMAS[SCHEMA_COUNT] = {
    [POINT_CLOUD_SCHEMA] = {"sensor_msgs/msg/PointCloud2",
        "std_msgs/Header header\nuint32 height\nuint32 width\nsensor_msgs/PointField[] fields\n"
        "bool is_bigendian\nuint32 point_step\nuint32 row_step\nuint8[] data\nbool is_dense\n"
        NESTED("sensor_msgs/PointField")
        "string name\nuint32 offset\nuint8 datatype\nuint32 count\n"
        HEADER_DEFINITION},
    [POSE_SCHEMA] = {"geometry_msgs/msg/PoseStamped",
        "std_msgs/Header header\ngeometry_msgs/Pose pose\n"
        NESTED("geometry_msgs/Pose")
        "geometry_msgs/Point position\ngeometry_msgs/Quaternion orientation\n"
        NESTED("geometry_msgs/Point") "float64 x\nfloat64 y\nfloat64 z\n"
        NESTED("geometry_msgs/Quaternion") "float64 x\nfloat64 y\nfloat64 z\nfloat64 w\n"
        HEADER_DEFINITION},
};
/* clang-format on */

static void start_message(packer *to, int64_t nanoseconds, const char *frame)
{
    static const char LITTLE_ENDIAN_CDR[] = {0, 1, 0, 0};
    to->size = 0;
    to->status = LR_OK;
    pack_bytes(to, LITTLE_ENDIAN_CDR, sizeof LITTLE_ENDIAN_CDR);
    to->origin = sizeof LITTLE_ENDIAN_CDR;
    pack_number(to, (uint64_t)nanoseconds / 1000000000, 4);
    pack_number(to, (uint64_t)nanoseconds % 1000000000, 4);
    pack_string(to, frame);
}

/* Viewers want each field at a multiple of its type's size. */
static size_t aligned(size_t offset, size_t size)
{
    return divide_up(offset, size) * size;
}

/* Returns the point step. */
static size_t pack_fields(packer *to, const table *points)
{
    size_t offset = 0, widest = 1;
    pack_number(to, points->column_count, 4);
    for (size_t i = 0; i < points->column_count; i++) {
        const column *field = &points->columns.at[i];
        size_t datatype = 1;
        while (TYPE_OF_DATATYPE[datatype] != field->type)
            datatype++;
        widest = MAX(widest, type_bytes(field->type));
        offset = aligned(offset, type_bytes(field->type));
        pack_string(to, field->name);
        pack_number(to, offset, 4);
        pack_number(to, datatype, 1);
        pack_number(to, field->width, 4);
        offset += column_bytes(field);
    }
    return aligned(offset, widest);
}

static lr_status pack_points(packer *to, const table *points)
{
    const size_t rows = MAX(points->rows, 1);
    pack_number(to, rows, 4);
    pack_number(to, points->count / rows, 4);
    const size_t step = pack_fields(to, points), size = step * points->count;
    if (size > UINT32_MAX || step > UINT32_MAX)
        return FAIL(LR_ERROR_ARGUMENT, "the scan takes %zu bytes, and a message holds 4 GB", size);
    pack_number(to, false, 1);
    pack_number(to, step, 4);
    pack_number(to, size / rows, 4);
    pack_number(to, size, 4);
    char *data = pack_room(to, size);
    if (!data)
        return to->status;
    memset(data, 0, size);
    for (size_t i = 0, offset = 0; size > 0 && i < points->column_count; i++) {
        const column *field = &points->columns.at[i];
        offset = aligned(offset, type_bytes(field->type));
        column_gather(field, 0, points->count, data + offset, step);
        offset += column_bytes(field);
    }
    return LR_OK;
}

lr_status encode_point_cloud(packer *to, const lr_cloud *cloud, int64_t nanoseconds)
{
    start_message(to, nanoseconds, "lidar");
    table points = {0};
    lr_status status = table_from_cloud(&points, cloud);
    if (status == LR_OK)
        status = pack_points(to, &points);
    table_release(&points);
    TRY(status);
    bool is_dense = true;
    for (size_t i = 0; is_dense && i < cloud->count; i++)
        is_dense = point_is_finite(cloud_point(cloud, i));
    pack_number(to, is_dense, 1);
    return to->status;
}

lr_status encode_pose(packer *to, const rigid *pose, int64_t nanoseconds)
{
    double turn[4];
    rotation_to_quaternion(&pose->rotation, turn);
    const vec3 at = pose->translation;
    const double values[] = {at.x, at.y, at.z, turn[1], turn[2], turn[3], turn[0]};
    uint64_t bits[COUNT_OF(values)];
    memcpy(bits, values, sizeof bits);
    start_message(to, nanoseconds, "world");
    for (size_t i = 0; i < COUNT_OF(bits); i++)
        pack_number(to, bits[i], sizeof *bits);
    return to->status;
}
