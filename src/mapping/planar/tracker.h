/* The 2D tracker: the pose relative to the latest keyframe, and the keyframe rule. */
#ifndef MAPPING_PLANAR_TRACKER_H
#define MAPPING_PLANAR_TRACKER_H

#include "mapping/planar/motion_model.h"
#include "mapping/planar/submap.h"

/* What is known after a scan. Poses are seen from the latest keyframe. */
typedef struct tracker_state_2d {
    se2 pose;
    mat3 covariance;
    motion_model_2d motion;
    double mean_overlap;
    double innovation;  /* about how far the match moved the points */
    bool is_unanchored; /* neither the scan nor any odometry says where it is */
    int lost_scans;     /* in a row, with returns that fit nowhere */
    verdict_2d verdict;
    bool has_several_scanners;
    bool prior_used, prior_rejected;
} tracker_state_2d;

prediction_2d tracker_2d_predict(const tracker_state_2d *state, const keyframe_store_2d *map,
                                 const scan_context_2d *context);

/* Where scanners take turns, makes `state` that of the one at this pose in the cloud's frame. */
void tracker_2d_change_scanner(tracker_state_2d *state, se2 scanner);

/* Moves `state` on to the scan. There is at least one keyframe. */
lr_status tracker_2d_register(submap_2d *submap, const keyframe_store_2d *map,
                              const surfel_map_2d *scan, const scan_context_2d *context,
                              pool *workers, tracker_state_2d *state);

/* The keyframe rule: whether the scan that `state` ended on should join the map. */
bool tracker_2d_needs_keyframe(const tracker_state_2d *state, const keyframe_store_2d *map,
                               const surfel_map_2d *scan, bool deskewed);

/* Returns the odometry edge to the latest keyframe, which is that scan, and starts from there.
 * An unanchored one is uncertain by about a mean radius, so that only a loop ties it to the old
 * keyframes. */
graph_edge tracker_2d_start_keyframe(tracker_state_2d *state, const keyframe_store_2d *map);

#endif
