/* An endless stairwell of like floors. From each floor a flight rises along x to a half landing,
 * and a second one, to its left, comes back. */
#include "simulate/scenario.h"

#define SLAB 0.15
#define RAIL_HEIGHT 0.95

/* The path bends within this of a corner, and the first flight starts this far from the origin. */
#define ROUNDING 1.0

typedef struct stairs {
    int steps; /* of a flight */
    double width, rise, tread;
    double landing, lobby; /* the depths of the half landing and of a floor */
    double run, height;    /* of a flight */
    material floor, wall, steel;
} stairs;

static stairs draw_stairs(site *world)
{
    stairs plan = {.steps = (int)site_draw(world, 9, 13)};
    plan.width = site_draw(world, 1.3, 1.8);
    plan.rise = site_draw(world, 0.16, 0.18);
    plan.tread = site_draw(world, 0.27, 0.3);
    plan.landing = site_draw(world, 1.6, 2.2);
    plan.lobby = site_draw(world, 3.2, 4);
    plan.run = plan.steps * plan.tread;
    plan.height = plan.steps * plan.rise;
    plan.floor = site_paint(world, LABEL_OTHER_GROUND, 0.2, 0.4);
    plan.wall = site_paint(world, LABEL_BUILDING, 0.4, 0.7);
    plan.steel = site_paint(world, LABEL_FENCE, 0.3, 0.5);
    return plan;
}

/* Rises along x from the site, with its handrail on the left, to a landing of that depth. */
static void add_flight(site *foot, const stairs *plan, double landing)
{
    const double half = plan->width / 2, rail = half - 0.05;
    for (int step = 0; step < plan->steps; step++) {
        const double x = step * plan->tread, z = step * plan->rise;
        site_add_box(foot, vec3_of(x, -half, z - SLAB),
                     vec3_of(x + plan->tread, half, z + plan->rise), plan->floor);
        site_add_post(foot, vec3_of(x + plan->tread / 2, rail, z + plan->rise), 0.015,
                      RAIL_HEIGHT - plan->rise / 2, plan->steel);
    }
    const rigid handrail = {so3_exp(vec3_of(0, atan2(plan->run, plan->height), 0)),
                            vec3_of(plan->run / 2, rail, plan->height / 2 + RAIL_HEIGHT)};
    site_add(foot, SHAPE_CYLINDER, &handrail,
             vec3_of(0.025, 0.025, hypot(plan->run, plan->height) / 2), plan->steel);
    site_add_box(foot, vec3_of(plan->run, -half, plan->height - SLAB),
                 vec3_of(plan->run + landing, 3 * half, plan->height), plan->floor);
}

/* A door's frame and a cabinet on the floor, and a radiator on the half landing. */
static void add_fittings(site *floor, const stairs *plan)
{
    const material paint = site_paint(floor, LABEL_OTHER_OBJECT, 0.2, 0.7);
    const double back = ROUNDING - plan->lobby, front = ROUNDING + plan->run + plan->landing;
    const double right = -plan->width / 2, door = site_draw(floor, right + 0.2, plan->width - 0.6);
    for (int jamb = 0; jamb < 2; jamb++)
        site_add_box(floor, vec3_of(back, door + jamb, 0),
                     vec3_of(back + 0.08, door + jamb + 0.1, 2.1), paint);
    site_add_box(floor, vec3_of(back, door, 2.1), vec3_of(back + 0.08, door + 1.1, 2.2), paint);
    const double cabinet = back + site_draw(floor, 0.2, 0.6), radiator = site_draw(floor, 0, 0.8);
    site_add_box(floor, vec3_of(cabinet, right, 0.8), vec3_of(cabinet + 0.6, right + 0.2, 1.7),
                 paint);
    site_add_box(floor, vec3_of(front - 0.12, radiator, plan->height + 0.15),
                 vec3_of(front, radiator + 1, plan->height + 0.8), paint);
}

static void lay_out_stairwell(site *world, vec3 viewer, double reach)
{
    (void)reach;
    const stairs plan = draw_stairs(world);
    site_add_plane(world, 2, 0, plan.floor);
    site_add_plane(world, 0, ROUNDING - plan.lobby, plan.wall);
    site_add_plane(world, 0, ROUNDING + plan.run + plan.landing, plan.wall);
    site_add_plane(world, 1, -plan.width / 2, plan.wall);
    site_add_plane(world, 1, 1.5 * plan.width, plan.wall);

    /* The flights leave no well between them, so no ray gets past two floors. */
    const int64_t here = (int64_t)floor(viewer.z / (2 * plan.height));
    for (int64_t storey = MAX(here - 2, 0); storey <= here + 2; storey++) {
        site alike = *world;
        site level = site_within(&alike, vec3_of(0, 0, (double)storey * 2 * plan.height), 0);
        site up = site_within(&level, vec3_of(ROUNDING, 0, 0), 0);
        site back =
            site_within(&level, vec3_of(ROUNDING + plan.run, plan.width, plan.height), M_PI);
        add_flight(&up, &plan, plan.landing);
        add_flight(&back, &plan, plan.lobby);
        add_fittings(&level, &plan);
    }
}

static lr_status plan_climb(drive *path, site *world)
{
    const stairs plan = draw_stairs(world);
    const double top = ROUNDING + plan.run, turn = top + plan.landing / 2;
    const double y = plan.width, z = plan.height;
    const vec3 corners[] = {
        {{ROUNDING, 0, 0}},      {{top, 0, z}},           {{turn, 0, z}},
        {{turn, y, z}},          {{top, y, z}},           {{ROUNDING, y, 2 * z}},
        {{-ROUNDING, y, 2 * z}}, {{-ROUNDING, 0, 2 * z}}, {{0, 0, 2 * z}}};
    path->lap.rounding = ROUNDING;
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        TRY(circuit_add(&path->lap, corners[i]));
    return LR_OK;
}

const scenario STAIRWELL = {
    .name = "stairwell",
    .lay_out = lay_out_stairwell,
    .plan_drive = plan_climb,
    .usual_shapes = 320,
    .max_sensor_height = 2.2,
    .speed = 0.7,
    .route = {.wavelength = 12, .weave = 0.1, .tilt = 0.01, .heave = 0.01},
};
