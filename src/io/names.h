/* What clouds, PCD and PLY call the same things, and how they store them. */
#ifndef IO_NAMES_H
#define IO_NAMES_H

#include "io/table.h"

/* Puts the names that have a meaning in lower case, and numbers the repeats: a, a_2, a_3. */
lr_status names_for_cloud(table *points);

/* normal_x, normal_y, normal_z, and one packed rgb or rgba. */
lr_status names_for_pcd(table *points);

/* nx, ny, nz; red, green, blue, alpha; and each 64-bit integer as two halves. */
lr_status names_for_ply(table *points);

/* Only the colours. */
lr_status names_unpack_color(table *points);

/* Joins those halves again. */
lr_status names_from_ply(table *points);

/* The field rgb or rgba if it holds four bytes a point, else NULL. */
column *find_packed_color(const table *points);

#endif
