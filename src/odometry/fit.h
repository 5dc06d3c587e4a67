/* Lays one sweep on a local map from one start, and judges the result. */
#ifndef ODOMETRY_FIT_H
#define ODOMETRY_FIT_H

#include "odometry/bending.h"
#include "odometry/course.h"
#include "register/align.h"

/* A zeroed struct is ready for use. */
typedef struct fit_work {
    aligner parts;
    bending_work bending;
} fit_work;

typedef struct fit_request {
    sweep *scanned;
    const scan *map;
    const course *past;
    const cadence *beat;
    forecast expected;
    double agreement; /* the usual */
    bool thin;        /* little held the scans before in some direction */
    bool may_bend;    /* not against a map whose own bend is unknown */
    const lr_registration_params *settings;
    pool *workers;
} fit_request;

/* As shares of a scan's points: the surface that traffic usually shows along a road, and more than
 * it ever does. */
static const double THIN_ANCHORAGE = 0.015, FIRM_ANCHORAGE = 0.05;

typedef enum fit_start {
    START_NEAR,  /* at the forecast, which is good to about a voxel */
    START_WIDE,  /* there, with a warm-up */
    START_SEARCH /* wherever the search says */
} fit_start;

/* Where a little surface, which may be traffic, would have put a scan. */
typedef struct rival {
    int scans;     /* in a row that have had one which went on steadily; 0 if there is none */
    bool searched; /* it took the search to find */
    rigid pose;
    vec3 velocity; /* from the second of them on */
} rival;

typedef struct fix {
    rigid pose;
    twist velocity;
    bool jumped, recovered;
    subspace weak;
    bool released; /* the scan seems to determine some of what was held */
    rival doubted;
    motion_frame frame;
    double resolution, evidence, anchorage;
    mat6 bend_covariance;
    lr_registration_result report;
} fix;

/* Keeps the forecast along `held`, and along whatever else proves weak. With NULL for it, the fit
 * is free to jump even where little holds it. */
lr_status fit_sweep(fit_work *work, const fit_request *asked, fit_start start, const subspace *held,
                    fix *out);

/* The pose is good but for its weak directions. */
static inline bool fix_holds(const fix *found)
{
    return (found->report.doubts & ~(lr_doubt_flags)LR_DOUBT_WEAK_DIRECTIONS) == 0;
}

void fit_release(fit_work *work);

#endif
