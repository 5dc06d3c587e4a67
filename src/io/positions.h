/* Columns that have no names: what their places mean, and whether the first can be x. */
#ifndef IO_POSITIONS_H
#define IO_POSITIONS_H

#include "io/table.h"

/* The advice that goes with every doubt about columns. */
#define SET_THE_COLUMNS "set x_column, y_column and z_column"

/* The places of x, y and z, counted from 1: those of `params`, or else from `first` on. z may be
 * at 0, which means nowhere. */
lr_status positions_of_axes(const lr_read_params *params, size_t first, size_t columns,
                            size_t axes[3]);

/* Appends the column of that place: x, y, z or column_4 and so on. */
lr_status positions_append(point_table *points, const size_t axes[3], size_t place, lr_type type);

/* Refuses a first column that holds the points' numbers or times, and warns if it may, or if it may
 * not refuse. */
lr_status positions_check_first(const point_table *points, bool may_refuse);

/* Names the fields of an array whose first columns are x, y and z: intensity, ring, or normals. */
void positions_name_fields(point_table *points);

/* Gives a flat cloud its z of 0. */
lr_status positions_add_missing_z(point_table *points);

#endif
