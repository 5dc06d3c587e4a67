/* The plan of an endless town: streets along x and y, each highest along its middle. */
#ifndef SIMULATE_STREET_GRID_H
#define SIMULATE_STREET_GRID_H

#include "base/random.h"
#include "simulate/circuit.h"

#include <stdbool.h>

#define TOWN_ROAD_HALF_WIDTH 7.0

typedef struct street_grid {
    uint64_t seed;
    double spacing, jitter; /* street i is within `jitter` of i * spacing, before the shift */
    double shift[2];
    double camber; /* the fall from the middle, in metres a metre */
} street_grid;

/* The origin is in the right lane of street 0 along x, halfway between two junctions. */
street_grid street_grid_plan(random_stream *random, bool is_regular, double camber);

/* The coordinate `axis` of the middle of a street that runs across that axis. */
double street_grid_line(const street_grid *grid, int axis, int64_t index);

/* The street that is nearest to a coordinate, give or take the jitter. */
int64_t street_grid_index(const street_grid *grid, int axis, double coordinate);

/* The road's height as a tyre feels it, with the creases rounded. */
double street_grid_height(const street_grid *grid, double x, double y);

/* A random walk without U-turns, in the right lane, round `blocks` by `blocks` blocks. */
lr_status street_grid_tour(const street_grid *grid, int blocks, circuit *lap);

#endif
