/* ROS messages with IMU readings, poses and transforms. */
#ifndef IO_ROS_MOTION_MESSAGES_H
#define IO_ROS_MOTION_MESSAGES_H

#include "io/ros/header.h"
#include "math/linalg.h"

typedef struct pose_sample {
    int64_t nanoseconds;
    rigid pose;
    bool has_velocity;
    vec6 velocity;                        /* in the child's axes */
    mat6 covariance, velocity_covariance; /* zero if not stated */
} pose_sample;

typedef struct named_pose {
    pose_sample sample;
    frame_id parent, child;
} named_pose;

/* A message that is being read: one pose, or those of a TFMessage. Zeroed, it has none left. */
typedef struct pose_message {
    message_kind kind;
    int64_t logged;
    wire rest;
    uint32_t left;
} pose_message;

lr_status imu_decode(const message *encoded, lr_imu_reading *reading, frame_id *name);

lr_status pose_message_open(pose_message *poses, const message *encoded);

/* While some are `left`. An invalid pose fails only its own call. */
lr_status pose_message_take(pose_message *poses, named_pose *next);

#endif
