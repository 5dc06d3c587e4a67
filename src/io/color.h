/* Colours: PCL's packed form against separate channels, and their depth. */
#ifndef IO_COLOR_H
#define IO_COLOR_H

#include "io/table.h"

/* red, green, blue and alpha. */
extern const char *const COLOR_CHANNELS[4];

/* The field rgb or rgba if it holds four bytes a point, else NULL. */
table_column *color_find_packed(const point_table *points);

/* Between channels of a byte each and one packed rgb or rgba. */
lr_status color_pack(point_table *points);
lr_status color_unpack(point_table *points);

/* The value of full brightness: 1, 255 or 65535. 0 if there are no separate channels. */
double color_full_scale(point_table *points);

/* For channels of float64 in the table's own memory, from 0 to 1: scales them to whole numbers up
 * to 255 if that is what they were printed from. */
void color_round_to_bytes(point_table *points);

/* Makes deeper channels into bytes, and keeps their values in red_exact and so on. */
lr_status color_narrow(point_table *points);

/* Removes those. True if the bytes have less than they had. */
bool color_drop_exact(point_table *points);

/* Puts those back, unless another program has changed the bytes. */
lr_status color_restore(point_table *points);

#endif
