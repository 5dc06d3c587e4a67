/* The path of a vehicle that weaves and rocks along a line or round a circle. */
#ifndef SIMULATE_DRIVE_H
#define SIMULATE_DRIVE_H

#include "base/random.h"
#include "math/rigid.h"

/* The line that a drive follows, from the origin along x, and how far it strays. */
typedef struct route {
    double turn_radius; /* to the left; 0 for a straight line */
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
    double turn_radius;
    sway weave, roll, pitch, heave;
} drive;

drive drive_plan(const route *line, random_stream random);

/* T_world_vehicle after a distance along the route; the identity at 0. */
rigid drive_pose(const drive *path, double distance);

#endif
