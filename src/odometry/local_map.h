/* The surfaces seen lately: a point a voxel, each with the normal that its own scan gave it. */
#ifndef ODOMETRY_LOCAL_MAP_H
#define ODOMETRY_LOCAL_MAP_H

#include "register/scan.h"
#include "search/voxel_map.h"

typedef struct surfel {
    vec3 point;
    float normal[3], wobble, credit, plain; /* as in a scan */
} surfel;

/* A zeroed struct is an empty map. */
typedef struct local_map {
    ARRAY(surfel) surfels, spare; /* those seen last come first */
    size_t count;
    voxel_map voxels;
    scan target;
    bool indexed; /* `target` has the present surfels */
} local_map;

/* Keeps `most` surfels, or those of the scan if they are more. A failure changes nothing. */
lr_status local_map_add(local_map *map, const scan *seen, const rigid *pose, size_t most);

/* Brings `target` up to date. */
lr_status local_map_index(local_map *map, tree_scratch *scratch, pool *workers);

void local_map_release(local_map *map);

#endif
