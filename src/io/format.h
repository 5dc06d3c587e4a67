/* What a file format provides. A new one is a file that defines this, and a line in files.c. */
#ifndef IO_FORMAT_H
#define IO_FORMAT_H

#include "io/rows.h"

typedef struct file_format {
    const char *name;
    const char *suffix;
    unsigned encodings; /* a bit for each lr_encoding that it can write */
    bool holds_viewpoint, holds_rows, holds_georeference;

    /* Whether a file that starts so is of this format. NULL if only the name can tell. */
    bool (*recognize)(span head);

    /* The table may point into `bytes`. */
    lr_status (*read)(span bytes, const lr_read_params *params, point_table *points);

    /* May rearrange the table. */
    lr_status (*write)(point_table *points, const lr_write_params *params, output *file);
} file_format;

extern const file_format PCD_FORMAT, PLY_FORMAT, KITTI_FORMAT, NUSCENES_FORMAT, LAS_FORMAT,
    XYZ_FORMAT, CSV_FORMAT, PTS_FORMAT, NPY_FORMAT, XYZN_FORMAT, XYZRGB_FORMAT;

/* NULL if the name tells none. */
const file_format *format_by_name(const char *path);

lr_status check_path(const char *path);

/* Puts the path before the message of a failure. */
lr_status name_the_path(const char *path, lr_status status);

/* Decodes a whole file that is in memory. The cloud changes as in table_to_cloud. */
lr_status format_decode(const file_format *format, span bytes, const lr_read_params *params,
                        lr_cloud *cloud);

#endif
