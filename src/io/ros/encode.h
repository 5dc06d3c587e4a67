/* Scans and poses as ROS 2 messages. */
#ifndef IO_ROS_ENCODE_H
#define IO_ROS_ENCODE_H

#include "cloud/cloud.h"
#include "io/ros/packer.h"

typedef struct message_schema {
    const char *name, *definition;
} message_schema;

enum { POINT_CLOUD_SCHEMA, POSE_SCHEMA, SCHEMA_COUNT };
extern const message_schema SCHEMAS[SCHEMA_COUNT];

/* Each replaces the packer's content. */
lr_status encode_point_cloud(packer *to, const lr_cloud *cloud, int64_t nanoseconds);
lr_status encode_pose(packer *to, const rigid *pose, int64_t nanoseconds);

#endif
