/* The pose of a topic, or of one frame on /tf, at any time. It keeps a sliding window of samples:
 * a later time reads on, and a time before the window reads the topic again. */
#ifndef IO_RECORDING_POSE_TRACK_H
#define IO_RECORDING_POSE_TRACK_H

#include "io/recording/motion_stream.h"

/* Zeroed, it is ready for pose_track_start. */
typedef struct pose_track {
    motion_stream motion;
    frame_id parent, child; /* on /tf those to follow; else those of the latest message */
    ARRAY(pose_sample) window;
    size_t count;
    bool has_slid, has_ended;
} pose_track;

/* `child` is "" unless the topic holds transforms. */
void pose_track_start(pose_track *track, catalog *contents, const topic_entry *topic,
                      const char *child);
void pose_track_release(pose_track *track);

/* Interpolates the pose and the velocity, and takes the nearer sample's covariances. `*found` is
 * false before the first sample and after the last. */
lr_status pose_track_at(pose_track *track, double time, pose_sample *sample, bool *found);

#endif
