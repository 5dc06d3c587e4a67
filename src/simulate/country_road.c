/* Endless level roads along x, between ditches, on an embankment or between banks. The ground is a
 * cross-section of straight pieces, each drawn out along x. */
#include "simulate/props.h"
#include "simulate/scenario.h"

#define FIELD_WIDTH 1000.0
#define SECTION_LENGTH 30.0
#define OVERLAP 1e-6 /* of the pieces, so that no ray slips between them */

/* A smooth bank reaches its slope in this many pieces, half a metre each. */
enum { EASING_PIECES = 6, MAX_PIECES = 2 * EASING_PIECES + 4, PLANTS_A_SECTION = 5 };

typedef enum roadside { DITCH, FALLING_BANK, RISING_BANK } roadside;

/* One side, from the middle of the road outwards along y. The first piece is the road. */
typedef struct cross_section {
    vec3 points[MAX_PIECES + 1];
    int pieces;
} cross_section;

static void extend(cross_section *ground, double width, double slope)
{
    const vec3 last = ground->points[ground->pieces++];
    ground->points[ground->pieces] = vec3_of(0, last.y + width, last.z + width * tan(slope));
}

static void extend_by_bank(cross_section *ground, double width, double slope)
{
    for (int i = 1; i < EASING_PIECES; i++)
        extend(ground, 0.5, slope * i / EASING_PIECES);
    extend(ground, width, slope);
    for (int i = EASING_PIECES - 1; i > 0; i--)
        extend(ground, 0.5, slope * i / EASING_PIECES);
}

static cross_section draw_side(site *side, roadside kind, double road_width, double slope)
{
    cross_section ground = {0};
    extend(&ground, road_width / 2, 0);
    extend(&ground, site_draw(side, 0.2, 0.8), 0);
    if (kind == DITCH) {
        const double run = site_draw(side, 0.5, 1.2) / tan(slope);
        extend(&ground, run, -slope);
        extend(&ground, site_draw(side, 0.3, 0.8), 0);
        extend(&ground, run * site_draw(side, 0.7, 1.1), slope);
    } else if (kind == FALLING_BANK) {
        extend_by_bank(&ground, site_draw(side, 1, 5), -slope);
    } else {
        extend_by_bank(&ground, site_draw(side, 6, 16), slope);
    }
    extend(&ground, FIELD_WIDTH, 0);
    return ground;
}

static void add_piece(site *side, vec3 from, vec3 to, material surface)
{
    const vec3 across = vec3_sub(to, from);
    const rigid frame = {rotation_from_roll_pitch_yaw(atan2(across.z, across.y), 0, 0),
                         vec3_scale(vec3_add(from, to), 0.5)};
    site_add(side, SHAPE_BOX, &frame, vec3_of(INFINITY, vec3_norm(across) / 2 + OVERLAP, OVERLAP),
             surface);
}

static double height_at(const cross_section *ground, double y)
{
    const vec3 *from = ground->points;
    while (from[1].y < y)
        from++;
    return from->z + (y - from->y) * (from[1].z - from->z) / (from[1].y - from->y);
}

/* A sign on the verge, and trees and bushes farther out. */
static void plant_section(site *section, const cross_section *ground, double start)
{
    for (int i = 0; i <= PLANTS_A_SECTION; i++) {
        const double x = start + site_draw(section, 0, SECTION_LENGTH);
        const double y = ground->points[2].y + (i == 0 ? 0 : site_draw(section, 4, 35));
        site spot = site_within(section, vec3_of(x, y, height_at(ground, y) - 0.1), 0);
        if (i == 0)
            add_sign(&spot);
        else if (site_chance(section, 0.5))
            add_tree(&spot);
        else
            add_bush(&spot);
    }
}

static void lay_out_road(site *world, roadside kind, vec3 viewer, double reach)
{
    const scene_options *options = &world->scene->options;
    const double any_width = site_draw(world, 3, 8), any_slope = site_draw(world, 15, 30) * DEGREE;
    const material asphalt = site_paint(world, LABEL_ROAD, 0.15, 0.25);
    const material grass = site_paint(world, LABEL_TERRAIN, 0.35, 0.5);
    for (int way = 1; way >= -1; way -= 2) {
        /* Only zeros and ones, so that the ground is exactly the same all along. */
        site side = site_within(world, vec3_of(0, 0, 0), 0);
        side.T_world_site.rotation.at[0][0] = side.T_world_site.rotation.at[1][1] = way;
        const cross_section ground =
            draw_side(&side, kind, options->road_width > 0 ? options->road_width : any_width,
                      options->slope > 0 ? options->slope : any_slope);
        for (int i = 0; i < ground.pieces; i++)
            add_piece(&side, ground.points[i], ground.points[i + 1], i == 0 ? asphalt : grass);

        const int64_t here = (int64_t)floor(way * viewer.x / SECTION_LENGTH);
        const int either_way = (int)ceil(reach / SECTION_LENGTH) + 1;
        for (int64_t index = here - either_way; index <= here + either_way; index++) {
            site section = side;
            section.random = random_start(side.random.state, (uint64_t)index);
            plant_section(&section, &ground, (double)index * SECTION_LENGTH);
        }
    }
}

static void lay_out_ditches(site *world, vec3 viewer, double reach)
{
    lay_out_road(world, DITCH, viewer, reach);
}

static void lay_out_embankment(site *world, vec3 viewer, double reach)
{
    lay_out_road(world, FALLING_BANK, viewer, reach);
}

static void lay_out_banks(site *world, vec3 viewer, double reach)
{
    lay_out_road(world, RISING_BANK, viewer, reach);
}

#define COUNTRY_SCENARIO(title, layout)                                                            \
    {                                                                                              \
        .name = (title), .lay_out = (layout), .usual_shapes = 640, .max_sensor_height = 100,       \
        .speed = 10, .route = {                                                                    \
            .wavelength = 60,                                                                      \
            .weave = 0.4,                                                                          \
            .tilt = 0.01,                                                                          \
            .heave = 0.02                                                                          \
        }                                                                                          \
    }

const scenario DITCHES = COUNTRY_SCENARIO("ditches", lay_out_ditches);
const scenario EMBANKMENT = COUNTRY_SCENARIO("embankment", lay_out_embankment);
const scenario BANKS = COUNTRY_SCENARIO("banks", lay_out_banks);
