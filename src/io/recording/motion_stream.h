/* The IMU readings or the poses of one topic, up to a time that the caller moves on. */
#ifndef IO_RECORDING_MOTION_STREAM_H
#define IO_RECORDING_MOTION_STREAM_H

#include "io/recording/topic_cursor.h"
#include "io/ros/motion_messages.h"

/* Zeroed, with its cursor started, it is ready. Release the cursor. */
typedef struct motion_stream {
    topic_cursor cursor;
    message current;
    pose_message poses; /* what is left of it */
    bool is_waiting;    /* the following were read, and are too late to be given yet */
    lr_imu_reading imu;
    named_pose pose; /* of an IMU, only the parent, which is its frame */
} motion_stream;

void motion_stream_start(motion_stream *motion, catalog *contents, const topic_entry *topic);

/* Fills `imu` or `pose`, unless the topic has ended or the next is after `until`. An error names
 * the file and the topic, and the next call goes on with what can still be read. */
lr_status motion_stream_next(motion_stream *motion, double until, bool *found);

/* The same, for a lookup: it passes over damage, with a warning of the first. */
lr_status motion_stream_next_whole(motion_stream *motion, double until, bool *found);

/* Warns of the thread's error, unless the stream has warned before. */
void motion_stream_warn(motion_stream *motion);

#endif
