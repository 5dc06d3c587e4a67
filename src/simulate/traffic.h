/* Cars, cyclists and pedestrians. Where each is follows from the seed and the time alone. */
#ifndef SIMULATE_TRAFFIC_H
#define SIMULATE_TRAFFIC_H

#include "simulate/scene.h"
#include "simulate/street_grid.h"

#include <stdbool.h>

typedef struct traffic_query {
    double time;
    vec3 viewer;
    double reach;
    double vehicle_speed;       /* which the cars in its lane keep to */
    double vehicle_lead;        /* how much farther it has come than at that speed all along */
    const street_grid *streets; /* of a town */
} traffic_query;

/* Adds at least the objects within reach of the viewer. */
typedef void traffic_fn(site *world, const traffic_query *now);

/* The object that has this moving label, heading along the site's x. */
void add_moving_object(site *place, surface_label label, double speed);

/* Along x: cars ahead and behind, oncoming cars on the left, and cyclists on the right. */
void add_road_traffic(site *world, const traffic_query *now);

/* Along x, in both directions, this far to either side. */
void add_pedestrians(site *world, const traffic_query *now, double aside);

#endif
