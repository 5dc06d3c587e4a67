/* The blocks of a street along x, for the scenes that are made of them. */
#ifndef SIMULATE_STREET_H
#define SIMULATE_STREET_H

#include "simulate/scene.h"

#define MIN_KERB_HEIGHT 0.1

/* How far from the kerb a frontage is built on, and how far trees and the like may hang over. */
#define MAX_FRONTAGE_DEPTH 25.0
#define FRONTAGE_OVERHANG 5.0

/* One side of a road. Its site is on the kerb at road level, with x along it and the road at -y. */
typedef struct frontage {
    double length;
    double kerb_height;
    double pavement_width;
} frontage;

frontage frontage_draw(site *place, double length);

/* Parked cars, street furniture, gardens and houses. */
void line_frontage(site *kerb, const frontage *front);

/* The pavement and the terrain behind a kerb. */
void pave_block(site *kerb, random_stream *random, const frontage *front, double depth);

typedef struct street {
    uint64_t seed;
    double left_kerb, right_kerb; /* their least distances from the x axis */
} street;

/* The blocks from `first` to `last`, moved along x by `shift`. */
typedef struct block_range {
    double shift;
    int64_t first, last;
} block_range;

/* Also lays the road. */
street street_plan(site *world);

/* The x at which block 0 starts, before any shift. */
double street_first_junction(const street *road);

/* Builds those of the blocks that are within `reach` of `viewer`. */
void street_build(site *world, const street *road, block_range blocks, vec3 viewer, double reach);

#endif
