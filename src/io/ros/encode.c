#include "io/ros/encode.h"

#include "io/pcd_doubles.h"
#include "io/ros/point_cloud.h"

#define NESTED(name)                                                                               \
    "================================================================================\n"           \
    "MSG: " name "\n"
#define HEADER_DEFINITION                                                                          \
    NESTED("std_msgs/Header")                                                                      \
    "builtin_interfaces/Time stamp\nstring frame_id\n" NESTED(                                     \
        "builtin_interfaces/Time") "int32 sec\nuint32 nanosec\n"
#define VECTOR_DEFINITION NESTED("geometry_msgs/Vector3") "float64 x\nfloat64 y\nfloat64 z\n"
#define QUATERNION_DEFINITION                                                                      \
    NESTED("geometry_msgs/Quaternion") "float64 x\nfloat64 y\nfloat64 z\nfloat64 w\n"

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
        QUATERNION_DEFINITION HEADER_DEFINITION},
    [IMU_SCHEMA] = {"sensor_msgs/msg/Imu",
        "std_msgs/Header header\n"
        "geometry_msgs/Quaternion orientation\nfloat64[9] orientation_covariance\n"
        "geometry_msgs/Vector3 angular_velocity\nfloat64[9] angular_velocity_covariance\n"
        "geometry_msgs/Vector3 linear_acceleration\nfloat64[9] linear_acceleration_covariance\n"
        VECTOR_DEFINITION QUATERNION_DEFINITION HEADER_DEFINITION},
    [TF_SCHEMA] = {"tf2_msgs/msg/TFMessage",
        "geometry_msgs/TransformStamped[] transforms\n"
        NESTED("geometry_msgs/TransformStamped")
        "std_msgs/Header header\nstring child_frame_id\ngeometry_msgs/Transform transform\n"
        NESTED("geometry_msgs/Transform")
        "geometry_msgs/Vector3 translation\ngeometry_msgs/Quaternion rotation\n"
        VECTOR_DEFINITION QUATERNION_DEFINITION HEADER_DEFINITION},
};
/* clang-format on */

static void start_message(packer *to)
{
    static const char LITTLE_ENDIAN_CDR[] = {0, 1, 0, 0};
    to->size = 0;
    to->status = LR_OK;
    pack_bytes(to, LITTLE_ENDIAN_CDR, sizeof LITTLE_ENDIAN_CDR);
    to->origin = sizeof LITTLE_ENDIAN_CDR;
}

static void pack_header(packer *to, int64_t nanoseconds, const char *frame)
{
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
static size_t pack_fields(packer *to, const point_table *points)
{
    size_t offset = 0, widest = 1;
    pack_number(to, points->column_count, 4);
    for (size_t i = 0; i < points->column_count; i++) {
        const table_column *field = &points->columns.at[i];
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

static lr_status pack_points(packer *to, const point_table *points)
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
        const table_column *field = &points->columns.at[i];
        offset = aligned(offset, type_bytes(field->type));
        column_gather(field, 0, points->count, data + offset, step);
        offset += column_bytes(field);
    }
    return LR_OK;
}

lr_status encode_point_cloud(packer *to, const lr_cloud *cloud, int64_t nanoseconds)
{
    start_message(to);
    pack_header(to, nanoseconds, "lidar");
    point_table points = {0};
    lr_status status = table_from_cloud(&points, cloud);
    /* RViz and PCL take only floats as coordinates. */
    if (status == LR_OK)
        status = pcd_doubles_set_aside(&points, HARMLESS_ROUNDING);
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

static void pack_doubles(packer *to, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        pack_number(to, bits, sizeof bits);
    }
}

static void pack_pose(packer *to, const rigid *pose)
{
    double turn[4];
    rotation_to_quaternion(&pose->rotation, turn);
    pack_doubles(to, pose->translation.at, 3);
    pack_doubles(to, (const double[]){turn[1], turn[2], turn[3], turn[0]}, 4);
}

lr_status encode_pose(packer *to, const rigid *pose, int64_t nanoseconds)
{
    start_message(to);
    pack_header(to, nanoseconds, "world");
    pack_pose(to, pose);
    return to->status;
}

lr_status encode_imu(packer *to, const double acceleration[3], const double angular_velocity[3],
                     int64_t nanoseconds)
{
    /* A covariance that starts with -1 marks its value as absent, and one of zeros is unknown. */
    static const double NO_ORIENTATION[4 + 9] = {0, 0, 0, 1, -1}, UNKNOWN_COVARIANCE[9] = {0};
    start_message(to);
    pack_header(to, nanoseconds, "imu");
    pack_doubles(to, NO_ORIENTATION, COUNT_OF(NO_ORIENTATION));
    pack_doubles(to, angular_velocity, 3);
    pack_doubles(to, UNKNOWN_COVARIANCE, COUNT_OF(UNKNOWN_COVARIANCE));
    pack_doubles(to, acceleration, 3);
    pack_doubles(to, UNKNOWN_COVARIANCE, COUNT_OF(UNKNOWN_COVARIANCE));
    return to->status;
}

lr_status encode_transform(packer *to, const char *parent, const char *child, const rigid *pose,
                           int64_t nanoseconds)
{
    start_message(to);
    pack_number(to, 1, 4); /* transforms */
    pack_header(to, nanoseconds, parent);
    pack_string(to, child);
    pack_pose(to, pose);
    return to->status;
}
