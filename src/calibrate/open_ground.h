/* Open ground, which has nothing standing on it, by a min-max elevation grid. It need not lie on
 * the fitted plane. */
#ifndef CALIBRATE_OPEN_GROUND_H
#define CALIBRATE_OPEN_GROUND_H

#include "calibrate/ground_fit.h"
#include "search/voxel_map.h"

typedef struct ground_cell {
    double low, high, sum, squares;
    size_t points;
} ground_cell;

/* A zeroed struct is ready. */
typedef struct open_ground {
    rigid level;
    voxel_map map;
    ARRAY(ground_cell) cells; /* by their number in the map */
    ARRAY(int32_t) cell_of;
    ARRAY(double) squared_offsets; /* squared */

    /* The answer: */
    size_t count;
    double open_share; /* of the fit's points; the foot of a wall is no ground */
    double unevenness; /* in metres */
} open_ground;

/* Moves the open ground to the front of `points`, which are relative to the sensor. */
lr_status open_ground_segment(open_ground *work, vec3 *points, size_t count, const ground_fit *fit);

/* For any point, not only those that were segmented. */
bool open_ground_has(const open_ground *work, vec3 point);

void open_ground_release(open_ground *work);

#endif
