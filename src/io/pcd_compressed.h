/* PCD's binary_compressed data: two sizes, then one LZF block that holds column after column. */
#ifndef IO_PCD_COMPRESSED_H
#define IO_PCD_COMPRESSED_H

#include "io/rows.h"

lr_status pcd_compressed_read(span data, point_table *points);
lr_status pcd_compressed_write(point_table *points, output *file);

#endif
