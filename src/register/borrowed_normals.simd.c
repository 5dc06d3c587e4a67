#include "register/borrowed_normals.h"

#include "register/correspondence_lanes.h"

INLINE void store_where(vint mask, float *column, vfloat values)
{
    v_store(column, v_select(mask, values, v_load(column)));
}

void KERNEL(borrow_normals)(const correspondence_set *pairs, normal_borrowing how,
                            leaf_sample leaves)
{
    const prepared_scan *source = pairs->source, *target = pairs->target;
    const float(*rotation)[3] = pairs->rotation;
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (size_t at = leaf * GROUP; at < (leaf + 1) * GROUP; at += LANES) {
            const vint borrows = vi_load(how.borrowers + at) != 0;
            if (!v_bits(borrows))
                continue;
            const vint indices = vi_load(pairs->target_indices + at),
                       lenders = vi_max(indices, vi_all(0));
            const vpoint normal = corresponding_normals(pairs, indices);
            for (int axis = 0; axis < 3; axis++)
                store_where(borrows, source->normal[axis] + at,
                            normal.x * rotation[0][axis] + normal.y * rotation[1][axis] +
                                normal.z * rotation[2][axis]);
            store_where(borrows, source->normal_variance + at,
                        v_select(indices >= 0,
                                 v_gather(target->normal_variance, lenders) + how.variance,
                                 v_all(1)));
            store_where(borrows, source->evidence_weight + at,
                        v_gather(target->evidence_weight, lenders));
        }
    }
}
