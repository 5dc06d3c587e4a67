/* The path of a vehicle that weaves and rocks along a line, a circle or a circuit, or from
 * waypoint to waypoint. */
#ifndef SIMULATE_DRIVE_H
#define SIMULATE_DRIVE_H

#include "simulate/hand.h"
#include "simulate/speed_profile.h"
#include "simulate/street_grid.h"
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
    circuit lap;             /* if it has corners, it replaces the line or the circle */
    street_grid streets;     /* whose camber the circuit follows */
    waypoint_path waypoints; /* if there are any, they replace the route */
    speed_profile speeds;    /* if there are any, the whole drive runs that much faster or slower */
    bool is_in_hand;
    hand_motion hand;
} drive;

/* `sway_scale` shrinks the weaving and the rocking. */
drive drive_plan(const route *line, double speed, double sway_scale, random_stream random);

void drive_release(drive *path);

/* The speed along the route, and the distance so far. */
speed_knot drive_progress(const drive *path, double time);

/* Where the wheels are after `time` seconds; on the route, at the origin at first. */
floor_pose drive_floor_pose(const drive *path, double time);

/* T_world_vehicle: the floor pose with the road's slope, the body's rocking and the hand's motion.
 */
rigid drive_pose(const drive *path, double time);

#endif
