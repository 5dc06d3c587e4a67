/* The blocks of a street along x, for the scenes that are made of them. */
#ifndef SIMULATE_STREET_H
#define SIMULATE_STREET_H

#include "simulate/scene.h"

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
