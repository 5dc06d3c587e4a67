/* Which way is up in a cloud, by its planar patches. */
#ifndef MAPPING_LEVELLING_H
#define MAPPING_LEVELLING_H

#include "cloud/cloud.h"
#include "search/voxel_map.h"

enum { MAX_UP_DIRECTIONS = 4 };

typedef struct voxel_moments {
    double count;
    vec3 sum;
    mat3 products;
} voxel_moments;

typedef struct planar_patch {
    vec3 offset, normal; /* from the viewpoint, and facing it */
} planar_patch;

/* A zeroed struct is ready for use. */
typedef struct levelling {
    voxel_map voxels;
    ARRAY(voxel_moments) moments;
    ARRAY(planar_patch) patches;
    size_t patch_count;

    /* The result: the likeliest first. Indoors, a ceiling or a wall may be the floor's equal. */
    size_t count;
    vec3 up[MAX_UP_DIRECTIONS];
} levelling;

/* With patches of that `side`. It finds one direction at least. */
lr_status levelling_run(levelling *work, const lr_cloud *cloud, vec3 centre, double side);
void levelling_release(levelling *work);

/* A rotation that takes `up` to z. */
mat3 levelling_rotation(vec3 up);

#endif
