/* An endless street along x. Each block follows from the seed and its index alone, so only those in
 * sight are laid out. */
#include "simulate/street.h"

#include "simulate/props.h"
#include "simulate/scenario.h"

/* Block i starts within BLOCK_JITTER of i * BLOCK_LENGTH, in the street's own frame. */
#define BLOCK_LENGTH 70.0
#define BLOCK_JITTER 17.0
#define BLOCK_DEPTH 80.0

#define MAX_GARDEN_DEPTH 7.0

static void park_cars(site *kerb, const frontage *front)
{
    const double occupancy = site_draw(kerb, 0.1, 0.9);
    double x = site_draw(kerb, 1, 6);
    while (x < front->length - 6) {
        const double length = site_draw(kerb, 3.6, 5.3);
        if (site_chance(kerb, occupancy)) {
            const double y = -MAX_CAR_WIDTH / 2 - site_draw(kerb, 0.1, 0.3);
            const double yaw = site_draw(kerb, -0.03, 0.03);
            site bay = site_within(kerb, vec3_of(x, y, 0), yaw);
            add_car(&bay, length);
        }
        x += length + site_draw(kerb, 0.6, 3.5);
    }
}

static void furnish_pavement(site *kerb, const frontage *front)
{
    const double tree_share = site_draw(kerb, 0.1, 0.7);
    double x = site_draw(kerb, 1, 8);
    while (x < front->length - 1) {
        const double y = site_draw(kerb, 0.4, 0.9);
        site spot = site_within(kerb, vec3_of(x, y, front->kerb_height), 0);
        if (site_chance(kerb, tree_share))
            add_tree(&spot);
        else if (site_chance(kerb, 0.5))
            add_lamp(&spot);
        else if (site_chance(kerb, 0.6))
            add_sign(&spot);
        else
            add_bin(&spot);
        x += site_draw(kerb, 4, 16);
    }
}

static void plant(site *plot, double width, double depth, int count)
{
    for (int i = 0; i < count; i++) {
        const double x = site_draw(plot, 1, width - 1), y = site_draw(plot, 1.2, depth);
        site spot = site_within(plot, vec3_of(x, y, 0), 0);
        if (site_chance(plot, 0.4))
            add_tree(&spot);
        else
            add_bush(&spot);
    }
}

/* A green, a house behind a garden, or a house at the pavement. */
static void develop_plot(site *plot, double width)
{
    if (site_chance(plot, 0.15)) {
        plant(plot, width, MAX_GARDEN_DEPTH + MAX_BUILDING_DEPTH, 6);
        return;
    }
    double setback = site_draw(plot, 0, 1.5);
    if (site_chance(plot, 0.45)) {
        setback = site_draw(plot, 3, MAX_GARDEN_DEPTH);
        add_boundary(plot, width - site_draw(plot, 1, 3));
        plant(plot, width, setback - 1, 2);
    }
    const double yaw = site_draw(plot, -0.05, 0.05);
    site house = site_within(plot, vec3_of(0, setback, 0), yaw);
    add_building(&house, width);
}

static void develop_plots(site *kerb, const frontage *front)
{
    const double narrowest = 7, end = front->length - front->pavement_width;
    double x = front->pavement_width;
    while (x < end - narrowest) {
        double width = site_draw(kerb, narrowest, 22);
        if (x + width > end - narrowest)
            width = end - x;
        site plot = site_within(kerb, vec3_of(x, front->pavement_width, front->kerb_height), 0);
        develop_plot(&plot, width);
        x += width + (site_chance(kerb, 0.45) ? site_draw(kerb, 1.5, 7) : 0);
    }
}

frontage frontage_draw(site *place, double length)
{
    frontage front = {.length = length};
    front.kerb_height = site_draw(place, MIN_KERB_HEIGHT, 0.16);
    front.pavement_width = site_draw(place, 1.8, 4);
    return front;
}

void pave_block(site *kerb, random_stream *random, const frontage *front, double depth)
{
    /* The terrain lies a little above the paving that surrounds it. */
    const double paved = front->pavement_width;
    site_add_box(kerb, vec3_of(0, 0, -1), vec3_of(front->length, depth, front->kerb_height),
                 (material){LABEL_PAVEMENT, random_uniform(random, 0.25, 0.35), 0});
    site_add_box(kerb, vec3_of(paved, paved, -1),
                 vec3_of(front->length - paved, depth - paved, front->kerb_height + 0.03),
                 (material){LABEL_TERRAIN, random_uniform(random, 0.35, 0.5), 0});
}

void line_frontage(site *kerb, const frontage *front)
{
    park_cars(kerb, front);
    furnish_pavement(kerb, front);
    develop_plots(kerb, front);
}

