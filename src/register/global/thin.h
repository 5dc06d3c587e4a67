/* A scan on the coarser voxels that a search works on. */
#ifndef REGISTER_GLOBAL_THIN_H
#define REGISTER_GLOBAL_THIN_H

#include "register/scan.h"

/* A zeroed struct is ready for use. */
typedef struct thin_scratch {
    lr_cloud *points;
    scan_scratch building;
} thin_scratch;

/* Builds `out` on the voxels' centroids. It has the scan's origin, and ids that count from 0. */
lr_status thin_scan(point_tree *out, const scan *cloud, double side, thin_scratch *scratch,
                    pool *workers);
void thin_scratch_release(thin_scratch *scratch);

#endif
