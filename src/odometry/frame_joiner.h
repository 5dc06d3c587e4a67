/* Frame accumulation. A frame that comes soon after the one before, and shows too little, is joined
 * with the next ones into one sweep: the short frames of a Livox, the sectors of a turn, or the
 * frames of several sensors that share a topic. Any other frame is a sweep by itself. */
#ifndef ODOMETRY_FRAME_JOINER_H
#define ODOMETRY_FRAME_JOINER_H

#include "odometry/scan_timing.h"

enum { VIEW_SECTORS = 16 };

/* The number of points in each sector of azimuth, by a sample. */
typedef struct field_of_view {
    double points[VIEW_SECTORS];
} field_of_view;

/* The frames of a sweep so far. Times are in seconds after the middle of the sweep before. */
typedef struct joined_frames {
    size_t frames, points;
    double start, end, latest_middle;
    field_of_view view;
} joined_frames;

typedef struct joined_point {
    vec3 point;
    double time, intensity;
} joined_point;

/* Zero it, and create `cloud`. */
typedef struct frame_joiner {
    bool has_frame;
    scan_timing frame; /* the latest */
    joined_frames open;
    field_of_view whole_view; /* of the sweep before */
    ARRAY(joined_point) points;
    lr_cloud *cloud;
} frame_joiner;

/* A frame, together with those that wait for it. */
typedef struct joined_sweep {
    point_times times; /* and the cloud */
    scan_timing timing;
    bool complete; /* or else the next frame will join it */
    double lead;   /* the seconds from the frame's reported instant to the middle of the sweep */
    scan_timing frame;
    joined_frames frames;
} joined_sweep;

/* The joiner counts the frame only with frame_joiner_advance. */
lr_status frame_joiner_join(frame_joiner *joiner, const point_times *times, double stamp,
                            const timing_rule *rule, joined_sweep *out);
void frame_joiner_advance(frame_joiner *joiner, const joined_sweep *sweep);

void frame_joiner_reset(frame_joiner *joiner);
void frame_joiner_release(frame_joiner *joiner);

#endif
