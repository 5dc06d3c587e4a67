/* A 3D map to localise in: pieces that can be loaded one by one, and an index of its places. The
 * pieces are a stored map's submaps, or the tiles of a cloud. */
#ifndef MAPPING_LOCALIZATION_PRIOR_MAP_H
#define MAPPING_LOCALIZATION_PRIOR_MAP_H

#include "base/pool.h"
#include "mapping/place_index.h"
#include "mapping/submap_store.h"

typedef struct cloud_tile {
    uint64_t key;
    size_t first, count; /* of the cloud's points */
    vec3 middle;
} cloud_tile;

/* Columns of a cloud, along its thinnest axis. */
typedef struct tiled_cloud {
    size_t point_count, count;
    ARRAY(vec3) points; /* by tile, once it is cut */
    ARRAY(cloud_tile) tiles;
    voxel_map lattice; /* a tile's number is its index + 1 */
    vec3 origin;
    int axis;
    double side; /* 0 until it is cut */
} tiled_cloud;

/* A zeroed struct is empty. It has either submaps or a cloud. */
typedef struct prior_map {
    submap_store store;
    tiled_cloud cloud;
    int32_t scale;   /* of the cloud's places */
    size_t revision; /* it changes when the pieces do */
    bool is_indexed;
    place_index places;
    ARRAY(rigid) place_poses; /* T_map_place */
} prior_map;

/* Makes the pieces and the index ready for a sensor with voxels of that size. */
lr_status prior_map_prepare(prior_map *map, double voxel_size, place_work *work, lr_cloud *scratch,
                            pool *workers);

size_t prior_map_piece_count(const prior_map *map);
size_t prior_map_piece_size(const prior_map *map, size_t piece);

/* Where the sensor was for a submap, or the middle of a tile. */
vec3 prior_map_piece_middle(const prior_map *map, size_t piece);

/* The points may be borrowed from the map. */
lr_status prior_map_load(const prior_map *map, size_t piece, lr_cloud *out, rigid *T_map_piece);

void prior_map_release(prior_map *map);

/* ---- tiled_cloud.c ---- */

lr_status tiled_cloud_copy(tiled_cloud *tiled, const lr_cloud *cloud);
lr_status tiled_cloud_cut(tiled_cloud *tiled, double side);

/* The points of the four tiles around a tile's lowest corner, as offsets from `*centre`. */
lr_status tiled_cloud_gather(const tiled_cloud *tiled, size_t tile, lr_cloud *out, vec3 *centre);

#endif
