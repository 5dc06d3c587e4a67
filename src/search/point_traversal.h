/* Depth-first traversal of the kd-tree for one query, nearest child first. For kernels only. */
#ifndef SEARCH_POINT_TRAVERSAL_H
#define SEARCH_POINT_TRAVERSAL_H

#include "search/traversal_frame.h"

/* Returns the orders, for take_first. */
INLINE vint open_node(traversal_frame *frame, const tree_node *node, vpoint query)
{
    vint orders = vi_all(INT32_MAX);
    FOR_VECTORS (lane) {
        const vfloat gap = children_gap(node, lane, query, query);
        frame->gap[lane / LANES] = (vint)gap;
        frame->order[lane / LANES] = order_by(gap, lane);
        orders = vi_min(orders, frame->order[lane / LANES]);
    }
    return orders;
}

/* Returns the bound from now on. */
typedef float point_visitor(void *state, size_t leaf, float bound);

/* Goes on from a node whose frame is open, as are those of the nodes above it. */
INLINE void continue_traversal(const point_tree *index, vpoint query, float bound,
                               traversal_frame *frames, int level, size_t node,
                               point_visitor *visit, void *state)
{
    for (;;) {
        const int child = take_child(&frames[level], bound);
        if (child < 0) {
            if (++level == index->levels)
                return;
            node /= GROUP;
        } else if (level == 0) {
            bound = visit(state, node * GROUP + (size_t)child, bound);
        } else {
            node = node * GROUP + (size_t)child;
            level--;
            open_node(&frames[level], &index->level[level][node], query);
        }
    }
}

INLINE void traverse_point(const point_tree *index, vpoint query, float bound, point_visitor *visit,
                           void *state)
{
    traversal_frame frames[MAX_LEVELS];
    const int top = index->levels - 1;
    open_node(&frames[top], index->level[top], query);
    continue_traversal(index, query, bound, frames, top, 0, visit, state);
}

/* A traversal that has come down to its first leaf. */
typedef struct point_traversal {
    traversal_frame frames[MAX_LEVELS];
    size_t leaf;
} point_traversal;

/* Each step down waits for the one before, so several queries take their steps in turn. The tree
 * must not be empty. */
INLINE void begin_traversals(const point_tree *index, size_t count, float queries[][3],
                             point_traversal *traversals)
{
    for (size_t i = 0; i < count; i++)
        traversals[i].leaf = 0;
    for (int level = index->levels - 1; level >= 0; level--) {
        for (size_t i = 0; i < count; i++) {
            const size_t node = traversals[i].leaf;
            traversal_frame *frame = &traversals[i].frames[level];
            const vint orders = open_node(frame, &index->level[level][node], vp_all(queries[i]));
            traversals[i].leaf = node * GROUP + (size_t)take_first(frame, orders);
        }
    }
}

/* Visits the leaves after the first. */
INLINE void finish_traversal(const point_tree *index, vpoint query, float bound,
                             point_traversal *traversal, point_visitor *visit, void *state)
{
    continue_traversal(index, query, bound, traversal->frames, 0, traversal->leaf / GROUP, visit,
                       state);
}

#endif
