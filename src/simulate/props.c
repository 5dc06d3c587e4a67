#include "simulate/props.h"

static const vec3 FOOT = {{0, 0, 0}};

static material foliage(site *place, double free_path)
{
    return (material){LABEL_VEGETATION, site_draw(place, 0.3, 0.5), free_path};
}

static void add_wheels(site *place, double length, double half_width)
{
    const material rubber = {LABEL_CAR, 0.05, 0};
    const double radius = 0.32, track = half_width - 0.1;
    for (int i = 0; i < 4; i++) {
        const rigid hub =
            frame_along(1, vec3_of(i & 1 ? 0.85 : length - 0.85, i & 2 ? track : -track, radius));
        site_add(place, SHAPE_CYLINDER, &hub, vec3_of(radius, radius, 0.11), rubber);
    }
}

void add_car(site *place, double length)
{
    const material paint = site_paint(place, LABEL_CAR, 0.05, 0.6);
    const double half = site_draw(place, 1.65, MAX_CAR_WIDTH - 0.05) / 2;
    const double waist = site_draw(place, 0.8, 1), bonnet = length - site_draw(place, 0.8, 1.2);
    site_add_box(place, vec3_of(0, -half, 0.25), vec3_of(length, half, waist), paint);
    if (length > 5) {
        const double roof = site_draw(place, 1.9, 2.6);
        site_add_box(place, vec3_of(0, -half, waist), vec3_of(bonnet, half, roof), paint);
    } else {
        const double cabin = site_draw(place, 0.55, 0.7);
        site_add_ellipsoid(place, vec3_of(bonnet / 2 + 0.1, 0, waist),
                           vec3_of(bonnet / 2, half - 0.05, cabin), paint);
    }
    add_wheels(place, length, half);
}

void add_building(site *place, double width)
{
    const material wall = site_paint(place, LABEL_BUILDING, 0.2, 0.6);
    const double depth = site_draw(place, 8, MAX_BUILDING_DEPTH), height = site_draw(place, 5, 20);
    const double recess = site_draw(place, 0.2, 1.2), lintel = site_draw(place, 2.3, 3.4);
    const double sill = site_draw(place, 0.6, 1.1);
    site_add_box(place, vec3_of(0, 0, lintel), vec3_of(width, recess, height), wall);

    /* The ground floor's front is a row of piers, with a door or a window between each two. */
    double x = 0;
    while (x < width) {
        double pier_end = x + site_draw(place, 0.8, 4);
        if (pier_end > width - 3.5)
            pier_end = width;
        site_add_box(place, vec3_of(x, 0, 0), vec3_of(pier_end, recess, lintel), wall);
        x = pier_end + site_draw(place, 1, 3);
        if (x < width && site_chance(place, 0.6))
            site_add_box(place, vec3_of(pier_end, 0, 0), vec3_of(x, recess, sill), wall);
    }
    site_add_box(place, vec3_of(0, recess, 0), vec3_of(width, depth, height), wall);
}

void add_boundary(site *place, double length)
{
    const double height = site_draw(place, 0.5, 1.5);
    if (site_chance(place, 0.5))
        site_add_box(place, FOOT, vec3_of(length, 0.8, height), foliage(place, 0.12));
    else
        site_add_box(place, FOOT, vec3_of(length, 0.2, height),
                     site_paint(place, LABEL_FENCE, 0.2, 0.5));
}

void add_tree(site *place)
{
    const double stem = site_draw(place, 2, 3), girth = site_draw(place, 0.1, 0.3);
    const double spread = site_draw(place, 1.2, 2.2), rise = site_draw(place, 1.3, 2.8);
    const material leaves = foliage(place, 0.9);
    site_add_post(place, FOOT, girth, stem + rise, site_paint(place, LABEL_TRUNK, 0.2, 0.4));
    for (int bough = 0; bough < 3; bough++) {
        const double x = site_draw(place, -0.5, 0.5), y = site_draw(place, -0.5, 0.5);
        const double z = stem + rise * site_draw(place, 0.9, 1.4);
        site_add_ellipsoid(place, vec3_of(x * spread, y * spread, z), vec3_of(spread, spread, rise),
                           leaves);
    }
}

