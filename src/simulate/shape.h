/* The primitives that scenes are made of, and their analytic intersections with a ray. */
#ifndef SIMULATE_SHAPE_H
#define SIMULATE_SHAPE_H

#include "base/memory.h"
#include "math/rigid.h"

/* SemanticKITTI's class numbers. */
typedef enum surface_label {
    LABEL_CAR = 10,
    LABEL_ROAD = 40,
    LABEL_PAVEMENT = 48,
    LABEL_OTHER_GROUND = 49,
    LABEL_BUILDING = 50,
    LABEL_FENCE = 51,
    LABEL_OTHER_STRUCTURE = 52,
    LABEL_VEGETATION = 70,
    LABEL_TRUNK = 71,
    LABEL_TERRAIN = 72,
    LABEL_POLE = 80,
    LABEL_TRAFFIC_SIGN = 81,
    LABEL_OTHER_OBJECT = 99,
    LABEL_MOVING_CAR = 252,
    LABEL_MOVING_CYCLIST = 253,
    LABEL_MOVING_PERSON = 254
} surface_label;

typedef struct material {
    uint32_t label; /* a surface_label, or the user's own */
    double reflectivity;
    double free_path; /* how far a ray gets into foliage on average; 0 for a hard surface */
} material;

/* In its own frame, a shape is centred on the origin. A plane is z = 0; a cylinder's axis is z. */
typedef enum shape_kind { SHAPE_PLANE, SHAPE_BOX, SHAPE_CYLINDER, SHAPE_ELLIPSOID } shape_kind;

typedef struct shape {
    shape_kind kind;
    rigid T_world_shape;
    vec3 half_size; /* of the box around it; infinite where a plane or a cylinder has no end */
    material material;
    vec3 velocity; /* in the world */
} shape;

/* The distances along a line at which it is inside a shape. It misses unless enter <= leave. */
typedef struct ray_interval {
    double enter, leave;
} ray_interval;

/* The line through `origin` along `direction`, both in the shape's frame. */
ray_interval shape_intersect(const shape *solid, vec3 origin, vec3 direction);

#endif
