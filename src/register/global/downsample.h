/* Voxel downsampling of a prepared scan, for the global registration. */
#ifndef REGISTER_GLOBAL_DOWNSAMPLE_H
#define REGISTER_GLOBAL_DOWNSAMPLE_H

#include "register/prepare.h"

/* A zeroed struct is ready for use. */
typedef struct downsample_scratch {
    lr_cloud *points;
    prepare_scratch building;
} downsample_scratch;

/* Builds `out` on the voxels' centroids. It has the scan's origin, and ids that count from 0. */
lr_status downsample_scan(point_tree *out, const prepared_scan *cloud, double side,
                          downsample_scratch *scratch, pool *workers);
void downsample_scratch_release(downsample_scratch *scratch);

#endif
