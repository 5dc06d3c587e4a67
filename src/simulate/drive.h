/* The path of a vehicle that weaves and rocks along a line or round a circle, or from
 * waypoint to waypoint. */
#ifndef SIMULATE_DRIVE_H
#define SIMULATE_DRIVE_H

#include "base/random.h"
#include "simulate/waypoints.h"

/* The line that a drive follows, from the origin along x, and how far it strays. */
typedef struct route {
    double turn_radius; /* negative to the right; 0 for a straight line */
    double wavelength;  /* of the weaving, roughly; the rocking is quicker */
    double weave;       /* the greatest offset to either side */
    double tilt;        /* the greatest roll and pitch */
    double heave;       /* the greatest change of height */
} route;

/* Two waves of unrelated lengths, so that their sum never repeats. */
typedef struct sway {
    double amplitude;
    double wavenumbers[2];
} sway;

typedef struct drive {
    double speed; /* 0 if the vehicle stands */
    double turn_radius;
    sway weave, roll, pitch, heave;
    waypoint_path waypoints; /* if there are any, they replace the route */
} drive;

/* `sway_scale` shrinks the weaving and the rocking. */
drive drive_plan(const route *line, double speed, double sway_scale, random_stream random);

/* Where the wheels are after `time` seconds; on the route, at the origin at first. */
floor_pose drive_floor_pose(const drive *path, double time);

/* T_world_vehicle: the floor pose with the body's rocking. */
rigid drive_pose(const drive *path, double time);

#endif
