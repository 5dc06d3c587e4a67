/* Scans, poses, IMU readings and transforms as ROS 2 messages. */
#ifndef IO_ROS_ENCODE_H
#define IO_ROS_ENCODE_H

#include "cloud/cloud.h"
#include "io/ros/packer.h"

typedef struct message_schema {
    const char *name, *definition;
} message_schema;

enum { POINT_CLOUD_SCHEMA, POSE_SCHEMA, IMU_SCHEMA, TF_SCHEMA, SCHEMA_COUNT };
extern const message_schema SCHEMAS[SCHEMA_COUNT];

/* Each replaces the packer's content. */
lr_status encode_point_cloud(packer *to, const lr_cloud *cloud, int64_t nanoseconds);
lr_status encode_pose(packer *to, const rigid *pose, int64_t nanoseconds);
lr_status encode_imu(packer *to, const double acceleration[3], const double angular_velocity[3],
                     int64_t nanoseconds);
lr_status encode_transform(packer *to, const char *parent, const char *child, const rigid *pose,
                           int64_t nanoseconds);

#endif
