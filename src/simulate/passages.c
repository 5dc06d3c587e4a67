/* Corridors and a tunnel along x. All but the hallway look the same from every x. */
#include "simulate/scenario.h"

#define CORRIDOR_WIDTH 3.0
#define CORRIDOR_HEIGHT 2.8
#define WALL_THICKNESS 1.6
#define SECTION_LENGTH 23.0
#define OVERLAP 0.01 /* of sections, so that no ray slips between them */
#define TUNNEL_RADIUS 4.5
#define TUNNEL_AXIS_HEIGHT 2.0

static const material WALL = {LABEL_BUILDING, 0.5, 0};

static void add_shell(site *world, double half_width)
{
    site_add_plane(world, 2, 0, (material){LABEL_OTHER_GROUND, 0.3, 0});
    site_add_plane(world, 2, CORRIDOR_HEIGHT, WALL);
    site_add_plane(world, 1, -half_width, WALL);
    site_add_plane(world, 1, half_width, WALL);
}

static void lay_out_corridor(site *world, vec3 viewer, double reach)
{
    (void)viewer;
    (void)reach;
    add_shell(world, CORRIDOR_WIDTH / 2);
}

/* A section of wall along x, with the hallway at -y: piers, and between them doors and recesses. */
static void add_wall_section(site *wall)
{
    double x = 0;
    for (;;) {
        const bool is_door = site_chance(wall, 0.65);
        const double start = x + site_draw(wall, 0.6, 4.5);
        const double end =
            start + (is_door ? site_draw(wall, 0.8, 1.1) : site_draw(wall, 1.3, 3.5));
        const double depth = is_door ? site_draw(wall, 0.12, 0.3) : site_draw(wall, 0.5, 1.5);
        const bool fits = end < SECTION_LENGTH;
        site_add_box(
            wall, vec3_of(x, 0, 0),
            vec3_of(fits ? start : SECTION_LENGTH + OVERLAP, WALL_THICKNESS, CORRIDOR_HEIGHT),
            WALL);
        if (!fits)
            return;
        site_add_box(wall, vec3_of(start, depth, 0), vec3_of(end, WALL_THICKNESS, CORRIDOR_HEIGHT),
                     site_paint(wall, LABEL_BUILDING, 0.2, 0.6));
        if (is_door)
            site_add_box(wall, vec3_of(start, 0, 2.1), vec3_of(end, depth, CORRIDOR_HEIGHT), WALL);
        x = end;
    }
}

static void lay_out_hallway(site *world, vec3 viewer, double reach)
{
    add_shell(world, CORRIDOR_WIDTH / 2 + WALL_THICKNESS);
    const uint64_t seed = random_bits(&world->random);
    const int64_t here = (int64_t)floor(viewer.x / SECTION_LENGTH);
    const int either_way = (int)ceil(reach / SECTION_LENGTH);
    /* From the viewer outwards: a shape that is already hidden costs little to cast. */
    for (int step = 0; step <= 2 * either_way; step++) {
        const int64_t index = here + (step % 2 ? (step + 1) / 2 : -step / 2);
        const double x = (double)index * SECTION_LENGTH;
        site section = {world->scene, world->T_world_site, random_start(seed, (uint64_t)index)};
        site left = site_within(&section, vec3_of(x, CORRIDOR_WIDTH / 2, 0), 0);
        site right =
            site_within(&section, vec3_of(x + SECTION_LENGTH, -CORRIDOR_WIDTH / 2, 0), M_PI);
        add_wall_section(&left);
        add_wall_section(&right);
    }
}

static void add_corridor_traffic(site *world, const traffic_query *now)
{
    add_pedestrians(world, now, 1);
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
    .add_traffic = add_corridor_traffic,
    .usual_shapes = 128,
    .max_sensor_height = 2.7,
    .speed = 1.2,
    .route = INDOOR_ROUTE(0),
};

const scenario HALLWAY = {
    .name = "hallway",
    .lay_out = lay_out_hallway,
    .add_traffic = add_corridor_traffic,
    .usual_shapes = 1024,
    .max_sensor_height = 2.7,
    .speed = 1.2,
    .route = INDOOR_ROUTE(0),
};

const scenario TUNNEL = {
    .name = "tunnel",
    .lay_out = lay_out_tunnel,
    .add_traffic = add_road_traffic,
    .usual_shapes = 256,
    .max_sensor_height = 6,
    .speed = 10,
    .route = ROAD_ROUTE,
};
