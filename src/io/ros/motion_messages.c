#include "io/ros/motion_messages.h"

static void take_doubles(wire *from, double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = wire_double(from);
}

static void take_mat6(wire *from, mat6 *matrix)
{
    for (int row = 0; row < 6; row++)
        take_doubles(from, matrix->at[row], 6);
}

/* As x, y, z, w. False unless its length is about 1: one that was typed has few digits. */
static bool take_rotation(wire *from, mat3 *rotation)
{
    double quaternion[4], squared = 0;
    take_doubles(from, quaternion + 1, 3);
    quaternion[0] = wire_double(from);
    for (int i = 0; i < 4; i++)
        squared += quaternion[i] * quaternion[i];
    const bool is_rotation = squared > 0.5 && squared < 2;
    *rotation = is_rotation ? rotation_from_quaternion(quaternion) : mat3_identity();
    return is_rotation;
}

lr_status imu_decode(const message *encoded, lr_imu_reading *reading, frame_id *name)
{
    wire from;
    TRY(message_open(encoded, &from));
    reading->nanoseconds = take_ros_header(&from, encoded->logged, name);
    mat3 orientation;
    double covariance[9];
    const bool is_rotation = take_rotation(&from, &orientation);
    take_doubles(&from, covariance, COUNT_OF(covariance));
    /* A covariance that starts with -1 says that the IMU does not estimate its orientation. */
    reading->has_orientation = is_rotation && covariance[0] != -1;
    if (!reading->has_orientation)
        orientation = mat3_identity();
    memcpy(reading->R_world_imu, orientation.at, sizeof reading->R_world_imu);
    take_doubles(&from, reading->angular_velocity, 3);
    take_doubles(&from, covariance, COUNT_OF(covariance));
    take_doubles(&from, reading->acceleration, 3);
    take_doubles(&from, covariance, COUNT_OF(covariance));
    return wire_check(&from, "an Imu");
}

lr_status pose_message_open(pose_message *poses, const message *encoded)
{
    *poses = (pose_message){.kind = encoded->kind, .logged = encoded->logged};
    TRY(message_open(encoded, &poses->rest));
    poses->left = encoded->kind == TF_MESSAGE ? wire_uint32(&poses->rest) : 1;
    return wire_check(&poses->rest, "a TFMessage");
}

lr_status pose_message_take(pose_message *poses, named_pose *next)
{
    const message_kind kind = poses->kind;
    wire *from = &poses->rest;
    pose_sample *sample = &next->sample;
    *sample = (pose_sample){.has_velocity = kind == ODOMETRY_MESSAGE};
    sample->nanoseconds = take_ros_header(from, poses->logged, &next->parent);
    next->child.text[0] = 0;
    if (kind != POSE_MESSAGE && kind != POSE_WITH_COVARIANCE)
        take_frame_id(from, &next->child);
    take_doubles(from, sample->pose.translation.at, 3);
    const bool is_rotation = take_rotation(from, &sample->pose.rotation);
    if (kind == ODOMETRY_MESSAGE || kind == POSE_WITH_COVARIANCE)
        take_mat6(from, &sample->covariance);
    if (sample->has_velocity) {
        take_doubles(from, sample->velocity.at, 6);
        take_mat6(from, &sample->velocity_covariance);
    }
    poses->left = from->is_short ? 0 : poses->left - 1;
    TRY(wire_check(from, "a pose's message"));
    if (is_rotation && isfinite(vec3_norm(sample->pose.translation)))
        return LR_OK;
    return FAIL(LR_ERROR_FORMAT, "the pose of \"%s\" in \"%s\" at %.6f s has %s", next->child.text,
                next->parent.text, seconds_from_nanoseconds(sample->nanoseconds),
                is_rotation ? "a position that is not finite" : "no unit quaternion");
}
