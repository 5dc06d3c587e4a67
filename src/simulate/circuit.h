/* A smooth path that repeats: a polygon whose corners are rounded by convolution with the triweight
 * kernel. It has four continuous derivatives, so an IMU on a lever arm feels no jolt. */
#ifndef SIMULATE_CIRCUIT_H
#define SIMULATE_CIRCUIT_H

#include "base/memory.h"
#include "math/rigid.h"

typedef struct circuit_corner {
    vec3 position;
    double distance; /* along the polygon */
} circuit_corner;

/* The first corner is the origin. Each lap starts at the last corner of the one before. */
typedef struct circuit {
    ARRAY(circuit_corner) corners;
    size_t count;
    double rounding; /* how far before and after a corner the path bends */
} circuit;

typedef struct circuit_point {
    vec3 position;
    vec3 tangent, bend; /* the first and second derivative by the distance */
} circuit_point;

/* The first call also adds the origin. */
lr_status circuit_add(circuit *lap, vec3 corner);

/* The lap must start and end along x, at least `rounding` from any other corner. */
circuit_point circuit_at(const circuit *lap, double distance);

#endif
