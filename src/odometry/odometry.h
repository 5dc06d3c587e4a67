/* lr_odometry from the inside. */
#ifndef ODOMETRY_ODOMETRY_H
#define ODOMETRY_ODOMETRY_H

#include "odometry/merged_map.h"
#include "odometry/trail.h"

struct lr_odometry {
    lr_odometry_params settings;
    lr_registration_params registration;
    timing_rule timing;
    pool workers;

    int64_t scans;
    cadence beat; /* of the latest scan */
    bool has_prior;
    rigid prior;
    /* Scans that do not fit the main trail start a spare one, which takes over if it lasts. */
    trail main, spare;
    merged_map merged;

    sweep latest, seed;
    scan_scratch scratch;
    phasing phasing;
    fit_work fitting;
};

/* A scan on its way through the odometry. */
typedef struct arrival {
    point_times times;
    cadence beat;
    bool has_step;
    twist step; /* since the scan before, by the prior */
    fix found;
    bool restarted;
    double time_prepare, time_map;
} arrival;

point_times odometry_times_of(const lr_odometry *self, const lr_cloud *cloud);

/* Fills `next->found`, and moves the trails and the maps on. */
lr_status odometry_follow(lr_odometry *self, arrival *next);

/* Of a scan that has been followed. */
lr_odometry_result odometry_report(const lr_odometry *self, const arrival *next);

/* The seconds from the instant that poses are reported for to the middle of the sweep. */
static inline double odometry_lead(const lr_odometry *self, double duration)
{
    return (0.5 - self->settings.instant) * duration;
}

#endif
