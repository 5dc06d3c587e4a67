/* Roll, pitch and height over a drive, from the plane of each scan. */
#ifndef CALIBRATE_TILT_H
#define CALIBRATE_TILT_H

#include "calibrate/ground_step.h"
#include "calibrate/series.h"

enum { MAX_PLANES = LONGEST_SERIES };

typedef struct seen_plane {
    plane surface;
    double unevenness;
    vec3 noise; /* the variances of its two slopes and its height */
    lr_mount_doubt_flags doubts;
} seen_plane;

/* Keeps planes at even steps through the drive. A zeroed struct is empty. */
typedef struct tilt_history {
    seen_plane planes[MAX_PLANES];
    size_t count;
    int64_t added;
    int halvings;
    ground_groups groups; /* of all scans together, which shows the errors that they share */
} tilt_history;

void tilt_add(tilt_history *history, const ground_step *step, const mat3 *level, vec3 spin_axis);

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
