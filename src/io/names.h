/* Field names: what clouds, formats and other programs call the same things. */
#ifndef IO_NAMES_H
#define IO_NAMES_H

#include "io/table.h"

extern const char *const COORDINATE_NAMES[3], *const NORMAL_NAMES[3];

/* Puts the names that have a meaning in lower case, and numbers the repeats: a, a_2, a_3. */
lr_status names_for_cloud(point_table *points);

/* normal_x, normal_y, normal_z, and one packed rgb or rgba. */
lr_status names_for_pcd(point_table *points);

/* nx, ny, nz; red, green, blue, alpha; and each 64-bit integer as two halves. */
lr_status names_for_ply(point_table *points);

/* Joins those halves again, and restores deep colours. */
lr_status names_from_ply(point_table *points);

/* The column of that name. If there is none, one that has PDAL's or CloudCompare's name for the
 * same is renamed. NULL if there is neither. */
table_column *names_adopt(point_table *points, const char *standard);

/* The same for all three names, or for none. */
bool names_adopt_all(point_table *points, const char *const standard[3]);

#endif
