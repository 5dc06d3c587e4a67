/* The planes of a scan that could be its ground. */
#ifndef CALIBRATE_CANDIDATES_H
#define CALIBRATE_CANDIDATES_H

#include "base/memory.h"
#include "base/pool.h"
#include "calibrate/plane.h"

enum { MAX_CANDIDATES = 8, SEARCH_POINTS = 2048, DRAWS_A_ROUND = 128 };

/* In metres. Nearer planes are the cones that single beams sweep. */
static const double LOWEST_SENSOR = 0.05;

typedef struct candidate {
    plane surface;
    double support; /* the points on it, less those that were seen through it */
} candidate;

typedef struct point_columns {
    float x[SEARCH_POINTS], y[SEARCH_POINTS], z[SEARCH_POINTS], range[SEARCH_POINTS];
    size_t count;
} point_columns;

typedef struct candidate_search {
    point_columns all, unexplained;
    candidate draws[DRAWS_A_ROUND];
    candidate found[MAX_CANDIDATES]; /* the answer: the best of each orientation */
    size_t count;
} candidate_search;

/* `points` are relative to the sensor, and `settings->up` is a unit vector. Turning both turns the
 * answer alike. */
lr_status candidates_find(candidate_search *search, const vec3 *points, size_t count,
                          const lr_calibration_params *settings, pool *workers);

#endif
