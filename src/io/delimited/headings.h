/* What the name of a column says: an axis, a unit, or another quantity. */
#ifndef IO_DELIMITED_HEADINGS_H
#define IO_DELIMITED_HEADINGS_H

#include "io/text.h"

#include <stdint.h>

/* The length in metres of the unit that ends the name, as in x[mm] or x_ft; 0 if none does. */
double heading_unit(span name);

/* How well the name suits an axis. Lower is better. */
#define NO_AXIS SIZE_MAX
size_t heading_axis_rank(span name, int axis);

/* Such as "depth" or "z (px)": surely no plane's field, but not surely z in a known unit. */
bool heading_is_vertical(span name);

/* A time or an index, which often stands before the coordinates. */
bool heading_is_key(span name);

/* Such as "intensity", "time" or "latitude". */
bool heading_is_other_quantity(span name);

#endif
