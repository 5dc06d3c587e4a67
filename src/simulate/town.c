/* An endless town of blocks between cambered streets. Each block follows from the seed and its
 * place alone, so only what is in sight is laid out. */
#include "simulate/scenario.h"
#include "simulate/street.h"

#define OVERLAP 0.01 /* of the road's slabs, so that no ray slips between them */

typedef struct town {
    street_grid grid;
    material asphalt;
    vec3 viewer;
    double reach;
} town;

static double distance_to_rectangle(const site *place, vec3 point, double length, double near,
                                    double far)
{
    const rigid T_site_world = rigid_inverse(&place->T_world_site);
    const vec3 at = rigid_apply(&T_site_world, point);
    return hypot(MAX(MAX(-at.x, at.x - length), 0), MAX(MAX(near - at.y, at.y - far), 0));
}

/* The half of a street from its middle to `kerb`, and on to the middle of each junction. */
static void add_half_road(site *kerb, const town *plan, double length)
{
    const double half = TOWN_ROAD_HALF_WIDTH, camber = plan->grid.camber, thickness = 0.5;
    rigid slab = {so3_exp(vec3_of(-atan(camber), 0, 0)), vec3_of(length / 2, 0, 0)};
    slab.translation = rigid_apply(&slab, vec3_of(0, 0, -thickness / 2));
    site_add(kerb, SHAPE_BOX, &slab,
             vec3_of(length / 2 + half + OVERLAP, half * hypot(1, camber), thickness / 2),
             plan->asphalt);
}

static void build_block(const site *world, const town *plan, int64_t i, int64_t j)
{
    const street_grid *grid = &plan->grid;
    const double half = TOWN_ROAD_HALF_WIDTH;
    const vec3 corner = vec3_of(street_grid_line(grid, 0, i) + half,
                                street_grid_line(grid, 1, j) + half, -grid->camber * half);
    const double x = street_grid_line(grid, 0, i + 1) - half - corner.x;
    const double y = street_grid_line(grid, 1, j + 1) - half - corner.y;
    site own = *world;
    if (grid->jitter > 0)
        own.random = random_start(random_start(own.random.state, (uint64_t)i).state, (uint64_t)j);
    site block = site_within(&own, corner, 0);
    if (distance_to_rectangle(&block, plan->viewer, x, 0, y) > plan->reach + 2 * half)
        return;

    frontage front = frontage_draw(&block, x);
    const vec3 corners[] = {{{0, 0, 0}}, {{x, 0, 0}}, {{x, y, 0}}, {{0, y, 0}}};
    for (int side = 0; side < 4; side++) {
        site kerb = site_within(&block, corners[side], side * M_PI / 2);
        front.length = side % 2 ? y : x;
        add_half_road(&kerb, plan, front.length);
        if (distance_to_rectangle(&kerb, plan->viewer, front.length, 0, MAX_FRONTAGE_DEPTH) <
            plan->reach + FRONTAGE_OVERHANG)
            line_frontage(&kerb, &front);
    }
    front.length = x;
    pave_block(&block, &block.random, &front, y);
}

static void lay_out_blocks(site *world, bool is_regular, vec3 viewer, double reach)
{
    town plan = {street_grid_plan(&world->random, is_regular, world->scene->options.camber),
                 .viewer = viewer, .reach = reach};
    plan.asphalt = site_paint(world, LABEL_ROAD, 0.15, 0.25);
    const int64_t i = street_grid_index(&plan.grid, 0, viewer.x);
    const int64_t j = street_grid_index(&plan.grid, 1, viewer.y);
    const int rings = (int)ceil((reach + plan.grid.jitter) / plan.grid.spacing + 0.5);
    /* From the nearest junction outwards: a shape that is already hidden costs little to cast. */
    for (int ring = 1; ring <= rings; ring++)
        for (int a = -ring; a < ring; a++)
            for (int b = -ring; b < ring; b++)
                if (MIN(a, b) == -ring || MAX(a, b) == ring - 1)
                    build_block(world, &plan, i + a, j + b);
}

static void lay_out_town(site *world, vec3 viewer, double reach)
{
    lay_out_blocks(world, false, viewer, reach);
}

static void lay_out_uniform_town(site *world, vec3 viewer, double reach)
{
    lay_out_blocks(world, true, viewer, reach);
}

static lr_status plan_tour(drive *path, site *world, bool is_regular)
{
    const scene_options *options = &world->scene->options;
    path->streets = street_grid_plan(&world->random, is_regular, options->camber);
    return street_grid_tour(&path->streets, options->town_blocks, &path->lap);
}

static lr_status plan_town(drive *path, site *world)
{
    return plan_tour(path, world, false);
}

static lr_status plan_uniform_town(drive *path, site *world)
{
    return plan_tour(path, world, true);
}

/* Pedestrians on the pavements of the streets along x. */
static void add_town_traffic(site *world, const traffic_query *now)
{
    const street_grid *grid = now->streets;
    const int64_t here = street_grid_index(grid, 1, now->viewer.y);
    const int either_way = (int)ceil(now->reach / grid->spacing) + 1;
    const double pavement = MIN_KERB_HEIGHT - grid->camber * TOWN_ROAD_HALF_WIDTH;
    for (int64_t j = here - either_way; j <= here + either_way; j++) {
        site own = {world->scene, world->T_world_site,
                    random_start(world->random.state, (uint64_t)j)};
        site middle = site_within(&own, vec3_of(0, street_grid_line(grid, 1, j), pavement), 0);
        add_pedestrians(&middle, now, TOWN_ROAD_HALF_WIDTH + 1.4);
    }
}

#define TOWN_SCENARIO(title, layout, tour)                                                         \
    {                                                                                              \
        .name = (title), .lay_out = (layout), .add_traffic = add_town_traffic,                     \
        .plan_drive = (tour), .usual_shapes = 12288, .max_sensor_height = 100, .speed = 8,         \
        .route = {                                                                                 \
            .wavelength = 60,                                                                      \
            .weave = 0.4,                                                                          \
            .tilt = 0.01,                                                                          \
            .heave = 0.02                                                                          \
        }                                                                                          \
    }

const scenario TOWN = TOWN_SCENARIO("town", lay_out_town, plan_town);
const scenario UNIFORM_TOWN =
    TOWN_SCENARIO("uniform-town", lay_out_uniform_town, plan_uniform_town);
