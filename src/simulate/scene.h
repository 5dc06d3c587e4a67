/* A list of shapes, and the means to lay one out. */
#ifndef SIMULATE_SCENE_H
#define SIMULATE_SCENE_H

#include "base/random.h"
#include "simulate/shape.h"

/* What the user may choose of a built-in scene. A width or slope of 0 is left to the seed. */
typedef struct scene_options {
    double road_width, slope, camber;
    int town_blocks;
} scene_options;

typedef struct scene {
    scene_options options;
    ARRAY(shape) shapes;
    size_t count;
    lr_status status; /* of the first addition that failed, so that a layout is checked once */
} scene;

/* A local frame on a scene's floor to build in, with its own stream of random numbers. */
typedef struct site {
    scene *scene;
    rigid T_world_site;
    random_stream random;
} site;

/* Empties the scene, and returns the site at its origin. */
site scene_start(scene *world, random_stream random);

void scene_add(scene *world, const shape *solid);

/* A site at a point of `parent`, turned about z. */
site site_within(site *parent, vec3 position, double yaw);

/* C leaves the order of a call's arguments open: draw at most once in an expression, or a seed's
 * scene will depend on the compiler. */
static inline double site_draw(site *place, double low, double high)
{
    return random_uniform(&place->random, low, high);
}

static inline int site_chance(site *place, double probability)
{
    return site_draw(place, 0, 1) < probability;
}

/* A hard surface of a reflectivity drawn from that range. */
material site_paint(site *place, surface_label label, double darkest, double brightest);

void site_add(site *place, shape_kind kind, const rigid *T_site_shape, vec3 half_size,
              material surface);

/* The plane on which the coordinate `axis` is `offset`. */
void site_add_plane(site *place, int axis, double offset, material surface);

void site_add_box(site *place, vec3 low, vec3 high, material surface);

/* An upright cylinder. */
void site_add_post(site *place, vec3 foot, double radius, double height, material surface);

/* Unturned, and so upright. */
void site_add_ellipsoid(site *place, vec3 centre, vec3 radii, material surface);

/* A shape's frame at `centre`, with its z along that axis of the site. */
rigid frame_along(int axis, vec3 centre);

#endif
