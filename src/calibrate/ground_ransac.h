/* Sequential RANSAC (Fischler and Bolles, 1981) for the planes of a scan that could be its ground.
 * Each round removes the largest plane's inliers, so that walls and ceilings make way for a floor
 * with a few per cent of the points. */
#ifndef CALIBRATE_GROUND_RANSAC_H
#define CALIBRATE_GROUND_RANSAC_H

#include "base/memory.h"
#include "base/pool.h"
#include "calibrate/plane.h"

enum {
    MAX_GROUND_ORIENTATIONS = 8,
    RANSAC_SAMPLE_POINTS = 2048,
    RANSAC_HYPOTHESES_PER_ROUND = 128
};

typedef struct plane_hypothesis {
    plane surface;
    double score; /* its inliers, less the points that were seen through it */
} plane_hypothesis;

typedef struct point_columns {
    float x[RANSAC_SAMPLE_POINTS], y[RANSAC_SAMPLE_POINTS], z[RANSAC_SAMPLE_POINTS],
        range[RANSAC_SAMPLE_POINTS];
    size_t count;
} point_columns;

typedef struct ground_ransac {
    point_columns all, remaining;
    plane_hypothesis hypotheses[RANSAC_HYPOTHESES_PER_ROUND];
    plane_hypothesis found[MAX_GROUND_ORIENTATIONS]; /* the answer: the best of each orientation */
    size_t count;
} ground_ransac;

/* `points` are relative to the sensor, and `settings->up` is a unit vector. Turning both turns the
 * answer alike. */
lr_status ground_ransac_run(ground_ransac *ransac, const vec3 *points, size_t count,
                            const lr_calibration_params *settings, pool *workers);

#endif
