/* From what is known of the times of scans and points to the intervals that the motion needs. */
#ifndef ODOMETRY_CADENCE_H
#define ODOMETRY_CADENCE_H

#include "filter/deskew_times.h"

/* Of one scan, in seconds. */
typedef struct cadence {
    double stamp, start; /* the caller's time and the earliest point's; NaN if unknown */
    double interval;     /* since the scan before, from the middle of its sweep to this one's */
    double revisit;      /* between two sights of a place: longer, if one is a part of a turn */
    double period;
    double duration; /* of the sweep; 0 until a scan has had timed points */
    double time;     /* of the pose that is reported; NaN if unknown */
    bool clocked;    /* its points have times in seconds */
    bool partial;    /* it is far shorter than a turn, as at the end of a recording */
    bool measured;   /* the interval comes from times */
    bool paced;      /* so does the period, from this interval or an earlier one */
} cadence;

/* `before` is NULL for the first scan. */
cadence cadence_next(const cadence *before, double stamp, const point_times *times,
                     const timing_rule *rule);

#endif
