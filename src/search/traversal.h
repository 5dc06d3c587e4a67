/* Packet traversal of the kd-tree: a group of queries goes depth first, nearest child first. For
 * kernels only. */
#ifndef SEARCH_TRAVERSAL_H
#define SEARCH_TRAVERSAL_H

#include "search/traversal_frame.h"

/* Queries that lie close together, and share one traversal. */
typedef struct query_group {
    _Alignas(64) float xyz[3][GROUP];
    float bound[GROUP]; /* 0 leaves a query out; it must still be finite */
} query_group;

INLINE float max_bound(const query_group *group)
{
    vfloat widest = v_all(0);
    FOR_VECTORS (lane)
        widest = v_max(widest, v_load(group->bound + lane));
    return v_most(widest);
}

typedef struct vbox {
    vpoint low, high;
} vbox;

INLINE vpoint box_centre(vbox box)
{
    return vp_scale(vp_add(box.low, box.high), v_all(0.5F));
}

INLINE vbox child_box(const tree_node *node, int child)
{
    return (vbox){group_point(node->low, child), group_point(node->high, child)};
}

/* Round the queries that are not left out, each with a margin of its own. */
INLINE vbox group_box(const query_group *group, const vfloat margins[VECTORS])
{
    float least[3], most[3];
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        vfloat below = v_all(INFINITY), above = v_all(-INFINITY);
        FOR_VECTORS (lane) {
            const vfloat margin =
                v_select(v_load(group->bound + lane) > 0, margins[lane / LANES], v_all(-INFINITY));
            below = v_min(below, v_load(group->xyz[axis] + lane) - margin);
            above = v_max(above, v_load(group->xyz[axis] + lane) + margin);
        }
        least[axis] = v_least(below);
        most[axis] = v_most(above);
    }
    return (vbox){vp_all(least), vp_all(most)};
}

INLINE unsigned queries_reaching(const query_group *group, vbox box)
{
    unsigned queries = 0;
    FOR_VECTORS (lane) {
        const vpoint query = vp_load(group->xyz, lane);
        const vfloat gap = squared_gap(box.low, box.high, query, query);
        queries |= v_bits(gap < v_load(group->bound + lane)) << lane;
    }
    return queries;
}

/* `queries` has a bit for each query that reaches the leaf. The visitor may lower the bounds. */
typedef void group_visitor(void *state, query_group *group, size_t leaf, unsigned queries);

INLINE void traverse_group(const point_tree *index, query_group *group, group_visitor *visit,
                           void *state)
{
    float widest = max_bound(group);
    if (widest == 0)
        return;
    const vbox box = group_box(group, (const vfloat[VECTORS]){0});
    const vpoint centre = box_centre(box);

    traversal_frame frames[MAX_LEVELS];
    size_t node = 0;
    for (int level = index->levels - 1;; level--) {
        FOR_VECTORS (lane) {
            const tree_node *boxes = &index->level[level][node];
            frames[level].gap[lane / LANES] = (vint)children_gap(boxes, lane, box.low, box.high);
            frames[level].order[lane / LANES] =
                order_by(children_gap(boxes, lane, centre, centre), lane);
        }
        for (;;) {
            const int child = take_child(&frames[level], widest);
            if (child < 0) {
                if (++level == index->levels)
                    return;
                node /= GROUP;
                continue;
            }
            const unsigned queries =
                queries_reaching(group, child_box(&index->level[level][node], child));
            if (!queries)
                continue;
            if (level > 0) {
                node = node * GROUP + (size_t)child;
                break;
            }
            visit(state, group, node * GROUP + (size_t)child, queries);
            widest = max_bound(group);
        }
    }
}

/* The bits of the leaf's points that are within the bound of one of `queries`. */
INLINE unsigned points_in_range(const point_tree *index, const query_group *group, size_t leaf,
                                unsigned queries)
{
    vint reached[VECTORS] = {0};
    for (; queries; queries &= queries - 1) {
        const int query = __builtin_ctz(queries);
        const vpoint from = group_point(group->xyz, query);
        FOR_VECTORS (lane)
            reached[lane / LANES] |= squared_distance(tree_points(index, leaf * GROUP + lane),
                                                      from) < group->bound[query];
    }
    unsigned points = 0;
    FOR_VECTORS (lane)
        points |= v_bits(reached[lane / LANES]) << lane;
    return points;
}

#endif
