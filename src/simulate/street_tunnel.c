/* A street that passes under a hill. From the middle of the tunnel no sensor sees either end. */
#include "simulate/scenario.h"
#include "simulate/street.h"

#define ENTRANCE 100.0
#define EXIT 400.0
#define HALF_WIDTH 5.0
#define CEILING 6.5
#define HILL_HALF_WIDTH 90.0
#define HILL_HEIGHT 14.0

static void add_hill(site *world)
{
    const material concrete = {LABEL_BUILDING, 0.5, 0};
    site_add_box(world, vec3_of(ENTRANCE, HALF_WIDTH, 0),
                 vec3_of(EXIT, HILL_HALF_WIDTH, HILL_HEIGHT), concrete);
    site_add_box(world, vec3_of(ENTRANCE, -HILL_HALF_WIDTH, 0),
                 vec3_of(EXIT, -HALF_WIDTH, HILL_HEIGHT), concrete);
    site_add_box(world, vec3_of(ENTRANCE, -HALF_WIDTH, CEILING),
                 vec3_of(EXIT, HALF_WIDTH, HILL_HEIGHT), concrete);
}

static void lay_out_street_tunnel(site *world, vec3 viewer, double reach)
{
    const street road = street_plan(world);
    const double junction = street_first_junction(&road);
    add_hill(world);
    street_build(world, &road, (block_range){ENTRANCE - junction, INT64_MIN, -1}, viewer, reach);
    street_build(world, &road, (block_range){EXIT - junction, 0, INT64_MAX}, viewer, reach);
}

const scenario STREET_TUNNEL = {
    .name = "street-tunnel",
    .lay_out = lay_out_street_tunnel,
    .add_traffic = add_road_traffic,
    .usual_shapes = 4096,
    .max_sensor_height = 6,
    .speed = 10,
    .route = ROAD_ROUTE,
};
