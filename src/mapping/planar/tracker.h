/* Follows the scanner from scan to scan, against the latest keyframes. */
#ifndef MAPPING_PLANAR_TRACKER_H
#define MAPPING_PLANAR_TRACKER_H

#include "mapping/planar/prediction.h"
#include "mapping/planar/surroundings.h"

/* What is known after a scan. Poses are seen from the latest keyframe. */
typedef struct track {
    pose2 pose;
    mat3 covariance;
    predictor motion;
    double usual_overlap;
    double misprediction; /* about how far the match moved the points */
    bool is_adrift;       /* neither the scan nor any wheels say where it is */
    int lost_scans;       /* in a row, with returns that fit nowhere */
    planar_verdict verdict;
} track;

prediction track_predict(const track *state, const atlas *map, const scan_hints *hints);

/* Moves `state` on to the scan. The atlas is not empty. */
lr_status track_follow(surroundings *nearby, const atlas *map, const outline *scan,
                       const scan_hints *hints, pool *workers, track *state);

/* Whether the scan that `state` ended on should join the map. */
bool track_needs_keyframe(const track *state, const atlas *map, const outline *scan, bool deskewed);

/* Returns the step to the atlas's latest keyframe, which is that scan, and starts from there. */
graph_edge track_pass_keyframe(track *state, const atlas *map);

#endif
