/* ROS messages that hold a scan, in the encoding of ROS 1 or of ROS 2. */
#ifndef IO_ROS_MESSAGE_H
#define IO_ROS_MESSAGE_H

#include "io/recording/recording.h"
#include "io/ros/channels.h"
#include "io/ros/point_cloud.h"

typedef struct message {
    const channel *channel;
    int64_t logged; /* when the recorder got it, in nanoseconds */
    span data;
} message;

/* Memory that is kept from scan to scan. Zeroed, it is ready. */
typedef struct message_decoder {
    table points;
    codec unpacker;
    ARRAY(char) unpacked, swapped;
} message_decoder;

/* A failure loses only this scan, and marks the file as resumable. */
lr_status message_decode(message_decoder *decoder, recording *file, message next, lr_cloud *cloud,
                         lr_scan_info *info);
void message_decoder_release(message_decoder *decoder);

#endif
