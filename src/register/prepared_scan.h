/* A scan or a map, made ready for registration: surfels (points with normals) in a kd-tree. */
#ifndef REGISTER_PREPARED_SCAN_H
#define REGISTER_PREPARED_SCAN_H

#include "filter/voxel.h"
#include "search/tree.h"

typedef struct surfel {
    vec3 point;
    float normal[3];
    float normal_variance;   /* of its direction, in radians squared */
    float evidence_weight;   /* how much it counts in the verdict */
    float is_reliable_patch; /* 0 where its neighbourhood may show only the scan pattern, else 1 */
} surfel;

/* As a normal's variance: it has yet to be estimated. */
static const float STALE_NORMAL = -1;

/* Where a scan lies, and the lengths that suit it. */
typedef struct scan_geometry {
    extent size;
    vec3 viewpoint;
    double voxel_size;    /* 0 without downsampling */
    double spacing;       /* between neighbouring points, where they are dense */
    double feature_scale; /* the size of detail that matters in a cloud like this */
} scan_geometry;

/* A zeroed struct is empty. The engine's callers read `geometry` and `ignored` only. */
typedef struct prepared_scan {
    scan_geometry geometry;
    size_t ignored;
    point_tree index; /* its origin is the extent's centre */
    /* The surfels' other fields, by position in the tree. */
    float *normal[3], *normal_variance, *evidence_weight, *is_reliable_patch;
    ARRAY(float) surface_storage;
    ARRAY(uint32_t) stale_leaves;
} prepared_scan;

static inline size_t prepared_scan_size(const prepared_scan *scan)
{
    return scan->index.count;
}

static inline vec3 scan_point(const prepared_scan *scan, size_t position)
{
    float *const *xyz = scan->index.xyz;
    return vec3_add(scan->index.origin,
                    vec3_of(xyz[0][position], xyz[1][position], xyz[2][position]));
}

static inline vec3 scan_normal(const prepared_scan *scan, size_t position)
{
    return vec3_of(scan->normal[0][position], scan->normal[1][position], scan->normal[2][position]);
}

/* One of the scan's surfels, moved by `pose`. */
static inline surfel scan_surfel(const prepared_scan *scan, size_t position, const rigid *pose)
{
    const vec3 normal = mat3_apply(&pose->rotation, scan_normal(scan, position));
    return (surfel){rigid_apply(pose, scan_point(scan, position)),
                    {(float)normal.x, (float)normal.y, (float)normal.z},
                    scan->normal_variance[position],
                    scan->evidence_weight[position],
                    scan->is_reliable_patch[position]};
}

/* Makes room for the surfels of a tree that is built. */
lr_status prepared_scan_reserve_surfels(prepared_scan *scan);

/* Estimates the stale normals, and those next to them, from so many `neighbors` among the surfels,
 * and writes them back. */
lr_status prepared_scan_from_surfels(prepared_scan *out, surfel *surfels, size_t count,
                                     const scan_geometry *geometry, int neighbors,
                                     tree_scratch *scratch, pool *workers);

void prepared_scan_release(prepared_scan *scan);

#endif
