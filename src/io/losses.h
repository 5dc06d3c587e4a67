/* Warnings of what a file that is being written cannot hold. */
#ifndef IO_LOSSES_H
#define IO_LOSSES_H

#include "io/format.h"

/* Of the viewpoint, the rows, the metadata, and what the cloud's own reader passed over. */
void losses_warn(const file_format *format, const point_table *points);

/* Leaves x, y, z and these fields, in their order, under whichever name the cloud has them. One
 * that is missing or wide becomes zeros. Warns of the others. */
lr_status losses_keep_fields(const file_format *format, point_table *points,
                             const char *const *names, size_t count);

#endif
