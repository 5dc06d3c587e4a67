/* A recording's tree of frames, from /tf_static and /tf, which are read when a lookup first needs
 * them. Each moving edge has its own track, so no order of the messages can starve a lookup. */
#ifndef IO_RECORDING_FRAME_LOOKUP_H
#define IO_RECORDING_FRAME_LOOKUP_H

#include "io/recording/pose_track.h"
#include "trajectory/frames.h"

enum { MAX_OPEN_TRACKS = 64 };

/* Zeroed but for `contents`, it is ready. */
typedef struct frame_lookup {
    catalog *contents;
    frame_tree tree;
    bool has_static;
    double listed_until; /* once it `has_static` */
    pose_track *tracks[MAX_OPEN_TRACKS];
    size_t tracks_opened;
} frame_lookup;

/* Puts the static frames into the tree, and those that move up to that time. */
lr_status frame_lookup_list(frame_lookup *lookup, double until);

/* As frame_tree_path. /tf is read only if /tf_static does not join the two. */
lr_status frame_lookup_path(frame_lookup *lookup, const char *target, const char *source,
                            frame_path *path);

/* As frame_path_compose. */
lr_status frame_lookup_compose(frame_lookup *lookup, const frame_path *path, double time,
                               rigid *transform);

/* As lr_reader_get_transform. */
lr_status frame_lookup_transform(frame_lookup *lookup, const char *target, const char *source,
                                 double time, rigid *transform);

/* The track for pose_track_start's arguments. Beyond MAX_OPEN_TRACKS, the oldest is reused. */
lr_status frame_lookup_track(frame_lookup *lookup, const topic_entry *topic, const char *child,
                             pose_track **track);

/* Leaves it as if zeroed but for `contents`. */
void frame_lookup_release(frame_lookup *lookup);

#endif
