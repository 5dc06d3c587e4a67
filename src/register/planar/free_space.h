/* The free space of a scan taken from the origin: its beams, sorted by bearing. */
#ifndef REGISTER_PLANAR_FREE_SPACE_H
#define REGISTER_PLANAR_FREE_SPACE_H

#include "base/memory.h"
#include "math/se2.h"

#include <stdbool.h>

typedef struct beam_2d {
    double bearing, range;
    vec2 end;
} beam_2d;

/* A zeroed struct has seen nothing. */
typedef struct free_space_2d {
    size_t count;
    ARRAY(beam_2d) beams; /* by rising bearing */
    double step;          /* the usual angle from one to the next */
    double noise;         /* the standard deviation of a range */
} free_space_2d;

/* Leaves it empty unless the points lie on evenly spaced beams from the origin. `scratch` has
 * room for `count` values. */
lr_status free_space_from_points(free_space_2d *free_space, const vec2 *points, size_t count,
                                 double *scratch);

/* The angle from a beam to the next, round the circle. */
double free_space_gap_after(const free_space_2d *free_space, size_t index);

/* How far the wedge from a beam to the next is known to be empty; 0 if returns are missing in it.
 */
double free_space_depth_after(const free_space_2d *free_space, size_t index);

/* Whether the beams on both sides passed the point by more than `margin`. */
bool free_space_contains(const free_space_2d *free_space, vec2 point, double margin);

#endif
