/* The target as a distribution in each cell of a lattice, for `vgicp` and `ndt`. */
#ifndef REGISTER_FINE_CELLS_H
#define REGISTER_FINE_CELLS_H

#include "register/prepared_scan.h"
#include "search/voxel_map.h"

enum { CELLS_AT_A_CORNER = 8 };

/* The cells with a weight that meet at a corner, then NO_VOXEL. */
typedef struct corner_cells {
    int32_t at[CELLS_AT_A_CORNER];
} corner_cells;

typedef struct cell_moments {
    double count, sum[3], products[6];
    float first[3]; /* the point that the sums are measured from */
} cell_moments;

/* A zeroed struct is ready for cells_build, which reuses its buffers. */
typedef struct cell_map {
    double side;
    voxel_map numbers;
    /* By number, padded to whole groups. An empty cell, such as NO_VOXEL, has no weight. Means are
     * among the target's offsets; matrices are xx, xy, xz, yy, yz, zz. */
    float *mean[3], *matrix[6], *weight;
    /* For `ndt`: the cubes around the cells' corners, so that one look-up finds eight cells. */
    voxel_map corners;
    ARRAY(corner_cells) around;
    ARRAY(float) storage;
    ARRAY(cell_moments) moments;
} cell_map;

lr_status cells_build(cell_map *cells, const prepared_scan *target, lr_method method, double side,
                      simd_level simd);
void cells_release(cell_map *cells);

/* Each turns the cells' statistics into what its method sums with. On entry the weight is the
 * count. The matrix is the mean of normal times normal' for `vgicp`, and for `ndt` the points'
 * covariance in squared sides. */
typedef void shape_cells_kernel(const cell_map *cells);
DECLARE_KERNEL(shape_cells_kernel, shape_vgicp_cells)
DECLARE_KERNEL(shape_cells_kernel, shape_ndt_cells)

#endif
