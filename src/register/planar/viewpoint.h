/* Viewpoint estimation, for a scan that has been moved into another frame. */
#ifndef REGISTER_PLANAR_VIEWPOINT_H
#define REGISTER_PLANAR_VIEWPOINT_H

#include "math/se2.h"

#include <stdbool.h>

/* Whether most points, in their order, are one and the same angle apart as seen from `place`. */
bool is_viewpoint(const vec2 *points, size_t count, vec2 place);

/* Looks for such a place. `radius` is the points' typical distance from the origin. */
bool find_viewpoint(const vec2 *points, size_t count, double radius, vec2 *place);

#endif
