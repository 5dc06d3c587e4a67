/* A leaf's points are the lanes. One walk finds each one's radius, and a second sums what lies
 * within it; no list of neighbours is ever made. */
#include "feature/patch.h"

#include "math/eigen3.h"
#include "search/distances.h"

/* Of offsets from the query, in units of its radius, which keeps floats exact and in range. */
typedef struct moments {
    vfloat inverse_radius, count;
    vpoint sum;
    vsymmetric products;
} moments;

typedef struct moment_search {
    const point_tree *index;
    moments parts[VECTORS];
} moment_search;

INLINE void add_moments(void *context, query_group *group, size_t leaf, unsigned queries)
{
    moment_search *state = context;
    const unsigned points = points_reached(state->index, group, leaf, queries);
    FOR_VECTORS (lane) {
        if (!(queries >> lane & ((1U << LANES) - 1)))
            continue;
        const vpoint query = vp_load(group->xyz, lane);
        moments sums = state->parts[lane / LANES];
        for (unsigned left = points; left; left &= left - 1) {
            const size_t position = leaf * GROUP + (size_t)__builtin_ctz(left);
            vpoint offset = vp_sub(tree_point(state->index, position), query);
            const vint within = vp_dot(offset, offset) < v_load(group->bound + lane);
            offset = vp_scale(offset, v_where(within, sums.inverse_radius));
            sums.count += v_where(within, v_all(1));
            sums.sum = vp_add(sums.sum, offset);
            sums.products = vs_add_outer(sums.products, offset, offset);
        }
        state->parts[lane / LANES] = sums;
    }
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
    query_group group;
    distance_row nearest[MOST_NEIGHBORS];
    find_distances(index, leaf, k, &group, nearest);

    moment_search state = {.index = index};
    FOR_VECTORS (lane) {
        const vfloat squared = v_load(group.bound + lane);
        const vint spread_out = squared > 0;
        v_store(out->squared_radius + lane, squared);
        state.parts[lane / LANES].inverse_radius = v_where(spread_out, 1 / v_sqrt(squared));
        /* The next float up lets in the k-th point. A pile of repeats needs no second walk. */
        v_store(group.bound + lane, (vfloat)((vint)squared - spread_out));
    }
    walk_group(index, &group, add_moments, &state);
    FOR_VECTORS (lane)
        store_shape(&state.parts[lane / LANES], lane, out);
}
