/* The local map, a sliding submap of the latest keyframes: a surfel a voxel, each with the normal
 * that its own scan gave it. */
#ifndef ODOMETRY_LOCAL_MAP_H
#define ODOMETRY_LOCAL_MAP_H

#include "register/engine.h"
#include "search/voxel_map.h"

/* A zeroed struct is an empty map. */
typedef struct local_map {
    ARRAY(surfel) surfels, spare; /* those seen last come first */
    size_t count;
    voxel_map voxels;
    scan_geometry geometry; /* the latest keyframe's, in the world */
    prepared_scan target;
    bool is_prepared; /* `target` has the present surfels */
} local_map;

/* Adds a keyframe. Keeps `most` surfels, or those of the scan if they are more. A failure changes
 * nothing. */
lr_status local_map_add(local_map *map, const prepared_scan *seen, const rigid *pose, size_t most);

/* Brings `target` up to date. */
lr_status local_map_prepare(local_map *map, engine *registration);

void local_map_release(local_map *map);

#endif
