/* XYZ, CSV and PTS are read alike, since files seldom keep to what their name says. */
#ifndef IO_DELIMITED_DELIMITED_H
#define IO_DELIMITED_DELIMITED_H

#include "io/format.h"

lr_status delimited_read(span bytes, const lr_read_params *params, point_table *points);

/* The same, where rows without a header have these three fields after x, y and z. */
lr_status delimited_read_with(span bytes, const lr_read_params *params, const char *const *triple,
                              point_table *points);

#endif
