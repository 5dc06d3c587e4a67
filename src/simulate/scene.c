#include "simulate/scene.h"

site scene_start(scene *world, random_stream random)
{
    world->count = 0;
    world->status = LR_OK;
    return (site){world, rigid_identity(), random};
}

void scene_add(scene *world, const shape *solid)
{
    if (world->status == LR_OK)
        world->status = GROW(world->shapes, world->count + 1);
    if (world->status == LR_OK)
        world->shapes.at[world->count++] = *solid;
}

site site_within(site *parent, vec3 position, double yaw)
{
    const rigid T_parent_site = {so3_exp(vec3_of(0, 0, yaw)), position};
    return (site){parent->scene, rigid_compose(&parent->T_world_site, &T_parent_site),
                  random_start(random_bits(&parent->random), 0)};
}

material site_paint(site *place, surface_label label, double darkest, double brightest)
{
    return (material){label, site_draw(place, darkest, brightest), 0};
}

rigid frame_along(int axis, vec3 centre)
{
    /* Only zeros and ones, so that an endless shape is exactly the same all along. */
    rigid frame = {.translation = centre};
    for (int i = 0; i < 3; i++)
        frame.rotation.at[(axis + 1 + i) % 3][i] = 1;
    return frame;
}

void site_add(site *place, shape_kind kind, const rigid *T_site_shape, vec3 half_size,
              material surface)
{
    const shape solid = {kind, rigid_compose(&place->T_world_site, T_site_shape), half_size,
                         surface, vec3_of(0, 0, 0)};
    scene_add(place->scene, &solid);
}

static void add_upright(site *place, shape_kind kind, vec3 centre, vec3 half_size, material surface)
{
    const rigid frame = {mat3_identity(), centre};
    site_add(place, kind, &frame, half_size, surface);
}

void site_add_plane(site *place, int axis, double offset, material surface)
{
    rigid frame = frame_along(axis, vec3_of(0, 0, 0));
    frame.translation.at[axis] = offset;
    site_add(place, SHAPE_PLANE, &frame, vec3_of(INFINITY, INFINITY, 0), surface);
}

void site_add_box(site *place, vec3 low, vec3 high, material surface)
{
    add_upright(place, SHAPE_BOX, vec3_scale(vec3_add(low, high), 0.5),
                vec3_scale(vec3_sub(high, low), 0.5), surface);
}

void site_add_post(site *place, vec3 foot, double radius, double height, material surface)
{
    add_upright(place, SHAPE_CYLINDER, vec3_of(foot.x, foot.y, foot.z + height / 2),
                vec3_of(radius, radius, height / 2), surface);
}

void site_add_ellipsoid(site *place, vec3 centre, vec3 radii, material surface)
{
    add_upright(place, SHAPE_ELLIPSOID, centre, radii, surface);
}
