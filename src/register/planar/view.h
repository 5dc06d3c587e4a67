/* What a scanner saw from the origin: its returns by bearing, and so the space that is free. */
#ifndef REGISTER_PLANAR_VIEW_H
#define REGISTER_PLANAR_VIEW_H

#include "base/memory.h"
#include "register/planar/pose2.h"

#include <stdbool.h>

typedef struct beam {
    double bearing, range;
    vec2 end;
} beam;

/* A zeroed struct has seen nothing. */
typedef struct view {
    size_t count;
    ARRAY(beam) beams; /* by rising bearing */
    double step;       /* the usual angle from one to the next */
    double noise;      /* the standard deviation of a range */
} view;

/* Leaves the view empty unless the points lie on evenly spaced beams from the origin. `scratch` has
 * room for `count` values. */
lr_status view_from_points(view *seen, const vec2 *points, size_t count, double *scratch);

/* The angle from a beam to the next, round the circle. */
double view_gap_after(const view *seen, size_t index);

/* How far the wedge from a beam to the next is known to be empty; 0 if returns are missing in it.
 */
double view_depth_after(const view *seen, size_t index);

/* Whether the beams on both sides passed the point by more than `margin`. */
bool view_passes(const view *seen, vec2 point, double margin);

#endif
