/* Roll, pitch and height over a drive: the mean of each scan's ground plane without outliers, and
 * its uncertainty. */
#ifndef CALIBRATE_TILT_H
#define CALIBRATE_TILT_H

#include "calibrate/ground_detection.h"
#include "calibrate/time_series.h"

enum { MAX_TILT_PLANES = MAX_SERIES_LENGTH };

typedef struct plane_observation {
    plane surface;
    double unevenness;
    vec3 noise; /* the variances of its two slopes and its height */
    lr_mount_doubt_flags doubts;
} plane_observation;

/* Keeps planes at even steps through the drive, by decimation. A zeroed struct is empty. */
typedef struct tilt_history {
    plane_observation planes[MAX_TILT_PLANES];
    size_t count;
    int64_t added;
    int decimations;
    ground_groups groups; /* of all scans together, which shows the errors that they share */
} tilt_history;

void tilt_add(tilt_history *history, const ground_detection *detection, const mat3 *level,
              vec3 spin_axis);

typedef struct tilt {
    plane surface;
    double roll, pitch;
    vec3 deviations; /* of the turns about the levelled x and y, and of the height */
    double unevenness;
    lr_mount_doubt_flags doubts;
} tilt;

/* There must be a plane. `reference` is the rotation that the scans' own `level` are near. */
tilt tilt_estimate(const tilt_history *history, const mat3 *reference);

#endif
