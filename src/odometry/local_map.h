/* The local map: a voxel hash map with one surfel a voxel. Every scan is merged into it. Its
 * kd-tree, and the normals of the voxels that changed, are renewed only at keyframes. */
#ifndef ODOMETRY_LOCAL_MAP_H
#define ODOMETRY_LOCAL_MAP_H

#include "register/engine.h"
#include "search/voxel_map.h"

typedef struct voxel_history {
    int64_t last_scan; /* that saw it */
    int32_t hits;
} voxel_history;

/* A zeroed struct is an empty map. */
typedef struct local_map {
    ARRAY(surfel) surfels;
    ARRAY(voxel_history) history; /* of each surfel */
    size_t count;
    int64_t scans;
    voxel_map voxels;       /* a voxel's number is its surfel's index + 1 */
    vec3 anchor, corner;    /* of the voxels: where they began, and one near the sensor */
    scan_geometry geometry; /* the latest scan's, in the world */

    prepared_scan target; /* the surfels as they were at the latest keyframe */
    size_t new_voxels;    /* since then */
    bool needs_keyframe;
} local_map;

/* Empties the map, and keeps its memory. */
void local_map_clear(local_map *map);

/* Merges a scan. Beyond `most` surfels it forgets those seen longest ago, but none of this scan's.
 * After a failure, part of the scan may be in the map. */
lr_status local_map_add(local_map *map, const prepared_scan *seen, const rigid *pose, size_t most);

/* Brings `target` up to date, if `needs_keyframe` is set. */
lr_status local_map_prepare(local_map *map, engine *registration);

void local_map_release(local_map *map);

#endif
