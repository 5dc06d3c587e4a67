/* The built-in scenes, each with the drive that suits it. */
#ifndef SIMULATE_SCENARIO_H
#define SIMULATE_SCENARIO_H

#include "simulate/drive.h"
#include "simulate/traffic.h"

/* Adds at least the shapes within `reach` of `viewer`. What stands where depends only on the site's
 * random numbers, never on the viewer. */
typedef void layout_fn(site *world, vec3 viewer, double reach);

/* Gives the drive a circuit. The site has the random numbers that the layout gets. */
typedef lr_status drive_fn(drive *path, site *world);

typedef struct scenario {
    const char *name;
    layout_fn *lay_out; /* either is NULL if there is nothing to add */
    traffic_fn *add_traffic;
    drive_fn *plan_drive; /* NULL to follow the line of the route */
    size_t usual_shapes;  /* room for these is made at once, so that a drive allocates nothing */
    double max_sensor_height;
    double speed;
    route route;
} scenario;

#define ROAD_ROUTE                                                                                 \
    {                                                                                              \
        .wavelength = 60, .weave = 0.8, .tilt = 0.01, .heave = 0.02                                \
    }
#define INDOOR_ROUTE(radius)                                                                       \
    {                                                                                              \
        .turn_radius = (radius), .wavelength = 12, .weave = 0.25, .tilt = 0.01, .heave = 0.01      \
    }

extern const scenario STREET, ROOM, CORRIDOR, TUNNEL, HALLWAY, STREET_TUNNEL, YARD, POLELESS_YARD,
    UNEVEN_YARD, STAIRWELL, TOWN, UNIFORM_TOWN, OFFICES, DITCHES, EMBANKMENT, BANKS;

#endif
