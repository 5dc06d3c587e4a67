/* Box range query: lists the leaves near a group of queries, breadth first. For kernels only. Each
 * step of a depth-first traversal waits for the bounds that the step before has lowered. A range
 * query lowers none, so its steps overlap and hardly branch. That wins where the bounds are tight
 * from the start. */
#ifndef SEARCH_RANGE_QUERY_H
#define SEARCH_RANGE_QUERY_H

#include "search/traversal.h"

enum { MAX_RANGE_QUERY_LEAVES = 3 * GROUP };

/* The numbers of some nodes of one level, or of leaves. */
typedef struct leaf_list {
    size_t count;
    uint32_t at[MAX_RANGE_QUERY_LEAVES + GROUP];
} leaf_list;

/* The box round all that the queries reach, with room for rounding and for underflow. */
INLINE vbox reached_box(const query_group *group)
{
    vfloat radii[VECTORS];
    FOR_VECTORS (lane)
        radii[lane / LANES] =
            v_min(v_sqrt(v_load(group->bound + lane)) * 1.00001F + 1e-18F, v_all(1e30F));
    return group_box(group, radii);
}

INLINE void add_touching_children(const tree_node *nodes, size_t node, vbox reached, leaf_list *out)
{
    FOR_VECTORS (lane) {
        const vpoint ahead = vp_sub(vp_load(nodes[node].low, lane), reached.high),
                     behind = vp_sub(reached.low, vp_load(nodes[node].high, lane));
        const vfloat gap = v_max(v_max(v_max(ahead.x, behind.x), v_max(ahead.y, behind.y)),
                                 v_max(ahead.z, behind.z));
        out->count += vi_pack(out->at + out->count, vi_lanes(lane) + (int32_t)(node * GROUP),
                              v_bits(gap <= 0));
    }
}

/* Returns the one of `lists` that has the leaves which touch the reached box, ascending. NULL if
 * they are more than MAX_RANGE_QUERY_LEAVES, and a traversal would do better. */
INLINE const leaf_list *range_query_leaves(const point_tree *index, const query_group *group,
                                           leaf_list lists[2])
{
    const vbox reached = reached_box(group);
    leaf_list *nodes = &lists[0], *children = &lists[1];
    nodes->count = 0;
    add_touching_children(index->level[index->levels - 1], 0, reached, nodes);
    for (int level = index->levels - 2; level >= 0; level--) {
        children->count = 0;
        for (size_t i = 0; i < nodes->count; i++) {
            add_touching_children(index->level[level], nodes->at[i], reached, children);
            if (children->count > MAX_RANGE_QUERY_LEAVES)
                return NULL;
        }
        leaf_list *done = nodes;
        nodes = children;
        children = done;
    }
    return nodes;
}

INLINE vbox leaf_box(const point_tree *index, size_t leaf)
{
    return child_box(&index->level[0][leaf / GROUP], (int)(leaf % GROUP));
}

INLINE vfloat leaf_gap(const point_tree *index, size_t leaf, vpoint query)
{
    const vbox box = leaf_box(index, leaf);
    return squared_gap(box.low, box.high, query, query);
}

/* Each leaf's place is the number of those that are nearer, which needs no branch. */
INLINE void sort_leaves(const point_tree *index, const leaf_list *leaves, vpoint centre,
                        uint32_t sorted[MAX_RANGE_QUERY_LEAVES])
{
    enum { TIE_BREAKERS = 4 * GROUP };
    _Static_assert(MAX_RANGE_QUERY_LEAVES <= (int)TIE_BREAKERS &&
                       MAX_RANGE_QUERY_LEAVES % GROUP == 0,
                   "keys must fit");
    int32_t keys[MAX_RANGE_QUERY_LEAVES] = {0}, places[MAX_RANGE_QUERY_LEAVES];
    for (size_t i = 0; i < leaves->count; i++)
        keys[i] = (((vint)leaf_gap(index, leaves->at[i], centre))[0] & -TIE_BREAKERS) | (int32_t)i;
    for (size_t first = 0; first < leaves->count; first += GROUP) {
        vint nearer[VECTORS] = {0};
        for (size_t i = 0; i < leaves->count; i++)
            FOR_VECTORS (lane)
                nearer[lane / LANES] -= keys[i] < vi_load(keys + first + lane);
        memcpy(places + first, nearer, sizeof nearer);
    }
    for (size_t i = 0; i < leaves->count; i++)
        sorted[places[i]] = leaves->at[i];
}

/* As traverse_group, by a range query if it can, for queries that are the points of the leaf
 * `home`. */
INLINE void traverse_near_leaf(const point_tree *index, size_t home, query_group *group,
                               group_visitor *visit, void *state)
{
    leaf_list lists[2];
    const leaf_list *leaves =
        max_bound(group) < INFINITY ? range_query_leaves(index, group, lists) : NULL;
    if (!leaves) {
        traverse_group(index, group, visit, state);
        return;
    }
    uint32_t sorted[MAX_RANGE_QUERY_LEAVES];
    sort_leaves(index, leaves, box_centre(leaf_box(index, home)), sorted);
    for (size_t i = 0; i < leaves->count; i++) {
        const size_t leaf = sorted[i];
        const unsigned queries = queries_reaching(group, leaf_box(index, leaf));
        if (queries)
            visit(state, group, leaf, queries);
    }
}

#endif
