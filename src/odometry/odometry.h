/* lr_odometry from the inside. */
#ifndef ODOMETRY_ODOMETRY_H
#define ODOMETRY_ODOMETRY_H

#include "odometry/global_map.h"
#include "odometry/tracker.h"

struct lr_odometry {
    lr_odometry_params settings;
    timing_rule timing_rule;
    pool workers;

    int64_t scans;
    scan_timing timing; /* of the latest scan */
    bool has_prior;
    rigid prior;
    /* Scans that do not fit the active tracker start a tentative one, which takes over if it lasts.
     */
    tracker active, tentative;
    global_map global;

    timed_scan latest, first_scan;
    voxelize_work voxelizing;
    engine *registration;
};

/* A scan on its way through the odometry. */
typedef struct scan_context {
    point_times times;
    scan_timing timing;
    bool has_step; /* from the caller's prior */
    twist step;    /* since the scan before, by the prior */
    pose_estimate estimate;
    bool restarted;
    double time_prepare, time_map;
} scan_context;

point_times odometry_times_of(const lr_odometry *self, const lr_cloud *cloud);

/* Fills `current->estimate`, and updates the trackers and the maps. */
lr_status odometry_process_scan(lr_odometry *self, scan_context *current);

/* Of a scan that has been processed. */
lr_odometry_result odometry_report(const lr_odometry *self, const scan_context *current);

/* The seconds from the instant that poses are reported for to the middle of the sweep. */
static inline double odometry_lead(const lr_odometry *self, double duration)
{
    return (0.5 - self->settings.instant) * duration;
}

#endif
