/* A prepared scan whose points have times, so that it can be deskewed again and again.
 *
 * Its frame is the sensor's in the middle of the sweep, where an error in the velocity matters
 * least to the pose. Its sweep twist is the sensor's motion over the whole sweep. */
#ifndef REGISTER_TIMED_SCAN_H
#define REGISTER_TIMED_SCAN_H

#include "math/twist.h"
#include "register/prepared_scan.h"

typedef struct timed_point {
    vec3 point;           /* as measured */
    double relative_time; /* from -0.5 at the sweep's start to 0.5 at its end */
} timed_point;

/* A zeroed struct is ready for use, and reuses its buffers. */
typedef struct timed_scan {
    /* The caller fills these five, and the size, viewpoint and voxel size of `prepared`. */
    ARRAY(timed_point) measured;
    size_t count;
    bool timed; /* the times differ */
    twist sweep_twist;
    float max_own_variance; /* of a normal; a point with a worse one may borrow the target's */

    prepared_scan prepared;
    ARRAY(float) relative_times; /* by position in the tree */
    ARRAY(int32_t) borrowers;    /* likewise */
    vec3 normals_rotation; /* the part of a sweep twist that the normals were last turned for */
} timed_scan;

/* Deskews the measured points, and gives them a tree and normals. */
lr_status timed_scan_prepare(timed_scan *scan, const lr_registration_params *settings,
                             tree_scratch *scratch, pool *workers);

/* Deskews the points and their normals anew. The tree can no longer be searched. */
void timed_scan_deskew(timed_scan *scan, twist sweep_twist, pool *workers);

void timed_scan_release(timed_scan *scan);

#endif
