/* The direction of travel, from the line along which one pole passes. */
#ifndef CALIBRATE_POLE_LINE_H
#define CALIBRATE_POLE_LINE_H

#include "calibrate/poles.h"
#include "calibrate/series.h"

enum { MAX_SIGHTINGS = 64 };

typedef struct pole_track {
    sighting sightings[MAX_SIGHTINGS];
    size_t count;
    int64_t seen; /* in how many scans, also those that added no sighting */
} pole_track;

typedef struct pole_line {
    estimate direction;          /* of forward in the levelled frame; NaN if there is none */
    estimate centroid_direction; /* the same without the correction for the near side */
    double radius, length;
    bool has_near_side;
    bool is_brief; /* too short, or of too few sightings, to show a bend */
    double turn;   /* the change of heading that a clear bend of the track shows; else 0 */
    double rank;   /* a variance that luck does not make small, to choose among poles by */
} pole_line;

pole_line pole_line_fit(const pole_track *track);

vec3 pole_axis(const sighting *seen, const pole_line *pole);

#endif
