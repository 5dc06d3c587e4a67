/* PCD can hold doubles, but its main readers cannot: PCL's point types find no match for them, and
 * Open3D reads zeros. So where floats are as good, coordinates and normals are written as floats,
 * with the exact values beside them in fields such as x_float64. */
#ifndef IO_PCD_DOUBLES_H
#define IO_PCD_DOUBLES_H

#include "io/table.h"

lr_status pcd_doubles_set_aside(point_table *points, double max_rounding);

/* Not if another program has changed the floats since. */
void pcd_doubles_restore(point_table *points);

#endif
