/* The course of a drive, from the vehicle's own motion. */
#ifndef CALIBRATE_TRAVEL_H
#define CALIBRATE_TRAVEL_H

#include "calibrate/scan_matcher.h"
#include "calibrate/series.h"

/* Sums over the legs of a drive, each from one target scan to the next. A leg is taken in the frame
 * half-way through it, where on an arc it points straight ahead. */
typedef struct leg_sums {
    vec3 along;     /* the legs, those against the first reversed */
    mat3 products;  /* of the legs with themselves */
    double ways[2]; /* the metres driven with the first leg, and against it */
    double lateral_variance, turn;
    int64_t count;
} leg_sums;

/* A zeroed struct is a drive with no scans. */
typedef struct travel {
    travel_step last;
    leg_sums legs;
    double heading, least_heading, most_heading; /* since the first scan */
    int64_t known_steps;
} travel;

void travel_add(travel *drive, const travel_step *step);

typedef struct course {
    estimate direction; /* of forward in the levelled frame; NaN if the drive is too short */
    double distance;    /* NaN if no motion was measured */
    double turn;
    bool is_curved, is_reversed;
} course;

course travel_course(const travel *drive);

/* Whether turning so much over this distance spoils the yaw. */
bool is_curve(double turn, double distance);

/* In metres: a shorter drive gives no direction. */
static const double SHORTEST_DRIVE = 0.5;

#endif
