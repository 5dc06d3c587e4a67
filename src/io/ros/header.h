/* The start of a ROS message: CDR's encapsulation, and std_msgs/Header. */
#ifndef IO_ROS_HEADER_H
#define IO_ROS_HEADER_H

#include "io/recording/topics.h"
#include "io/ros/wire.h"

/* Without the leading slash of ROS 1's first tf. */
typedef struct frame_id {
    char text[MAX_TOPIC_BYTES + 1];
} frame_id;

/* Readies `from` for the message's first field. */
lr_status message_open(const message *encoded, wire *from);

void take_frame_id(wire *from, frame_id *name);

/* Returns the stamp, or `otherwise` if that is zero. */
int64_t take_ros_header(wire *from, int64_t otherwise, frame_id *name);

/* That of its header, if it has one that can be read and is not zero; else its log time. */
int64_t message_stamp(const message *encoded);

/* The content of a message that is one array or string, or of a UDP datagram. */
lr_status message_payload(const message *encoded, span *bytes);

#endif
