/* A scan of the drive, made ready for registration, that can be deskewed again and again.
 *
 * Its frame is the sensor's in the middle of the sweep, where an error in the velocity matters
 * least to the pose. Its bend is the sensor's motion over the whole sweep. */
#ifndef ODOMETRY_SWEEP_H
#define ODOMETRY_SWEEP_H

#include "math/twist.h"
#include "odometry/phasing.h"
#include "register/scan.h"

typedef struct measurement {
    vec3 point;   /* a voxel's centroid, as measured */
    double phase; /* from -0.5 at the sweep's start to 0.5 at its end */
} measurement;

/* A zeroed struct is ready for use, and reuses its buffers. */
typedef struct sweep {
    scan surfaces;               /* with no points if the scan has too few to be of use */
    ARRAY(measurement) measured; /* by the tree's ids */
    ARRAY(float) phases;         /* by position in the tree */
    bool timed;
    twist bend;
    vec3 normals_turn; /* the part of a bend that the normals were last turned for */
} sweep;

typedef struct sweep_recipe {
    const lr_odometry_params *settings;
    const lr_registration_params *registration;
    double voxel_size; /* that of the scan before, or 0 */
    bool partial;      /* the scan does not show the scene's size */
    scan_scratch *scratch;
    phasing *phases;
    pool *workers;
} sweep_recipe;

lr_status sweep_take(sweep *out, const point_times *times, twist bend, const sweep_recipe *how);

/* Deskews the points and their normals anew. The tree can no longer be searched. */
void sweep_bend(sweep *scanned, twist bend, pool *workers);

void sweep_release(sweep *scanned);

/* Whether a point is within the settings' ranges. */
static inline bool within_ranges(const lr_odometry_params *settings, const lr_cloud *cloud,
                                 vec3 point)
{
    const vec3 ray = vec3_sub(point, cloud->viewpoint.translation);
    return vec3_dot(ray, ray) >= settings->min_range * settings->min_range &&
           vec3_dot(ray, ray) <= settings->max_range * settings->max_range;
}

#endif
