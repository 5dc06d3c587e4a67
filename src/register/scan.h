/* A cloud made ready for registration: voxel centroids in a tree, each with its surface. */
#ifndef REGISTER_SCAN_H
#define REGISTER_SCAN_H

#include "filter/voxel.h"
#include "search/tree.h"

typedef struct scan {
    point_tree index; /* its origin is the extent's centre */
    /* By position in the tree: */
    float *normal[3];
    float *wobble; /* the variance of the normal's direction */
    float *credit; /* how much the point counts as evidence */
    float *plain;  /* 0 where the patch may show only the scan pattern, else 1 */
    ARRAY(float) surface_storage;
    extent size;
    vec3 viewpoint;
    double voxel_size; /* 0 without downsampling */
    double spacing;    /* between neighbouring points, where they are dense */
    double grain;      /* the size of detail that matters in a cloud like this */
    size_t ignored;
} scan;

/* What preparing needs but the scan does not keep. */
typedef struct scan_scratch {
    voxel_grid grid;
    tree_scratch tree;

} scan_scratch;

/* `target` is NULL when preparing the target itself. */
lr_status scan_prepare(scan *out, const lr_cloud *cloud, const scan *target,
                       const lr_registration_params *settings, scan_scratch *scratch,
                       pool *workers);

static inline vec3 scan_point(const scan *cloud, size_t position)
{
    float *const *xyz = cloud->index.xyz;
    return vec3_add(cloud->index.origin,
                    vec3_of(xyz[0][position], xyz[1][position], xyz[2][position]));
}

void scan_release(scan *prepared);
void scan_scratch_release(scan_scratch *scratch);

#endif
