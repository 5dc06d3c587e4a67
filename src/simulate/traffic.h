/* Cars, cyclists and walkers. Where each is follows from the seed and the time alone. */
#ifndef SIMULATE_TRAFFIC_H
#define SIMULATE_TRAFFIC_H

#include "simulate/scene.h"

#include <stdbool.h>

typedef struct moment {
    double time;
    vec3 viewer;
    double reach;
    double vehicle_speed; /* which the cars in its lane keep to */
} moment;

/* Adds at least the movers within reach of the viewer. */
typedef void traffic_fn(site *world, const moment *now);

/* The mover that has this moving label, heading along the site's x. */
void add_mover(site *place, surface_label label, double speed);

/* Along x: cars ahead and behind, oncoming cars on the left, and cyclists on the right. */
void add_road_traffic(site *world, const moment *now);

/* Along x, in both directions, this far to either side. */
void add_walkers(site *world, const moment *now, double aside);

#endif
