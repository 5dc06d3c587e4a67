/* A corridor along x with a row of identical rooms on each side. Only what stands in the corridor
 * tells one place from another. */
#include "simulate/props.h"
#include "simulate/scenario.h"

#define HEIGHT 2.8
#define HALF_CORRIDOR 1.5
#define LANE 0.5 /* the drive keeps this far to the right */
#define WALL 0.2
#define DOOR 1.4 /* its middle, from the room's corner */
#define HALF_DOOR 0.65
#define LOBBY 4.0 /* how far the corridor runs on past the rooms */

enum { ROOMS_A_SIDE = 6 };

typedef struct office_plan {
    double width, depth; /* of a room, along and across the corridor */
    material wall;
    random_stream furniture;
} office_plan;

static office_plan draw_offices(site *world)
{
    office_plan plan = {.width = site_draw(world, 6, 7.5)};
    plan.depth = site_draw(world, 6, 7.5);
    plan.wall = site_paint(world, LABEL_BUILDING, 0.4, 0.7);
    plan.furniture = random_start(random_bits(&world->random), 0);
    return plan;
}

/* A row's site is on the corridor's right wall, with the rooms at -y. */
static site row_site(site *world, const office_plan *plan, int side)
{
    const vec3 start = side == 0 ? vec3_of(1, LANE - HALF_CORRIDOR, 0)
                                 : vec3_of(1 + ROOMS_A_SIDE * plan->width, LANE + HALF_CORRIDOR, 0);
    return site_within(world, start, side * M_PI);
}

/* The furniture keeps to the far wall and the one beyond the door. */
static void add_office(site *room, const office_plan *plan)
{
    const double width = plan->width, depth = plan->depth;
    site_add_box(room, vec3_of(0, -WALL, 0), vec3_of(DOOR - HALF_DOOR, 0, HEIGHT), plan->wall);
    site_add_box(room, vec3_of(DOOR + HALF_DOOR, -WALL, 0), vec3_of(width, 0, HEIGHT), plan->wall);
    site_add_box(room, vec3_of(DOOR - HALF_DOOR, -WALL, 2.3), vec3_of(DOOR + HALF_DOOR, 0, HEIGHT),
                 plan->wall);
    site_add_box(room, vec3_of(0, -depth, 0), vec3_of(WALL, -WALL, HEIGHT), plan->wall);

    room->random = plan->furniture;
    site desk = site_within(room, vec3_of(site_draw(room, 1.3, 2.5), 0.7 - depth, 0), 0);
    add_table(&desk);
    site chest = site_within(room, vec3_of(width - 0.9, site_draw(room, 0.8, 1.2) - depth, 0), 0);
    add_crate(&chest);
    const double shelf = site_draw(room, 0.5, 1.5), length = site_draw(room, 1, 2.2);
    site_add_box(room, vec3_of(width - 0.5, -shelf - length, 0), vec3_of(width, -shelf, 2),
                 site_paint(room, LABEL_OTHER_OBJECT, 0.2, 0.7));
}

static void add_row(site *row, const office_plan *plan)
{
    const double end = ROOMS_A_SIDE * plan->width;
    site_add_plane(row, 1, -plan->depth, plan->wall);
    site_add_plane(row, 0, end + LOBBY, plan->wall);
    site_add_box(row, vec3_of(-LOBBY, -plan->depth, 0), vec3_of(0, 0, HEIGHT), plan->wall);
    site_add_box(row, vec3_of(end, -plan->depth, 0), vec3_of(end + LOBBY, 0, HEIGHT), plan->wall);
    for (int i = 0; i < ROOMS_A_SIDE; i++) {
        site room = site_within(row, vec3_of(i * plan->width, 0, 0), 0);
        add_office(&room, plan);
        if (site_chance(row, 0.6)) {
            const double x = i * plan->width + site_draw(row, 2.6, 4);
            const double length = site_draw(row, 0.5, 1.8), height = site_draw(row, 0.9, 2.2);
            site_add_box(row, vec3_of(x, 0, 0), vec3_of(x + length, 0.3, height),
                         site_paint(row, LABEL_OTHER_OBJECT, 0.2, 0.7));
        }
    }
}

static void lay_out_offices(site *world, vec3 viewer, double reach)
{
    (void)viewer;
    (void)reach;
    const office_plan plan = draw_offices(world);
    site_add_plane(world, 2, 0, site_paint(world, LABEL_OTHER_GROUND, 0.2, 0.4));
    site_add_plane(world, 2, HEIGHT, plan.wall);
    for (int side = 0; side < 2; side++) {
        site row = row_site(world, &plan, side);
        add_row(&row, &plan);
    }
}

/* Into each room on the right, round a loop and out again; then the same on the way back. */
static lr_status plan_round(drive *path, site *world)
{
    const office_plan plan = draw_offices(world);
    const double lane = HALF_CORRIDOR - LANE, end = ROOMS_A_SIDE * plan.width + LOBBY - 1.5;
    const double visit[][2] = {{0, lane},   {0, -3.8}, {2.2, -3.8},
                               {2.2, -1.6}, {0, -1.6}, {0, lane}};
    path->lap.rounding = 1;
    for (int side = 0; side < 2; side++) {
        const rigid row = row_site(world, &plan, side).T_world_site;
        for (int i = 0; i < ROOMS_A_SIDE; i++)
            for (size_t k = 0; k < COUNT_OF(visit); k++) {
                const vec3 corner = vec3_of(i * plan.width + DOOR + visit[k][0], visit[k][1], 0);
                TRY(circuit_add(&path->lap, rigid_apply(&row, corner)));
            }
        TRY(circuit_add(&path->lap, rigid_apply(&row, vec3_of(end, lane, 0))));
        TRY(circuit_add(&path->lap, rigid_apply(&row, vec3_of(end, lane + 2 * LANE, 0))));
    }
    return circuit_add(&path->lap, vec3_of(0, 0, 0));
}

static void add_office_traffic(site *world, const traffic_query *now)
{
    site middle = site_within(world, vec3_of(0, LANE, 0), 0);
    add_pedestrians(&middle, now, 1);
}

const scenario OFFICES = {
    .name = "offices",
    .lay_out = lay_out_offices,
    .add_traffic = add_office_traffic,
    .plan_drive = plan_round,
    .usual_shapes = 320,
    .max_sensor_height = 2.2,
    .speed = 0.8,
    .route = {.wavelength = 12, .weave = 0.1, .tilt = 0.01, .heave = 0.01},
};
