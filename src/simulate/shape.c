#include "simulate/shape.h"

static const ray_interval WHOLE_LINE = {-INFINITY, INFINITY};
static const ray_interval MISS = {INFINITY, -INFINITY};

static inline ray_interval overlap(ray_interval a, ray_interval b)
{
    return (ray_interval){MAX(a.enter, b.enter), MIN(a.leave, b.leave)};
}

/* The slab method: the interval between the two faces that lie across an axis. */
static inline ray_interval intersect_slab(double half_size, double origin, double direction)
{
    if (direction == 0)
        return fabs(origin) <= half_size ? WHOLE_LINE : MISS;
    const double a = (-half_size - origin) / direction, b = (half_size - origin) / direction;
    return (ray_interval){MIN(a, b), MAX(a, b)};
}

static inline ray_interval intersect_unit_sphere(vec3 origin, vec3 direction)
{
    const double square = vec3_dot(direction, direction);
    if (square == 0)
        return vec3_dot(origin, origin) <= 1 ? WHOLE_LINE : MISS;
    /* Working from the closest approach keeps the digits of a thin pole far away. */
    const double middle = -vec3_dot(origin, direction) / square;
    const vec3 closest = vec3_add(origin, vec3_scale(direction, middle));
    const double inside = 1 - vec3_dot(closest, closest);
    if (inside < 0)
        return MISS;
    const double half = sqrt(inside / square);
    return (ray_interval){middle - half, middle + half};
}

static inline vec3 in_units_of(vec3 v, vec3 units)
{
    return vec3_of(v.x / units.x, v.y / units.y, v.z / units.z);
}

ray_interval shape_intersect(const shape *solid, vec3 origin, vec3 direction)
{
    vec3 size = solid->half_size;
    const ray_interval upright = intersect_slab(size.z, origin.z, direction.z);
    if (solid->kind == SHAPE_PLANE)
        return upright;
    if (solid->kind == SHAPE_BOX)
        return overlap(upright, overlap(intersect_slab(size.x, origin.x, direction.x),
                                        intersect_slab(size.y, origin.y, direction.y)));
    /* A cylinder is an endless ellipsoid, cut off at its two ends. */
    if (solid->kind == SHAPE_CYLINDER)
        size.z = INFINITY;
    return overlap(upright,
                   intersect_unit_sphere(in_units_of(origin, size), in_units_of(direction, size)));
}
