/* All scans of a drive in one set of voxels, which grow when they get too many. */
#ifndef ODOMETRY_MERGED_MAP_H
#define ODOMETRY_MERGED_MAP_H

#include "odometry/sweep.h"
#include "search/voxel_map.h"

typedef struct merged_voxel {
    vec3 sum; /* of offsets from the map's origin */
    double intensity, points;
} merged_voxel;

/* A zeroed struct is an empty map, and so is one whose `side` is set to 0. */
typedef struct merged_map {
    double side;
    vec3 origin;
    voxel_map lattice;
    ARRAY(merged_voxel) voxels;
    size_t count;
    bool has_intensity;
} merged_map;

/* Adds every point of a scan, deskewed by `bend`, whose mid-sweep pose is `pose`. The first scan
 * sets the voxels' `side`. After a failure, part of the scan may be in the map. */
lr_status merged_map_add(merged_map *map, const point_times *times, twist bend, const rigid *pose,
                         double side, const lr_odometry_params *settings);

lr_status merged_map_export(const merged_map *map, lr_cloud *out);
void merged_map_release(merged_map *map);

#endif
