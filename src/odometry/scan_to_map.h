/* Scan-to-map registration: one scan against the local map, from one initial guess. */
#ifndef ODOMETRY_SCAN_TO_MAP_H
#define ODOMETRY_SCAN_TO_MAP_H

#include "odometry/motion_model.h"
#include "register/engine.h"

typedef struct scan_to_map_request {
    timed_scan *source;
    const prepared_scan *map;
    const motion_model *model;
    const scan_timing *timing;
    prediction predicted;
    double agreement;          /* of late */
    bool near_degenerate;      /* few inliers constrained the scans before in some direction */
    bool estimate_sweep_twist; /* not against a map whose own sweep twist is unknown */

    pool *workers;
} scan_to_map_request;

typedef enum initial_guess {
    GUESS_PREDICTION,       /* at the prediction, which is good to about a voxel */
    GUESS_WITH_WARM_UP,     /* there, with a warm-up */
    GUESS_BY_RELOCALIZATION /* wherever global registration says */
} initial_guess;

/* Where a few inliers, which may be on traffic, would have put a scan. */
typedef struct alternative_hypothesis {
    int scans;     /* in a row that have had one which went on steadily; 0 if there is none */
    bool searched; /* it took relocalisation to find */
    rigid pose;
    vec3 velocity; /* from the second of them on */
} alternative_hypothesis;

typedef struct pose_estimate {
    rigid pose;
    twist velocity;
    bool jumped, recovered;
    subspace degenerate;
    bool degeneracy_ended; /* the scan seems to determine some of what was held */
    alternative_hypothesis alternative;
    delta_frame frame;
    double resolution, hypothesis_score, weakest_inlier_share;
    mat6 sweep_twist_covariance;
    lr_registration_result report;
} pose_estimate;

/* Keeps the prediction along `held`, and along whatever else proves degenerate. With NULL for it,
 * the pose may jump even where few inliers constrain it. */
lr_status scan_to_map_register(engine *registration, const scan_to_map_request *request,
                               initial_guess guess, const subspace *held, pose_estimate *out);

/* The pose is good but for its degenerate directions. */
static inline bool pose_estimate_is_valid(const pose_estimate *estimate)
{
    return (estimate->report.doubts & ~(lr_doubt_flags)LR_DOUBT_WEAK_DIRECTIONS) == 0;
}

#endif
