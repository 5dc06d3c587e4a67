/* When each voxel of a scan was measured: with a spinning sensor, when its first point was.
 * Others, such as Livox's, come back to a voxel again and again, and need the mean of its points.
 */
#ifndef ODOMETRY_VOXEL_TIMES_H
#define ODOMETRY_VOXEL_TIMES_H

#include "filter/deskew_times.h"
#include "search/voxel_grid.h"
#include "search/voxel_map.h"

typedef struct time_sum {
    double relative_times, points;
} time_sum;

/* A zeroed struct is ready for use. */
typedef struct voxel_times {
    bool takes_means;
    voxel_map numbers;
    ARRAY(time_sum) sums; /* by number */
} voxel_times;

lr_status voxel_times_compute(voxel_times *work, const point_times *times, const voxel_grid *grid);

/* The time within the sweep, from 0 to 1, of a voxel of that grid. */
double voxel_relative_time(const voxel_times *work, const point_times *times, const voxel *cube);

void voxel_times_release(voxel_times *work);

#endif
