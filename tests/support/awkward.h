/* Seeded clouds that are hard on a search by radius, each for its own reason. */
#ifndef SUPPORT_AWKWARD_H
#define SUPPORT_AWKWARD_H

#include "support/clouds.h"

typedef enum awkward_kind {
    AWKWARD_UNIFORM,  /* about as dense as it takes for clusters to run together */
    AWKWARD_CLUMPS,   /* from crowded cubes down to lone points, in floats */
    AWKWARD_LATTICE,  /* repeats, ties, and neighbours at the very radius */
    AWKWARD_UTM,      /* clumps there, with points that are no measurements */
    AWKWARD_FAR_AWAY, /* clumps at every distance up to 1e17 */
    AWKWARD_KINDS
} awkward_kind;

/* Its kind is `seed` modulo their number. It suits a radius of 1. */
lr_cloud *awkward_cloud(int seed, size_t count);

/* From a point to each, by brute force; infinity where either is ignored. */
void squared_distances(const lr_cloud *cloud, size_t from, double *squared);

/* For each point, how many are within the radius, itself included. */
int *neighbor_counts(const lr_cloud *cloud, double radius);

#endif
