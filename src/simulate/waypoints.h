/* The way of a differential drive through waypoints: it turns on the spot, or it goes straight. */
#ifndef SIMULATE_WAYPOINTS_H
#define SIMULATE_WAYPOINTS_H

#include "base/memory.h"
#include "math/rigid.h"

/* Out to here, doubles place a surface to better than a micrometre. */
#define FARTHEST_PLACE 1e9

enum { MAX_WAYPOINTS = 1000000 };

/* Where a vehicle stands on the floor. */
typedef struct footprint {
    double x, y, heading;
    double distance; /* driven so far */
} footprint;

/* The vehicle moves evenly from one of these to the next. */
typedef struct milestone {
    double time;
    footprint at;
} milestone;

typedef struct itinerary {
    ARRAY(milestone) milestones;
    size_t count;
} itinerary;

/* A waypoint is x, y, and a yaw or NaN. */
lr_status check_waypoint(const double waypoint[3]);

/* A failure leaves the itinerary as it was. */
lr_status itinerary_plan(itinerary *plan, const double *waypoints, size_t count, double speed,
                         double turn_rate);

/* The plan must have a milestone. After the last, the vehicle stays there. */
footprint itinerary_footprint(const itinerary *plan, double time);

#endif
