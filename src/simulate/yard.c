/* A yard for calibration. Houses surround it, clutter stands in it, and a lane along x runs through
 * it, past one pole that has room around it. */
#include "simulate/props.h"
#include "simulate/scenario.h"

#define FIRST_X (-18.0)
#define LAST_X 30.0
#define GATE_HALF_WIDTH 4.0
#define POLE_HEIGHT 5.0

/* Clutter stands one to a plot, and reaches no farther than half a plot from its middle. */
#define PLOT 6.0

/* Uneven ground is a field of overlapping humps, with hollows between them. */
#define HUMP_SPACING 6.0
#define MAX_HOLLOW_DEPTH 0.45

typedef enum yard_kind { WITH_POLE, POLELESS, UNEVEN } yard_kind;

/* What might be taken for the pole: a bollard, a railing, a leaning pipe or a tree. */
static void add_thin_thing(site *place, int which)
{
    const material steel = site_paint(place, LABEL_OTHER_OBJECT, 0.3, 0.5);
    if (which == 0) {
        site_add_post(place, vec3_of(0, 0, 0), 0.08, site_draw(place, 0.6, 1), steel);
    } else if (which == 1) {
        for (int post = -2; post <= 2; post++)
            site_add_post(place, vec3_of(0.6 * post, 0, 0), 0.03, 1.6, steel);
        site_add_box(place, vec3_of(-1.2, -0.02, 1.55), vec3_of(1.2, 0.02, 1.6), steel);
    } else if (which == 2) {
        const double lean = site_draw(place, 0.2, 0.5), half = site_draw(place, 1.2, 2);
        const rigid pipe = {so3_exp(vec3_of(0, lean, 0)), vec3_of(0, 0, half * cos(lean))};
        site_add(place, SHAPE_CYLINDER, &pipe, vec3_of(0.06, 0.06, half), steel);
    } else {
        add_tree(place);
    }
}

static void add_clutter(site *place, yard_kind kind)
{
    const double choice = site_draw(place, 0, 1);
    if (choice < 0.2) {
        site rear = site_within(place, vec3_of(-2.1, 0, 0), 0);
        add_car(&rear, 4.2);
    } else if (choice < 0.35) {
        add_bush(place);
    } else if (choice < 0.55) {
        add_crate(place);
    } else if (choice < 0.8 && kind != POLELESS) {
        add_thin_thing(place, (int)site_draw(place, 0, 4));
    }
}

/* Two rows of plots from `nearest` outwards on one side, where `side` is 1 or -1, and houses. */
static void build_side(site *ground, yard_kind kind, double side, double nearest)
{
    const int plots = (int)((LAST_X - FIRST_X) / PLOT);
    for (int i = 0; i < 2 * plots; i++) {
        const int along = i / 2, row = i % 2;
        const double x = FIRST_X + (along + site_draw(ground, 0.4, 0.6)) * PLOT;
        const double y = nearest + (row + site_draw(ground, 0.4, 0.6)) * PLOT;
        const double yaw = site_draw(ground, -M_PI, M_PI);
        site plot = site_within(ground, vec3_of(x, side * y, 0), yaw);
        add_clutter(&plot, kind);
    }
    const double far = nearest + 2 * PLOT, askew = site_draw(ground, -0.05, 0.05);
    site front = site_within(ground, vec3_of(side > 0 ? FIRST_X : LAST_X, side * (far + 2), 0),
                             askew + (side > 0 ? 0 : M_PI));
    add_building(&front, LAST_X - FIRST_X);

    const double from = side > 0 ? GATE_HALF_WIDTH : -far, to = side > 0 ? far : -GATE_HALF_WIDTH;
    const double ends[] = {FIRST_X - 0.3, LAST_X};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        const double height = site_draw(ground, 2, 4);
        site_add_box(ground, vec3_of(ends[i], from, 0), vec3_of(ends[i] + 0.3, to, height),
                     site_paint(ground, LABEL_FENCE, 0.2, 0.5));
    }
}

/* No hump rises above z = 0, so that the lowest sensor stays clear of them. */
static void add_humps(site *field)
{
    enum { EITHER_WAY = 6 };
    const material earth = site_paint(field, LABEL_TERRAIN, 0.3, 0.5);
    for (int i = -EITHER_WAY; i <= EITHER_WAY; i++) {
        for (int k = -EITHER_WAY / 2; k <= EITHER_WAY / 2; k++) {
            const double x = (i + 1 + site_draw(field, -0.3, 0.3)) * HUMP_SPACING;
            const double y = (k + site_draw(field, -0.3, 0.3)) * HUMP_SPACING;
            const double radius = site_draw(field, 0.9, 1.3) * HUMP_SPACING;
            const double top = site_draw(field, -0.2, 0);
            site_add_ellipsoid(field, vec3_of(x, y, top - 1), vec3_of(radius, radius, 1), earth);
        }
    }
}

static void lay_out(site *world, yard_kind kind)
{
    site ground = site_within(world, vec3_of(0, 0, kind == UNEVEN ? -MAX_HOLLOW_DEPTH : 0), 0);
    site_add_plane(&ground, 2, 0, site_paint(&ground, LABEL_ROAD, 0.15, 0.25));
    const double side = site_chance(&ground, 0.5) ? 1 : -1;
    const double x = site_draw(&ground, 4, 6), aside = site_draw(&ground, 4, 6);
    const double radius = site_draw(&ground, 0.06, 0.15);
    const material steel = site_paint(&ground, LABEL_POLE, 0.3, 0.5);
    if (kind != POLELESS)
        site_add_post(&ground, vec3_of(x, side * aside, 0), radius, POLE_HEIGHT, steel);
    build_side(&ground, kind, side, aside + 2);
    build_side(&ground, kind, -side, 3.5);
    if (kind == UNEVEN)
        add_humps(world);
}

static void lay_out_yard(site *world, vec3 viewer, double reach)
{
    (void)viewer;
    (void)reach;
    lay_out(world, WITH_POLE);
}

static void lay_out_poleless_yard(site *world, vec3 viewer, double reach)
{
    (void)viewer;
    (void)reach;
    lay_out(world, POLELESS);
}

static void lay_out_uneven_yard(site *world, vec3 viewer, double reach)
{
    (void)viewer;
    (void)reach;
    lay_out(world, UNEVEN);
}

static void add_yard_traffic(site *world, const traffic_query *now)
{
    add_pedestrians(world, now, 2.5);
}

#define YARD_SCENARIO(its_name, layout, most_tilt, most_heave)                                     \
    {                                                                                              \
        .name = (its_name), .lay_out = (layout), .add_traffic = add_yard_traffic,                  \
        .usual_shapes = 512, .max_sensor_height = 100, .speed = 2, .route = {                      \
            .wavelength = 12,                                                                      \
            .tilt = (most_tilt),                                                                   \
            .heave = (most_heave)                                                                  \
        }                                                                                          \
    }

const scenario YARD = YARD_SCENARIO("yard", lay_out_yard, 0.002, 0.002);
const scenario POLELESS_YARD = YARD_SCENARIO("poleless-yard", lay_out_poleless_yard, 0.002, 0.002);
const scenario UNEVEN_YARD = YARD_SCENARIO("uneven-yard", lay_out_uneven_yard, 0.04, 0.03);
