/* The direction of travel from the ego-motion. A wheeled vehicle does not move sideways (the
 * nonholonomic constraint), so its translations point forward. */
#ifndef CALIBRATE_EGO_MOTION_H
#define CALIBRATE_EGO_MOTION_H

#include "calibrate/scan_matcher.h"
#include "calibrate/time_series.h"

/* Sums over the segments of a drive, each from one keyframe to the next. A segment is taken in the
 * frame half-way through it, where the chord of an arc points straight ahead. */
typedef struct segment_sums {
    vec3 along;          /* the segments, those against the first reversed */
    mat3 products;       /* of the segments with themselves */
    double distances[2]; /* the metres driven with the first segment, and against it */
    double lateral_variance, turn;
    int64_t count;
} segment_sums;

/* A zeroed struct is a drive with no scans. */
typedef struct ego_motion {
    ego_motion_step last;
    segment_sums segments;
    double heading, min_heading, max_heading; /* since the first scan */
    int64_t known_steps;
} ego_motion;

void ego_motion_add(ego_motion *drive, const ego_motion_step *step);

typedef struct travel_direction {
    scalar_estimate direction; /* of forward in the levelled frame; NaN if the drive is too short */
    double distance;           /* NaN if no motion was measured */
    double turn;
    bool is_curved, is_reversed;
} travel_direction;

travel_direction ego_motion_direction(const ego_motion *drive);

/* Whether turning so much over this distance spoils the yaw. */
bool is_curved_drive(double turn, double distance);

#endif
