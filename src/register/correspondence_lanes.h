/* Loads correspondences into vectors, in the target's axes. For kernels only. */
#ifndef REGISTER_CORRESPONDENCE_LANES_H
#define REGISTER_CORRESPONDENCE_LANES_H

#include "register/correspondences.h"
#include "search/traversal.h"

INLINE vpoint turned(const correspondence_set *pairs, vpoint v)
{
    return (vpoint){vp_dot(vp_all(pairs->rotation[0]), v), vp_dot(vp_all(pairs->rotation[1]), v),
                    vp_dot(vp_all(pairs->rotation[2]), v)};
}

INLINE vint real_points(const prepared_scan *cloud, size_t leaf, int lane)
{
    return vi_lanes(lane) < tree_leaf_size(&cloud->index, leaf);
}

/* Padding comes out as some finite point. */
INLINE vpoint placed_source(const correspondence_set *pairs, size_t leaf, int lane)
{
    const vpoint point = vp_where(real_points(pairs->source, leaf, lane),
                                  tree_points(&pairs->source->index, leaf * GROUP + lane));
    return vp_add(turned(pairs, point), vp_all(pairs->translation));
}

INLINE vpoint vp_gather(float *const xyz[3], vint positions)
{
    return (vpoint){v_gather(xyz[0], positions), v_gather(xyz[1], positions),
                    v_gather(xyz[2], positions)};
}

INLINE vpoint corresponding_points(const correspondence_set *pairs, vint target_indices)
{
    return vp_gather(pairs->target->index.xyz, vi_max(target_indices, vi_all(0)));
}

INLINE vpoint corresponding_normals(const correspondence_set *pairs, vint target_indices)
{
    return vp_gather(pairs->target->normal, vi_max(target_indices, vi_all(0)));
}

INLINE vpoint scan_normals(const prepared_scan *cloud, size_t position)
{
    return (vpoint){v_load(cloud->normal[0] + position), v_load(cloud->normal[1] + position),
                    v_load(cloud->normal[2] + position)};
}

/* Where there is no correspondence, `residual` is zero and the rest is finite. */
typedef struct vcorrespondence {
    vint matched;
    vpoint lever_arm; /* from the pivot to the source point */
    vpoint residual;  /* from the target point to the source point */
    vpoint source_normal, target_normal;
} vcorrespondence;

INLINE vcorrespondence load_correspondences(const correspondence_set *pairs, size_t leaf, int lane)
{
    const vint target_indices = vi_load(pairs->target_indices + leaf * GROUP + lane);
    const vpoint point = placed_source(pairs, leaf, lane);
    const vpoint residual = vp_sub(point, corresponding_points(pairs, target_indices));
    const vint matched = (target_indices >= 0) & (vp_dot(residual, residual) < pairs->bound);
    return (vcorrespondence){matched, vp_sub(point, vp_all(pairs->pivot)),
                             vp_where(matched, residual),
                             turned(pairs, scan_normals(pairs->source, leaf * GROUP + lane)),
                             corresponding_normals(pairs, target_indices)};
}

/* The upper triangle of a 6x6 matrix, row by row, with the group's lanes kept apart. */
typedef struct triangle_sums {
    float at[21][GROUP];
} triangle_sums;

/* Adds J' W J, where J maps a pose delta to the displacement of the point at `lever_arm`. */
INLINE void add_information(triangle_sums *sums, int lane, vpoint lever_arm, vsymmetric w)
{
    const vpoint x = vp_cross(lever_arm, (vpoint){w.xx, w.xy, w.xz});
    const vpoint y = vp_cross(lever_arm, (vpoint){w.xy, w.yy, w.yz});
    const vpoint z = vp_cross(lever_arm, (vpoint){w.xz, w.yz, w.zz});
    const vpoint rx = vp_cross(lever_arm, (vpoint){x.x, y.x, z.x});
    const vpoint ry = vp_cross(lever_arm, (vpoint){x.y, y.y, z.y});
    const vpoint rz = vp_cross(lever_arm, (vpoint){x.z, y.z, z.z});
    const vfloat terms[21] = {w.xx, w.xy, w.xz, x.x, x.y,  x.z,  w.yy, w.yz, y.x,  y.y, y.z,
                              w.zz, z.x,  z.y,  z.z, rx.x, rx.y, rx.z, ry.y, ry.z, rz.z};
    UNROLLED
    for (int i = 0; i < 21; i++)
        v_add_to(sums->at[i] + lane, terms[i]);
}

INLINE mat6 triangle_total(const triangle_sums *sums)
{
    mat6 total;
    for (int i = 0, entry = 0; i < 6; i++)
        for (int j = i; j < 6; j++)
            total.at[i][j] = total.at[j][i] = group_sum(sums->at[entry++]);
    return total;
}

#endif
