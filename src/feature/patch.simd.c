/* A leaf's points are the lanes. One traversal finds each one's radius, and lists the candidates
 * for a whole vector of them; then those within the radius are summed. */
#include "feature/patch.h"

#include "math/eigen3.h"
#include "search/leaf_knn.h"

_Static_assert(MAX_NEIGHBORS % BATCH == 0, "distances are kept in whole batches");

/* Of offsets from the query, in units of its radius, which keeps floats exact and in range. */
typedef struct moments {
    vfloat inverse_radius, count;
    vpoint sum;
    vsymmetric products;
} moments;

static void add_moments(void *parts, const leaf_knn *search, int lane,
                        const neighbor_candidates *list)
{
    moments *part = (moments *)parts + lane / LANES, sums = *part;
    for (size_t i = 0; i < list->count; i++) {
        vpoint offset =
            vp_sub(tree_point(search->index, list->positions[i]), vp_load(search->group.xyz, lane));
        const vint within = vp_dot(offset, offset) < v_load(search->group.bound + lane);
        offset = vp_scale(offset, v_where(within, sums.inverse_radius));
        sums.count += v_where(within, v_all(1));
        sums.sum = vp_add(sums.sum, offset);
        sums.products = vs_add_outer(sums.products, offset, offset);
    }
    *part = sums;
}

INLINE void store_shape(const moments *sums, int lane, patches *out)
{
    const vfloat share = 1 / v_max(sums->count, v_all(1));
    const vpoint mean = vp_scale(sums->sum, share);
    const vsymmetric c =
        vs_add_outer(vs_scale(sums->products, share), mean, vp_scale(mean, v_all(-1)));
    const vfloat entries[6] = {c.xx, c.xy, c.xz, c.yy, c.yz, c.zz};
    UNROLLED
    for (int i = 0; i < 6; i++)
        v_store(out->covariance[i] + lane, entries[i]);
    const veigen shape = eigen_symmetric3(c);
    vp_store(out->eigenvalues, lane, (vpoint){shape.least, shape.middle, shape.most});
    vp_store(out->normal, lane, shape.normal);
}

void KERNEL(describe_leaf)(const point_tree *index, size_t leaf, int k, patches *out)
{
    leaf_knn search;
    distance_row nearest[MAX_NEIGHBORS];
    leaf_knn_search(&search, index, leaf, k, true, nearest);

    moments parts[VECTORS];
    FOR_VECTORS (lane) {
        const vfloat squared = (vfloat)nearest[k - 1][lane / LANES];
        v_store(out->squared_radius + lane, squared);
        parts[lane / LANES] =
            (moments){.inverse_radius = v_where(squared > 0, 1 / v_sqrt(squared))};
    }
    visit_candidates(&search, add_moments, parts);
    FOR_VECTORS (lane)
        store_shape(&parts[lane / LANES], lane, out);
}
