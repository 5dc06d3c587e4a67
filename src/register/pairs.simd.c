#include "register/pair_lanes.h"

typedef struct partner_search {
    const point_tree *target;
    int32_t *partners;
} partner_search;

INLINE void keep_nearer(void *context, query_group *group, size_t leaf, unsigned queries)
{
    const partner_search *state = context;
    for (; queries; queries &= queries - 1) {
        const int query = __builtin_ctz(queries);
        size_t position;
        const float distance =
            nearest_in_leaf(state->target, leaf, group_point(group->xyz, query), &position);
        /* By masks, since a branch here could not be predicted. */
        const int32_t nearer = -(distance < group->bound[query]);
        state->partners[query] ^= nearer & (state->partners[query] ^ (int32_t)position);
        group->bound[query] = MIN(distance, group->bound[query]);
    }
}

void KERNEL(pair_leaf)(const pairing *pairs, size_t leaf)
{
    partner_search state = {&pairs->target->index, pairs->partners + leaf * GROUP};
    query_group group;
    FOR_VECTORS (lane) {
        /* Only a point nearer than the last partner can replace it. */
        const vpoint point = placed_source(pairs, leaf, lane);
        const vint partners = vi_load(state.partners + lane);
        const vfloat distance = squared_distance(partner_points(pairs, partners), point);
        const vint kept = (partners >= 0) & (distance < pairs->bound);
        vi_store(state.partners + lane, vi_select(kept, partners, vi_all(NO_PARTNER)));
        vp_store(group.xyz, lane, point);
        v_store(group.bound + lane, v_where(real_points(pairs->source, leaf, lane),
                                            v_select(kept, distance, v_all(pairs->bound))));
    }
    walk_group(state.target, &group, keep_nearer, &state);
}
