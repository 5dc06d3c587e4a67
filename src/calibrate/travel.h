/* The vehicle's own motion over the ground, by registering levelled scans. */
#ifndef CALIBRATE_TRAVEL_H
#define CALIBRATE_TRAVEL_H

#include "calibrate/plane.h"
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

/* What one scan adds. */
typedef struct travel_step {
    bool is_known;
    rigid T_target_scan;
    rigid T_scan_previous;
    double position_variance;
    bool is_new_target;
} travel_step;

/* A zeroed struct is a drive with no scans. */
typedef struct travel {
    bool has_target;
    travel_step last;
    leg_sums legs;
    double heading, least_heading, most_heading; /* since the first scan */
    int64_t known_steps;
} travel;

/* Registers the next scan, and may make it the target. The drive is changed only by a failure,
 * which may cost it the target. */
lr_status travel_measure(travel *drive, lr_registration *registration, const lr_cloud *levelled,
                         travel_step *step);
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
