/* Voxel-grid downsampling to centroids, and choosing a voxel size from the data. */
#ifndef FILTER_VOXEL_H
#define FILTER_VOXEL_H

#include "cloud/extent.h"
#include "filter/selection.h"
#include "search/voxel_grid.h"

typedef enum voxel_anchor {
    ANCHOR_AT_ZERO,  /* a corner at (0, 0, 0), as other libraries have it */
    ANCHOR_ON_CLOUD, /* moves with the cloud, so that its place in the world changes nothing */
} voxel_anchor;

/* The voxel size that suits a single scan of this extent. */
double voxel_size_for(const extent *size);

/* Bins the cloud. A `side` of 0 is chosen from its extent and density; grid->side has the choice.
 */
lr_status voxel_bin(voxel_grid *grid, const lr_cloud *cloud, const extent *size, double side,
                    voxel_anchor anchor, pool *workers);

/* As with a `side` of 0, but density alone does not bring it below `finest`. */
lr_status voxel_bin_by_density(voxel_grid *grid, const lr_cloud *cloud, const extent *size,
                               double finest, voxel_anchor anchor, pool *workers);

typedef struct voxel_work {
    voxel_grid grid;
} voxel_work;

/* The defaults, overlaid with the caller's `params` and checked. */
lr_status voxel_import(const lr_voxel_params *params, lr_voxel_params *settings);

/* Fills `out` with the centroids, and `kept` with each voxel's first point. After a failure `out`
 * must be cleared. */
lr_status voxel_run(voxel_work *work, const lr_cloud *cloud, const lr_voxel_params *settings,
                    pool *workers, selection *kept, lr_cloud *out);
void voxel_release(voxel_work *work);

#endif
