/* The scans of one topic of a recording. */
#ifndef IO_RECORDING_SCAN_STREAM_H
#define IO_RECORDING_SCAN_STREAM_H

#include "io/recording/topic_cursor.h"
#include "io/ros/scan_messages.h"
#include "io/sensor/ouster_sweep.h"

/* Zeroed, with its cursor started, it is ready. */
typedef struct scan_stream {
    topic_cursor cursor;
    frame_id frame; /* of the latest scan */
    scan_decoder decoder;
    bool has_metadata;
    ouster_sweep sweep;
    deferred_error damage;
} scan_stream;

/* `*found` is false at the end. After a failure, it goes on with what can still be read. */
lr_status scan_stream_next(scan_stream *scans, lr_cloud *cloud, lr_scan_info *info, bool *found);
void scan_stream_release(scan_stream *scans);

#endif
