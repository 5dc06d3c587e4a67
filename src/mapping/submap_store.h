/* The index of a stored map, and the way to its submaps' points, which stay on disk until they are
 * asked for. io/stored_map.h makes one. */
#ifndef MAPPING_SUBMAP_STORE_H
#define MAPPING_SUBMAP_STORE_H

#include "mapping/place_descriptor.h"

/* What is known of a submap without its points. Its own frame is the sensor's at its first scan. */
typedef struct submap_entry {
    rigid pose;        /* T_map_submap */
    vec3 low, high;    /* the box around its points, in its own frame */
    vec3 middle;       /* of the sensor's path, likewise; the points' viewpoint */
    double voxel_size; /* the odometry's. The points are in smaller voxels, by default half. */
    size_t points;     /* 0 if earlier submaps show all that it saw */
    size_t drive;
    size_t group; /* the first drive that its own is joined to. The map's frame is group 0's. */
    uint64_t checksum; /* of its file, in a store */
    place_descriptor place;
} submap_entry;

/* A zeroed struct is empty. */
typedef struct submap_store {
    size_t count;
    ARRAY(submap_entry) entries;
    ARRAY(char) folder;
    /* Reads a submap's points, in its own frame. Several threads may call it at once. */
    lr_status (*load)(const struct submap_store *store, size_t submap, lr_cloud *out);
} submap_store;

static inline void submap_store_release(submap_store *store)
{
    RELEASE(store->entries);
    RELEASE(store->folder);
    store->count = 0;
}

#endif
