/* Follows the scanner from scan to scan, against the latest keyframes. */
#ifndef MAPPING_PLANAR_TRACKER_H
#define MAPPING_PLANAR_TRACKER_H

#include "mapping/planar/atlas.h"
#include "mapping/planar/match.h"
#include "mapping/planar/prediction.h"

/* What is known after a scan. Poses are seen from the latest keyframe. */
typedef struct track {
    pose2 pose;
    mat3 covariance;
    predictor motion;
    double usual_overlap;
    double misprediction; /* about how far the match moved the points */
    double adrift;        /* from 0 to 1, when neither the scan nor any wheels say where it is */
    int lost_scans;       /* in a row, with returns that fit nowhere */
    planar_verdict verdict;
} track;

/* A zeroed struct is ready. */
typedef struct tracker {
    outline surroundings;
    size_t merged; /* the atlas's size when they were merged */
    score_grid grid;
    bool grid_is_current;
    correlation search;
    outline_work work;
} tracker;

prediction track_predict(const track *state, const atlas *map, const scan_hints *hints);

/* Moves `state` on to the scan. The atlas is not empty. */
lr_status tracker_follow(tracker *follower, const atlas *map, const outline *scan,
                         const scan_hints *hints, pool *workers, track *state);

/* Whether the scan that `state` ended on should join the map. */
bool track_needs_keyframe(const track *state, const atlas *map, const outline *scan, bool deskewed);

/* Returns the step to the atlas's latest keyframe, which is that scan, and starts from there. */
graph_edge track_pass_keyframe(track *state, const atlas *map);

void tracker_release(tracker *follower);

#endif
