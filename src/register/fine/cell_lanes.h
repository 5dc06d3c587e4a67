/* Loads cells into vectors. For kernels only. */
#ifndef REGISTER_FINE_CELL_LANES_H
#define REGISTER_FINE_CELL_LANES_H

#include "register/correspondence_lanes.h"
#include "register/fine/cells.h"

/* Source points in the target's axes. Those in no cube of the map lie at the pivot. */
typedef struct vlocated {
    vint cube;
    vpoint point, lever_arm;
} vlocated;

INLINE vlocated locate_source(const correspondence_set *pairs, const voxel_map *map, size_t leaf,
                              int lane)
{
    const vpoint placed = placed_source(pairs, leaf, lane), pivot = vp_all(pairs->pivot);
    int32_t found[LANES];
    for (int i = 0; i < LANES; i++)
        found[i] = voxel_map_find(map, placed.x[i], placed.y[i], placed.z[i]);
    const vint cube = vi_load(found) & real_points(pairs->source, leaf, lane);
    const vpoint point = vp_select(cube != NO_VOXEL, placed, pivot);
    return (vlocated){cube, point, vp_sub(point, pivot)};
}

/* From the cells' means to the points; zero for NO_VOXEL. */
INLINE vpoint cell_residuals(const cell_map *cells, vint cell, vpoint point)
{
    return vp_where(cell != NO_VOXEL, vp_sub(point, vp_gather(cells->mean, cell)));
}

INLINE vsymmetric gather_matrices(const cell_map *cells, vint cell)
{
    const vpoint head = vp_gather(cells->matrix, cell), tail = vp_gather(cells->matrix + 3, cell);
    return (vsymmetric){head.x, head.y, head.z, tail.x, tail.y, tail.z};
}

INLINE vsymmetric load_matrices(const cell_map *cells, size_t first)
{
    return gather_matrices(cells, vi_lanes(0) + (int32_t)first);
}

INLINE void store_matrices(const cell_map *cells, size_t first, vsymmetric m)
{
    const vfloat entries[6] = {m.xx, m.xy, m.xz, m.yy, m.yz, m.zz};
    for (int i = 0; i < 6; i++)
        v_store(cells->matrix[i] + first, entries[i]);
}

INLINE vsymmetric vs_add(vsymmetric a, vsymmetric b)
{
    return (vsymmetric){a.xx + b.xx, a.xy + b.xy, a.xz + b.xz,
                        a.yy + b.yy, a.yz + b.yz, a.zz + b.zz};
}

/* For a well-conditioned matrix. */
INLINE vsymmetric vs_inverse(vsymmetric m)
{
    const vpoint x = {m.xx, m.xy, m.xz}, y = {m.xy, m.yy, m.yz}, z = {m.xz, m.yz, m.zz};
    const vpoint first = vp_cross(y, z), second = vp_cross(z, x);
    return vs_scale((vsymmetric){first.x, first.y, first.z, second.y, second.z, vp_cross(x, y).z},
                    1 / vp_dot(x, first));
}

#endif
