/* The distances from each point of a leaf to its k nearest, in one walk. For kernels only. */
#ifndef SEARCH_DISTANCES_H
#define SEARCH_DISTANCES_H

#include "search/walk.h"

/* Candidates pass through the sorted distances this many at once, to save loads and stores. */
enum { BATCH = 4 };

/* The bits of one squared distance for each point of a leaf. */
typedef vint distance_row[VECTORS];

typedef struct distance_search {
    const point_tree *index;
    int k;
    distance_row *nearest;
} distance_search;

INLINE void keep_nearest(void *context, query_group *group, size_t leaf, unsigned queries)
{
    const distance_search *state = context;
    unsigned left = points_reached(state->index, group, leaf, queries);
    while (left) {
        vint distances[BATCH][VECTORS];
        UNROLLED
        for (int i = 0; i < BATCH; i++) {
            const size_t position = leaf * GROUP + (size_t)__builtin_ctz(left | 1U << (GROUP - 1));
            const vpoint candidate = tree_point(state->index, position);
            const vint absent = vi_all(left ? 0 : INT32_MAX);
            FOR_VECTORS (lane)
                distances[i][lane / LANES] =
                    (vint)squared_distance(vp_load(group->xyz, lane), candidate) | absent;
            left &= left - 1;
        }
        for (int rank = 0; rank < state->k; rank++) {
            UNROLLED
            for (int part = 0; part < VECTORS; part++) {
                vint kept = state->nearest[rank][part];
                UNROLLED
                for (int i = 0; i < BATCH; i++) {
                    const vint passed_on = vi_max(kept, distances[i][part]);
                    kept = vi_min(kept, distances[i][part]);
                    distances[i][part] = passed_on;
                }
                state->nearest[rank][part] = kept;
            }
        }
    }
    FOR_VECTORS (lane)
        v_store(group->bound + lane, (vfloat)state->nearest[state->k - 1][lane / LANES]);
}

/* Fills `k` rows, nearest first; a point's nearest is itself. `group` is left with the leaf's
 * points, and the last row as bounds. Padding gets zeros. */
static inline void find_distances(const point_tree *index, size_t leaf, int k, query_group *group,
                                  distance_row *nearest)
{
    distance_search state = {index, k, nearest};
    FOR_VECTORS (lane) {
        const vint real = vi_lanes(lane) < tree_leaf_size(index, leaf);
        vp_store(group->xyz, lane, vp_where(real, tree_points(index, leaf * GROUP + lane)));
        const vfloat bound = v_where(real, v_all(INFINITY));
        v_store(group->bound + lane, bound);
        for (int rank = 0; rank < k; rank++)
            nearest[rank][lane / LANES] = (vint)bound;
    }
    walk_group(index, group, keep_nearest, &state);
}

#endif
