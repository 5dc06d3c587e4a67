/* The global map: all scans of a drive in one voxel grid, whose voxels grow when they get too many.
 */
#ifndef ODOMETRY_GLOBAL_MAP_H
#define ODOMETRY_GLOBAL_MAP_H

#include "odometry/voxelize.h"
#include "search/voxel_map.h"

typedef struct global_voxel {
    vec3 sum; /* of offsets from the map's origin */
    double intensity, points;
} global_voxel;

/* A zeroed struct is an empty map, and so is one whose `side` is set to 0. */
typedef struct global_map {
    double side;
    vec3 origin;
    voxel_map lattice;
    ARRAY(global_voxel) voxels;
    size_t count;
    bool has_intensity;
} global_map;

/* Adds every point of a scan, deskewed by `sweep_twist`, whose mid-sweep pose is `pose`. The first
 * scan sets the voxels' `side`. After a failure, part of the scan may be in the map. */
lr_status global_map_add(global_map *map, const point_times *times, const sweep_warp *warp,
                         twist sweep_twist, const rigid *pose, double side,
                         const lr_odometry_params *settings);

lr_status global_map_export(const global_map *map, lr_cloud *out);
void global_map_release(global_map *map);

#endif
