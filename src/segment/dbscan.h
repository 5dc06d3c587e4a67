/* VG-DBSCAN (Zhao, Xu and Wang, 2018): exact DBSCAN (Ester et al., 1996) on a grid, with a
 * union-find over cubes instead of points. */
#ifndef SEGMENT_DBSCAN_H
#define SEGMENT_DBSCAN_H

#include "search/cube_grid.h"

typedef struct dbscan_cube {
    uint32_t core_end; /* its core points come first, and end at this position */
    uint32_t parent;   /* union-find, over the clusters */
    int32_t label;
} dbscan_cube;

typedef struct dbscan_block {
    uint64_t core;   /* the places of the cubes that have core points */
    uint64_t joined; /* those of them that are known to be in one cluster with `anchor` */
    uint32_t anchor;
} dbscan_block;

/* A zeroed struct is ready. */
typedef struct dbscan_work {
    cube_grid grid;
    ARRAY(uint8_t) core; /* by index in the cloud */
    ARRAY(dbscan_cube) cubes;
    ARRAY(dbscan_block) blocks;
} dbscan_work;

lr_status dbscan_import(const lr_dbscan_params *params, lr_dbscan_params *settings);

/* Takes imported settings, writes a label a point as lr_dbscan does, and fills all of `result`.
 * work->core then says which points are core points. */
lr_status dbscan_run(dbscan_work *work, const lr_cloud *cloud, const lr_dbscan_params *settings,
                     pool *workers, int32_t *labels, lr_dbscan_result *result);
void dbscan_release(dbscan_work *work);

static inline uint32_t find_cluster_root(dbscan_cube *cubes, uint32_t cube)
{
    while (cubes[cube].parent != cubes[cubes[cube].parent].parent)
        cube = cubes[cube].parent = cubes[cubes[cube].parent].parent;
    return cubes[cube].parent;
}

static inline void swap_grid_points(cube_grid *grid, uint32_t a, uint32_t b)
{
    for (int axis = 0; axis < 3; axis++) {
        const double coordinate = grid->xyz[axis][a];
        grid->xyz[axis][a] = grid->xyz[axis][b];
        grid->xyz[axis][b] = coordinate;
    }
    const uint32_t id = grid->ids.at[a];
    grid->ids.at[a] = grid->ids.at[b];
    grid->ids.at[b] = id;
}

/* Joins a block's cubes to those that they touch, `reach` cubes away: 1 for all blocks in order,
 * then 2. Each pair is tried from its later block only. It may reorder a cube's core points. */
typedef void join_cubes_kernel(dbscan_work *work, uint32_t block, int reach);
DECLARE_KERNEL(join_cubes_kernel, join_cubes)

/* Labels the points of a block that are not core points. */
typedef void attach_border_kernel(const dbscan_work *work, uint32_t block, int32_t *labels);
DECLARE_KERNEL(attach_border_kernel, attach_border)

#endif
