/* Scenes that look the same from every x. */
#include "simulate/scenario.h"

#define CORRIDOR_WIDTH 3.0
#define CORRIDOR_HEIGHT 2.8
#define TUNNEL_RADIUS 4.5
#define TUNNEL_AXIS_HEIGHT 2.0

static const material WALL = {LABEL_BUILDING, 0.5, 0};

static void lay_out_corridor(site *world, vec3 viewer, double reach)
{
    (void)viewer;
    (void)reach;
    site_add_plane(world, 2, 0, (material){LABEL_OTHER_GROUND, 0.3, 0});
    site_add_plane(world, 2, CORRIDOR_HEIGHT, WALL);
    site_add_plane(world, 1, -CORRIDOR_WIDTH / 2, WALL);
    site_add_plane(world, 1, CORRIDOR_WIDTH / 2, WALL);
}

static void lay_out_tunnel(site *world, vec3 viewer, double reach)
{
    (void)viewer;
    (void)reach;
    const rigid bore = frame_along(0, vec3_of(0, 0, TUNNEL_AXIS_HEIGHT));
    site_add_plane(world, 2, 0, (material){LABEL_ROAD, 0.2, 0});
    site_add(world, SHAPE_CYLINDER, &bore, vec3_of(TUNNEL_RADIUS, TUNNEL_RADIUS, INFINITY), WALL);
}

const scenario CORRIDOR = {
    .name = "corridor",
    .lay_out = lay_out_corridor,
    .usual_shapes = 4,
    .highest_sensor = 2.7,
    .speed = 1.2,
    .route = {.wavelength = 12, .weave = 0.25, .tilt = 0.01, .heave = 0.01},
};

const scenario TUNNEL = {
    .name = "tunnel",
    .lay_out = lay_out_tunnel,
    .usual_shapes = 2,
    .highest_sensor = 6,
    .speed = 10,
    .route = {.wavelength = 60, .weave = 0.8, .tilt = 0.01, .heave = 0.02},
};