/* Lines a cross street, behind the corner house. `kerb` is the main street's. */
static void line_cross_street(site *kerb, frontage front, double x, double yaw)
{
    const double start = front.pavement_width + MAX_GARDEN_DEPTH + MAX_BUILDING_DEPTH;
    front.length = BLOCK_DEPTH - start;
    site side = site_within(kerb, vec3_of(x, yaw < 0 ? BLOCK_DEPTH : start, 0), yaw);
    line_frontage(&side, &front);
}

/* One side of a block. `cross_streets` has the width of the road that it leaves free at its first
 * and its last end; 0 where there is none. */
static void build_side(site *edge, double length, const double cross_streets[2])
{
    site kerb = site_within(edge, vec3_of(cross_streets[0], 0, 0), 0);
    const frontage front = frontage_draw(edge, length - cross_streets[0] - cross_streets[1]);
    line_frontage(&kerb, &front);
    if (cross_streets[0] > 0)
        line_cross_street(&kerb, front, 0, -M_PI / 2);
    if (cross_streets[1] > 0)
        line_cross_street(&kerb, front, front.length, M_PI / 2);
    pave_block(&kerb, &edge->random, &front, BLOCK_DEPTH);
}

/* Where two blocks meet. */
typedef struct junction {
    double x;
    double left, right;   /* half the width of the cross street on that side; 0 for none */
    random_stream random; /* for the block that starts here */
} junction;

static junction find_junction(uint64_t seed, int64_t index)
{
    junction joint = {.random = random_start(seed, (uint64_t)index)};
    joint.x = (double)index * BLOCK_LENGTH;
    joint.x += random_uniform(&joint.random, -BLOCK_JITTER, BLOCK_JITTER);
    const double half_width = random_uniform(&joint.random, 3.5, 6);
    joint.left = random_uniform(&joint.random, 0, 1) < 0.55 ? half_width : 0;
    joint.right = random_uniform(&joint.random, 0, 1) < 0.55 ? half_width : 0;
    return joint;
}

static void build_block(const site *frame, const street *road, int64_t index)
{
    const junction from = find_junction(road->seed, index),
                   to = find_junction(road->seed, index + 1);
    site block = {frame->scene, frame->T_world_site, from.random};
    const double left_y = road->left_kerb + site_draw(&block, 0, 1.5);
    const double right_y = -road->right_kerb - site_draw(&block, 0, 1.5);
    site left = site_within(&block, vec3_of(from.x, left_y, 0), 0);
    site right = site_within(&block, vec3_of(to.x, right_y, 0), M_PI);
    build_side(&left, to.x - from.x, (const double[]){from.left, to.left});
    build_side(&right, to.x - from.x, (const double[]){to.right, from.right});
}

static int64_t block_near(double x)
{
    return (int64_t)floor(x / BLOCK_LENGTH);
}

street street_plan(site *world)
{
    street road = {.seed = random_bits(&world->random)};
    road.left_kerb = site_draw(world, 5, 9);
    road.right_kerb = site_draw(world, 4.5, 6);
    site_add_plane(world, 2, 0, site_paint(world, LABEL_ROAD, 0.15, 0.25));
    return road;
}

double street_first_junction(const street *road)
{
    return find_junction(road->seed, 0).x;
}

void street_build(site *world, const street *road, block_range blocks, vec3 viewer, double reach)
{
    const site frame = site_within(world, vec3_of(blocks.shift, 0, 0), 0);
    const double x = viewer.x - blocks.shift, margin = reach + BLOCK_JITTER + FRONTAGE_OVERHANG;
    const int64_t first = MAX(blocks.first, block_near(x - margin));
    const int64_t last = MIN(blocks.last, block_near(x + margin));

    /* From the viewer outwards: a shape that is already hidden costs little to cast. */
    const int64_t here = block_near(x);
    for (int64_t index = MAX(here, first); index <= last; index++)
        build_block(&frame, road, index);
    for (int64_t index = MIN(here - 1, last); index >= first; index--)
        build_block(&frame, road, index);
}

static void lay_out_street(site *world, vec3 viewer, double reach)
{
    const street road = street_plan(world);
    /* Shifted, or every seed's drive would start at a junction. */
    const block_range all = {site_draw(world, 0, BLOCK_LENGTH), INT64_MIN, INT64_MAX};
    street_build(world, &road, all, viewer, reach);
}

const scenario STREET = {
    .name = "street",
    .lay_out = lay_out_street,
    .add_traffic = add_road_traffic,
    .usual_shapes = 4096,
    .max_sensor_height = 100,
    .speed = 10,
    .route = ROAD_ROUTE,
};
