/* Scan timing: from the stamps of scans and the times of points to the intervals that the motion
 * model needs. */
#ifndef ODOMETRY_SCAN_TIMING_H
#define ODOMETRY_SCAN_TIMING_H

#include "filter/deskew_times.h"

/* Of one scan, in seconds. */
typedef struct scan_timing {
    double stamp, start;     /* the caller's time and the earliest point's; NaN if unknown */
    double interval;         /* since the scan before, from the middle of its sweep to this one's */
    double revisit_interval; /* between two sights of a place: longer, if one is a part of a turn */
    double period;
    double duration;      /* of the sweep; 0 until a scan has had timed points */
    double time;          /* of the pose that is reported; NaN if unknown */
    bool has_point_times; /* its points have times in seconds */
    bool partial;         /* it is far shorter than a turn, as at the end of a recording */
    bool interval_known;  /* the interval comes from times */
    bool period_known;    /* so does the period, from this interval or an earlier one */
} scan_timing;

/* `before` is NULL for the first scan. */
scan_timing scan_timing_next(const scan_timing *before, double stamp, const point_times *times,
                             const timing_rule *rule);

#endif