void add_bush(site *place)
{
    const double x = site_draw(place, 0.6, 1.6), y = site_draw(place, 0.6, 1.2);
    const double z = site_draw(place, 0.5, 1.3);
    site_add_ellipsoid(place, vec3_of(0, 0, 0.7 * z), vec3_of(x, y, z), foliage(place, 0.25));
}

void add_lamp(site *place)
{
    const material steel = site_paint(place, LABEL_POLE, 0.3, 0.5);
    const double radius = site_draw(place, 0.06, 0.12), height = site_draw(place, 5, 9);
    site_add_post(place, FOOT, radius, height, steel);
    site_add_box(place, vec3_of(-0.1, -1.5, height), vec3_of(0.1, 0.1, height + 0.15), steel);
}

void add_sign(site *place)
{
    const double top = site_draw(place, 2.4, 3.2), half = site_draw(place, 0.25, 0.4);
    site_add_post(place, FOOT, 0.04, top, site_paint(place, LABEL_POLE, 0.3, 0.5));
    site_add_box(place, vec3_of(-0.07, -half, top - 2 * half), vec3_of(-0.04, half, top),
                 site_paint(place, LABEL_TRAFFIC_SIGN, 0.9, 1));
}

void add_bin(site *place)
{
    const double half = site_draw(place, 0.25, 0.6), height = site_draw(place, 0.9, 1.4);
    site_add_box(place, vec3_of(-half, -0.25, 0), vec3_of(half, 0.25, height),
                 site_paint(place, LABEL_OTHER_OBJECT, 0.1, 0.5));
}

void add_crate(site *place)
{
    const double x = site_draw(place, 0.3, 0.7), y = site_draw(place, 0.3, 0.7);
    const double height = site_draw(place, 0.5, 2);
    site_add_box(place, vec3_of(-x, -y, 0), vec3_of(x, y, height),
                 site_paint(place, LABEL_OTHER_OBJECT, 0.2, 0.7));
}

void add_table(site *place)
{
    const material wood = site_paint(place, LABEL_OTHER_OBJECT, 0.2, 0.7);
    const double x = site_draw(place, 0.6, 0.85), y = site_draw(place, 0.35, 0.5);
    site_add_box(place, vec3_of(-x, -y, 0.71), vec3_of(x, y, 0.75), wood);
    for (int leg = 0; leg < 4; leg++)
        site_add_post(place, vec3_of(leg & 1 ? x - 0.1 : 0.1 - x, leg & 2 ? y - 0.1 : 0.1 - y, 0),
                      0.03, 0.71, wood);
}

upright_box car_bounds(const shape parts[CAR_SHAPES])
{
    const rigid *T_world_body = &parts->T_world_shape;
    const rigid T_body_world = rigid_inverse(T_world_body);
    vec3 low = FOOT, high = FOOT;
    for (int i = 0; i < CAR_SHAPES; i++) {
        const rigid part = rigid_compose(&T_body_world, &parts[i].T_world_shape);
        for (int axis = 0; axis < 3; axis++) {
            double half = 0;
            for (int k = 0; k < 3; k++)
                half += fabs(part.rotation.at[axis][k]) * parts[i].half_size.at[k];
            low.at[axis] = MIN(low.at[axis], part.translation.at[axis] - half);
            high.at[axis] = MAX(high.at[axis], part.translation.at[axis] + half);
        }
    }
    return (upright_box){rigid_apply(T_world_body, vec3_scale(vec3_add(low, high), 0.5)),
                         vec3_sub(high, low),
                         atan2(T_world_body->rotation.at[1][0], T_world_body->rotation.at[0][0])};
}
