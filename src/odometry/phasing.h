/* When each voxel of a scan was measured: with a spinning sensor, when its first point was.
 * Others, such as Livox's, come back to a voxel again and again, and need the mean of its points.
 */
#ifndef ODOMETRY_PHASING_H
#define ODOMETRY_PHASING_H

#include "filter/deskew_times.h"
#include "search/voxel_grid.h"
#include "search/voxel_map.h"

typedef struct phase_sum {
    double phases, points;
} phase_sum;

/* A zeroed struct is ready for use. */
typedef struct phasing {
    bool takes_means;
    voxel_map numbers;
    ARRAY(phase_sum) sums; /* by number */
} phasing;

lr_status phasing_run(phasing *work, const point_times *times, const voxel_grid *grid);

/* As point_phase, for a voxel of that grid. */
double phasing_of(const phasing *work, const point_times *times, const voxel *cube);

void phasing_release(phasing *work);

#endif
