/* What stands in a scene. Each is built on its site in a seeded size, with the road towards -y. */
#ifndef SIMULATE_PROPS_H
#define SIMULATE_PROPS_H

#include "simulate/scene.h"

#define MAX_CAR_WIDTH 2.0
#define MAX_BUILDING_DEPTH 14.0

/* From x = 0 to `length`, centred on y = 0. A long one is a van. */
void add_car(site *place, double length);

/* A car is this many shapes in a row: its body, its cabin and its wheels. */
enum { CAR_SHAPES = 6 };

typedef struct upright_box {
    vec3 centre, extent;
    double yaw;
} upright_box;

upright_box car_bounds(const shape parts[CAR_SHAPES]);

/* From x = 0 to `width`, with its front on y = 0. */
void add_building(site *place, double width);

/* A low wall or a hedge, from x = 0 to `length`. */
void add_boundary(site *place, double length);

void add_tree(site *place);
void add_bush(site *place);
void add_lamp(site *place);
void add_sign(site *place);
void add_bin(site *place);
void add_crate(site *place);
void add_table(site *place);

#endif
