/* The tracker: an unbroken run of scans, with its local map, its motion model and its keyframe
 * rule. */
#ifndef ODOMETRY_TRACKER_H
#define ODOMETRY_TRACKER_H

#include "odometry/local_map.h"
#include "odometry/scan_to_map.h"

typedef struct tracker_state {
    size_t scans; /* 0 before the first */
    motion_model motion;
    subspace degenerate;
    double agreement, weakest_inlier_share; /* of late; the latter rises slowly and falls at once */
    alternative_hypothesis alternative;
    int scans_deferred;  /* scans in a row that were kept out of the map for an alternative
                            hypothesis */
    bool predicted_well; /* the latest prediction was good */
    int degenerate_since_keyframe; /* scans */
    rigid keyframe_pose;           /* of the latest keyframe */
    double keyframe_overlap;       /* the most since then */
} tracker_state;

typedef struct tracker {
    tracker_state state;
    local_map map;
    size_t map_size; /* the automatic one */
    /* The first scan as it was given, to be deskewed once the second shows the velocity. */
    lr_cloud *first_scan; /* empty if its points are not timed */
    double first_scan_duration;
    rigid first_scan_pose; /* as reported */
} tracker;

/* The best pose for the scan. While none is acceptable it falls back on a warm-up, the motion model
 * without the prior, and relocalisation. It leaves the scan deskewed to match. */
lr_status tracker_register(const tracker *tracked, engine *registration,
                           scan_to_map_request request, bool may_search, pose_estimate *best);

/* The keyframe rule: by distance travelled, or by lost overlap. */
bool tracker_needs_keyframe(const tracker *tracked, const timed_scan *source,
                            const pose_estimate *estimate);

/* Goes on to a valid pose. */
void tracker_update(tracker *tracked, const scan_to_map_request *request,
                    const pose_estimate *estimate, bool is_keyframe);

#endif
