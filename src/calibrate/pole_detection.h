/* Pole detection in one levelled scan: a 2D grid finds thin, upright, isolated clusters, and
 * K-means gives their centroids. */
#ifndef CALIBRATE_POLE_DETECTION_H
#define CALIBRATE_POLE_DETECTION_H

#include "calibrate/plane.h"
#include "segment/kmeans.h"

enum { MAX_POLES = 12, POLE_GRID_SIDE = 140 };

/* In the levelled frame, at z = 0. */
typedef struct pole_observation {
    vec3 centroid;
    double width_variance, depth_variance; /* of its points, across the line of sight and along */
    double bulge, bulge_weight; /* the slope of depth over squared width is their quotient */
    double points;
    double heading; /* the vehicle's, as far as registration knows it */
} pole_observation;

typedef struct pole_cell {
    uint32_t points;
    int32_t pole; /* counted from 1; 0 for none */
    float low, high;
} pole_cell;

/* A zeroed struct is ready. */
typedef struct pole_detector {
    pole_cell grid[POLE_GRID_SIDE * POLE_GRID_SIDE];
    ARRAY(vec3) points;
    kmeans_work clusters;
    pole_observation found[MAX_POLES]; /* the answer: the nearest */
    size_t count;
} pole_detector;

lr_status pole_detector_run(pole_detector *detector, const lr_cloud *scan,
                            const rigid *T_level_scan, const lr_calibration_params *settings,
                            pool *workers);
void pole_detector_release(pole_detector *detector);

#endif
