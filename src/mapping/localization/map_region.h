/* The part of a map around one position, as a target for registration: a surfel in each voxel of
 * the nearest pieces. As it moves, only the pieces that come or go cost time. */
#ifndef MAPPING_LOCALIZATION_MAP_REGION_H
#define MAPPING_LOCALIZATION_MAP_REGION_H

#include "mapping/localization/map_fit.h"
#include "mapping/localization/prior_map.h"
#include "register/engine.h"

enum { MAX_REGION_PIECES = 64 };

typedef struct region_voxel {
    uint64_t slots; /* a bit for each piece that has points in it */
    double points;
} region_voxel;

typedef struct region_request {
    const prior_map *map;
    engine *registration;
    lr_cloud *scratch;
    vec3 centre; /* in the map */
    double voxel_size;
    double reach;   /* tiles count up to this distance */
    size_t submaps; /* so many of them count */
} region_request;

/* A zeroed struct is empty. */
typedef struct map_region {
    size_t revision; /* the map's; 0 if the region is not whole */
    rigid T_region_map;
    vec3 centre, corner; /* in the map, and in the region's frame */
    double voxel_size;
    double reach;   /* beyond this distance from the centre, it may lack what the map has */
    uint64_t slots; /* in use */
    size_t pieces[MAX_REGION_PIECES];

    size_t changes; /* of the target, so far */
    size_t count;
    ARRAY(surfel) surfels;
    ARRAY(region_voxel) voxels;
    voxel_map lattice; /* a voxel's number is its surfel's index + 1 */
    prepared_scan target;
} map_region;

/* With `T_region_map`, it also moves the region into that frame. A new one has the map's. */
lr_status map_region_update(map_region *region, const region_request *request,
                            const rigid *T_region_map);

static inline bool map_region_is_usable(const map_region *region)
{
    return region->revision && region->count >= GROUP;
}

/* Of up to so many `samples` of the source, at T_region_source. */
map_fit map_region_fit(const map_region *region, const prepared_scan *source, const rigid *pose,
                       size_t samples, simd_level simd);

void map_region_release(map_region *region);

#endif
