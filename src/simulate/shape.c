#include "simulate/shape.h"

static const chord WHOLE_LINE = {-INFINITY, INFINITY};
static const chord MISS = {INFINITY, -INFINITY};

static inline chord overlap(chord a, chord b)
{
    return (chord){MAX(a.enter, b.enter), MIN(a.leave, b.leave)};
}

/* Between the two faces that lie across an axis. */
static inline chord slab_chord(double half_size, double origin, double direction)
{
    if (direction == 0)
        return fabs(origin) <= half_size ? WHOLE_LINE : MISS;
    const double a = (-half_size - origin) / direction, b = (half_size - origin) / direction;
    return (chord){MIN(a, b), MAX(a, b)};
}

static inline chord unit_sphere_chord(vec3 origin, vec3 direction)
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
    return (chord){middle - half, middle + half};
}

static inline vec3 in_units_of(vec3 v, vec3 units)
{
    return vec3_of(v.x / units.x, v.y / units.y, v.z / units.z);
}

chord shape_chord(const shape *solid, vec3 origin, vec3 direction)
{
    vec3 size = solid->half_size;
    const chord upright = slab_chord(size.z, origin.z, direction.z);
    if (solid->kind == SHAPE_PLANE)
        return upright;
    if (solid->kind == SHAPE_BOX)
        return overlap(upright, overlap(slab_chord(size.x, origin.x, direction.x),
                                        slab_chord(size.y, origin.y, direction.y)));
    /* A cylinder is an endless ellipsoid, cut off at its two ends. */
    if (solid->kind == SHAPE_CYLINDER)
        size.z = INFINITY;
    return overlap(upright,
                   unit_sphere_chord(in_units_of(origin, size), in_units_of(direction, size)));
}
