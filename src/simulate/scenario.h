/* The built-in scenes, each with the drive that suits it. */
#ifndef SIMULATE_SCENARIO_H
#define SIMULATE_SCENARIO_H

#include "simulate/drive.h"
#include "simulate/scene.h"

/* Adds at least the shapes within `reach` of `viewer`. What stands where depends only on the site's
 * random numbers, never on the viewer. */
typedef void layout_fn(site *world, vec3 viewer, double reach);

typedef struct scenario {
    const char *name;
    layout_fn *lay_out;
    size_t usual_shapes; /* room for these is made at once, so that a drive allocates nothing */
    double highest_sensor;
    double speed;
    route route;
} scenario;

extern const scenario STREET, ROOM, CORRIDOR, TUNNEL;

#endif
