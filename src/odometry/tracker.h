/* The tracker: an unbroken run of scans, with its local map and its motion model.
 *
 *     EMPTY --first scan--> STARTING --a fit--> TRACKING <--a fit / none--> LOST
 */
#ifndef ODOMETRY_TRACKER_H
#define ODOMETRY_TRACKER_H

#include "odometry/hypotheses.h"
#include "odometry/local_map.h"

typedef enum tracker_state {
    TRACKER_EMPTY,
    TRACKER_STARTING, /* the map is one scan, and the velocity a guess */
    TRACKER_TRACKING,
    TRACKER_LOST /* the latest scan did not fit, and its pose is the prediction */
} tracker_state;

/* What the scans so far say about the next. */
typedef struct tracker_history {
    int64_t scans; /* that fitted */
    double usual_agreement;
    double prediction_error;     /* in resolutions; it rises at once and falls slowly */
    double weakest_inlier_share; /* it falls at once and rises slowly */
    subspace degenerate;
    alternative_hypothesis alternative;
    int degenerate_scans; /* since the latest keyframe */

} tracker_history;

/* A tracker's first scan as it was given, to be deskewed once the second shows the velocity. */
typedef struct first_scan {
    lr_cloud *cloud; /* empty if its points are not timed */
    point_times times;
    double duration, lead;
    rigid pose; /* as reported, `lead` seconds before the middle of the sweep */
} first_scan;

typedef struct tracker {
    tracker_state state;
    motion_model motion;
    tracker_history history;
    local_map map;
    first_scan first;
} tracker;

/* Begins anew, with this scan as the map. `max_points` is the setting, so 0 is automatic. */
lr_status tracker_start(tracker *tracked, const timed_scan *source, const prediction *predicted,
                        size_t max_points);

/* For a tracker that is starting: replaces its map with the first scan, now deskewed. */
lr_status tracker_redo_first_scan(tracker *tracked, const timed_scan *source, const rigid *pose,
                                  twist velocity, size_t max_points);

/* Fills what the tracker knows of a request for the next scan's first fit. */
void tracker_fill_request(const tracker *tracked, scan_to_map_request *request);

/* Goes on to a fit that has not failed, and merges the scan into the map. */
lr_status tracker_update(tracker *tracked, const scan_to_map_request *request,
                         const hypothesis_choice *choice, size_t max_points);

/* Goes on without a fit. */
void tracker_extrapolate(tracker *tracked, const scan_timing *timing, const prediction *predicted);

#endif
