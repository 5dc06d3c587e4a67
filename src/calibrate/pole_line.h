/* The direction of travel, by a weighted total-least-squares line through one pole's track. Each
 * centroid is first corrected for seeing only the pole's near side. */
#ifndef CALIBRATE_POLE_LINE_H
#define CALIBRATE_POLE_LINE_H

#include "calibrate/pole_detection.h"
#include "calibrate/time_series.h"

enum { MAX_POLE_OBSERVATIONS = 64 };

typedef struct pole_track {
    pole_observation observations[MAX_POLE_OBSERVATIONS];
    size_t count;
    int64_t seen; /* in how many scans, also those that added no observation */
} pole_track;

typedef struct pole_line {
    scalar_estimate direction;          /* of forward in the levelled frame; NaN if there is none */
    scalar_estimate centroid_direction; /* the same without the correction for the near side */
    double radius, length;
    bool has_near_side;
    bool is_short; /* too short, or too sparse, to show curvature */
    double turn;   /* the change of heading that significant curvature shows; else 0 */
    double
        selection_variance; /* a variance from the geometry, not the residuals, to rank poles by */
} pole_line;

pole_line pole_line_fit(const pole_track *track);

vec3 pole_axis(const pole_observation *seen, const pole_line *pole);

#endif
