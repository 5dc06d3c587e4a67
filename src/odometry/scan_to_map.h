/* Scan-to-map registration: one scan against the local map, from one initial guess. */
#ifndef ODOMETRY_SCAN_TO_MAP_H
#define ODOMETRY_SCAN_TO_MAP_H

#include "odometry/motion_model.h"

/* How the motion during the sweep is treated, if the points have times. */
typedef enum sweep_model {
    SWEEP_FITTED,    /* by continuous-time ICP */
    SWEEP_PREDICTED, /* where the scan, or the map's only scan, cannot show it */
    SWEEP_IGNORED
} sweep_model;

typedef enum fit_start {
    START_NEAR,      /* at the prediction, which is good to a fraction of a voxel */
    START_GRADUATED, /* there, with a robust scale that starts wider */
    START_WARM_UP,   /* there, with the engine's warm-up, which reaches farthest */
    START_SEARCH     /* wherever global registration says */
} fit_start;

typedef struct scan_to_map_request {
    engine *registration;
    pool *workers;
    timed_scan *source;
    const prepared_scan *map;
    const motion_model *model;
    const scan_timing *timing;
    prediction predicted;
    fit_start start;
    sweep_model sweep;
    bool is_fallback;
    int64_t map_scans; /* that the map was made of */
    subspace held;     /* the prediction is kept along these, and whatever else proves degenerate */
    /* Of the scans before: their usual agreement, or 0, and whether few inliers held some
     * direction. */
    double usual_agreement;
    bool near_degenerate;
} scan_to_map_request;

typedef enum fit_grade {
    FIT_FAILED,   /* of no use */
    FIT_DOUBTFUL, /* not trusted, but better than the prediction */
    FIT_GOOD      /* trusted, but for any degenerate directions */
} fit_grade;

/* The scan's own part of a fit's last linear system, at the pose where that was taken. */
typedef struct scan_term {
    rigid pose;
    mat6 hessian;
    vec6 gradient;
    double noise; /* a residual's variance; 0 if there was no such system */
} scan_term;

typedef struct pose_estimate {
    fit_grade grade;
    rigid pose;
    twist velocity, sweep_twist;
    bool jumped;    /* no vehicle could have got there in one interval */
    bool recovered; /* by the search */
    subspace degenerate;
    bool may_be_determined; /* the scan has surfaces that face a degenerate direction */
    delta_frame frame;
    scan_term scan;
    double resolution, score, weakest_inlier_share;

    lr_registration_result report;
} pose_estimate;

lr_status scan_to_map_register(const scan_to_map_request *request, pose_estimate *out);

#endif
