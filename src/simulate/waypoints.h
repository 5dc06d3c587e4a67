/* The path of a differential drive through waypoints: it turns on the spot, or it goes straight. */
#ifndef SIMULATE_WAYPOINTS_H
#define SIMULATE_WAYPOINTS_H

#include "base/memory.h"
#include "math/rigid.h"

/* Out to here, doubles place a surface to better than a micrometre. */
#define MAX_POSITION_METRES 1e9

enum { MAX_WAYPOINTS = 1000000 };

/* A vehicle's pose in the plane of the floor. */
typedef struct floor_pose {
    double x, y, heading;
    double distance; /* driven so far */
} floor_pose;

/* The vehicle moves evenly from one of these to the next. */
typedef struct path_knot {
    double time;
    floor_pose at;
} path_knot;

typedef struct waypoint_path {
    ARRAY(path_knot) knots;
    size_t count;
} waypoint_path;

/* A waypoint is x, y, and a yaw or NaN. */
lr_status check_waypoint(const double waypoint[3]);

/* A failure leaves the path as it was. */
lr_status waypoint_path_plan(waypoint_path *plan, const double *waypoints, size_t count,
                             double speed, double turn_rate);

/* The path must have a knot. After the last, the vehicle stays there. */
floor_pose waypoint_path_pose(const waypoint_path *plan, double time);

#endif
