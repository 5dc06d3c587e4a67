/* The poles in one levelled scan: thin, upright and standing alone. */
#ifndef CALIBRATE_POLES_H
#define CALIBRATE_POLES_H

#include "calibrate/plane.h"
#include "segment/kmeans.h"

enum { MAX_POLES = 12, POLE_GRID_SIDE = 140 };

/* In the levelled frame, at z = 0. */
typedef struct sighting {
    vec3 centroid;
    double width_variance, depth_variance; /* of its points, across the line of sight and along */
    double bulge, bulge_weight; /* the slope of depth over squared width is their quotient */
    double points;
    double heading; /* the vehicle's, as far as registration knows it */
} sighting;

typedef struct pole_cell {
    uint32_t points;
    int32_t pole; /* counted from 1; 0 for none */
    float low, high;
} pole_cell;

/* A zeroed struct is ready. */
typedef struct pole_search {
    pole_cell grid[POLE_GRID_SIDE * POLE_GRID_SIDE];
    ARRAY(vec3) points;
    kmeans_work clusters;
    sighting found[MAX_POLES]; /* the answer: the nearest */
    size_t count;
} pole_search;

lr_status poles_find(pole_search *search, const lr_cloud *scan, const rigid *T_level_scan,
                     const lr_calibration_params *settings, pool *workers);
void poles_release(pole_search *search);

#endif
