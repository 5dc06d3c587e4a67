/* Bins a cloud's usable points in cubes, by hashing: memory follows the points, not the extent. */
#ifndef SEARCH_VOXEL_GRID_H
#define SEARCH_VOXEL_GRID_H

#include "base/pool.h"
#include "cloud/cloud.h"

typedef struct voxel {
    uint64_t key;
    /* The points' places in the cube, in fixed point. Integer sums do not depend on their order,
     * and so not on how the threads shared the points. */
    uint64_t sum[3];
    uint32_t count, first;
} voxel;

/* The voxels of a stretch of points, in the order of their first points. */
typedef struct voxel_table {
    ARRAY(voxel) voxels;
    ARRAY(uint32_t) slots; /* a voxel's index + 1, or 0 */
    int slot_bits;
    size_t count, ignored;
    bool out_of_memory;
} voxel_table;

enum { MOST_VOXEL_TABLES = 16 };

typedef struct voxel_grid {
    const lr_cloud *cloud;
    vec3 corner;
    double side, inverse_side;
    const voxel *voxels;
    size_t count, ignored;
    voxel_table tables[MOST_VOXEL_TABLES]; /* one a thread, merged into the first */
} voxel_grid;

/* `corner` is a corner of one cube, near the points. The grid keeps a pointer to the cloud. */
lr_status voxel_grid_build(voxel_grid *grid, const lr_cloud *cloud, vec3 corner, double side,
                           pool *workers);
void voxel_grid_release(voxel_grid *grid);

vec3 voxel_centroid(const voxel_grid *grid, const voxel *cube);

#endif
