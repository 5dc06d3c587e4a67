/* A closed hall, furnished around a circular path that stays clear. */
#include "simulate/props.h"
#include "simulate/scenario.h"

#define HEIGHT 3.2
#define PATH_RADIUS 3.0

/* Furniture reaches no farther than FURNITURE_RADIUS from its site, and keeps off the path. */
#define FURNITURE_RADIUS 1.0
#define CLEARANCE 1.4
#define CABINET_DEPTH 0.7

enum { FURNITURE_AROUND_PATH = 14, PEDESTRIANS = 4 };

static void add_pillar(site *place)
{
    const material concrete = site_paint(place, LABEL_OTHER_STRUCTURE, 0.4, 0.6);
    const double half = site_draw(place, 0.15, 0.35);
    if (site_chance(place, 0.5))
        site_add_post(place, vec3_of(0, 0, 0), half, HEIGHT, concrete);
    else
        site_add_box(place, vec3_of(-half, -half, 0), vec3_of(half, half, HEIGHT), concrete);
}

/* The wall runs along x from the site, with the room to its left. */
static void add_wall(site *corner, double length)
{
    site_add_plane(corner, 1, 0, site_paint(corner, LABEL_BUILDING, 0.4, 0.7));
    double x = site_draw(corner, 1, 4);
    while (x < length - 3.5) {
        const double width = site_draw(corner, 0.8, 2.5), height = site_draw(corner, 0.9, 2.4);
        const double depth = site_draw(corner, 0.3, CABINET_DEPTH);
        site_add_box(corner, vec3_of(x, 0, 0), vec3_of(x + width, depth, height),
                     site_paint(corner, LABEL_OTHER_OBJECT, 0.2, 0.7));
        x += width + site_draw(corner, 1, 6);
    }
}

/* `walls` holds the distances from the centre to the walls at +x, +y, -x and -y. */
static void add_walls(site *centre, const double walls[4])
{
    for (int side = 0; side < 4; side++) {
        const double before = walls[(side + 3) % 4], after = walls[(side + 1) % 4];
        site facing = site_within(centre, vec3_of(0, 0, 0), side * M_PI / 2);
        site corner = site_within(&facing, vec3_of(walls[side], -before, 0), M_PI / 2);
        add_wall(&corner, before + after);
    }
}

/* One piece in each sector, somewhere between the path and the cabinets. */
static void add_furniture(site *centre, const double walls[4])
{
    const double margin = CABINET_DEPTH + FURNITURE_RADIUS;
    for (int i = 0; i < FURNITURE_AROUND_PATH; i++) {
        const double bearing = (i + site_draw(centre, 0.2, 0.8)) * 2 * M_PI / FURNITURE_AROUND_PATH;
        const vec3 outward = vec3_of(cos(bearing), sin(bearing), 0);
        const double room_x = (walls[outward.x > 0 ? 0 : 2] - margin) / fabs(outward.x);
        const double room_y = (walls[outward.y > 0 ? 1 : 3] - margin) / fabs(outward.y);
        const double distance =
            site_draw(centre, PATH_RADIUS + CLEARANCE + FURNITURE_RADIUS, MIN(room_x, room_y));
        const double yaw = site_draw(centre, 0, M_PI);
        site place = site_within(centre, vec3_scale(outward, distance), yaw);
        if (i % 3 == 0)
            add_pillar(&place);
        else if (site_chance(&place, 0.6))
            add_crate(&place);
        else
            add_table(&place);
    }
}

static void lay_out_room(site *world, vec3 viewer, double reach)
{
    (void)viewer;
    (void)reach;
    site centre = site_within(world, vec3_of(0, PATH_RADIUS, 0), 0);
    double walls[4];
    for (int side = 0; side < 4; side++)
        walls[side] = side % 2 ? site_draw(world, 7.2, 9) : site_draw(world, 8, 13);
    site_add_plane(world, 2, 0, site_paint(world, LABEL_OTHER_GROUND, 0.2, 0.4));
    site_add_plane(world, 2, HEIGHT, site_paint(world, LABEL_BUILDING, 0.5, 0.7));
    add_walls(&centre, walls);
    add_pillar(&centre);
    add_furniture(&centre, walls);
}

/* They go round inside and outside the path, in the band that the furniture leaves free. */
static void add_room_traffic(site *world, const traffic_query *now)
{
    site centre = site_within(world, vec3_of(0, PATH_RADIUS, 0), 0);
    for (int i = 0; i < PEDESTRIANS; i++) {
        const double radius = i % 2 ? -(PATH_RADIUS + 1) : PATH_RADIUS - 1;
        const double speed = site_draw(&centre, 0.6, 1.4);
        const double turn = site_draw(&centre, 0, 2 * M_PI) + now->time * speed / radius;
        site spot = site_within(&centre, vec3_of(radius * sin(turn), -radius * cos(turn), 0), turn);
        add_moving_object(&spot, LABEL_MOVING_PERSON, speed);
    }
}

const scenario ROOM = {
    .name = "room",
    .lay_out = lay_out_room,
    .add_traffic = add_room_traffic,
    .usual_shapes = 128,
    .max_sensor_height = 3.1,
    .speed = 1.2,
    .route = INDOOR_ROUTE(PATH_RADIUS),
};
