/* Walks over the leaves of a tree that lie within reach, nearest first. For kernels only.
 *
 * A bound is a squared distance, and only what is strictly nearer counts. Squared distances are
 * never negative, so their bits compare like integers. */
#ifndef SEARCH_WALK_H
#define SEARCH_WALK_H

#include "base/simd.h"
#include "search/tree.h"

INLINE vpoint tree_points(const point_tree *index, size_t position)
{
    return (vpoint){v_load(index->xyz[0] + position), v_load(index->xyz[1] + position),
                    v_load(index->xyz[2] + position)};
}

INLINE vpoint tree_point(const point_tree *index, size_t position)
{
    return (vpoint){v_all(index->xyz[0][position]), v_all(index->xyz[1][position]),
                    v_all(index->xyz[2][position])};
}

INLINE vpoint group_point(const float xyz[3][GROUP], int lane)
{
    return (vpoint){v_all(xyz[0][lane]), v_all(xyz[1][lane]), v_all(xyz[2][lane])};
}

INLINE vfloat squared_distance(vpoint a, vpoint b)
{
    const vpoint apart = vp_sub(a, b);
    return vp_dot(apart, apart);
}

/* Rounding is monotonic, so this never exceeds the squared_distance of two points inside. */
INLINE vfloat squared_gap(vpoint low, vpoint high, vpoint other_low, vpoint other_high)
{
    const vpoint ahead = vp_sub(low, other_high), behind = vp_sub(other_low, high);
    const vfloat zero = v_all(0);
    const vpoint gap = {v_max(v_max(ahead.x, behind.x), zero),
                        v_max(v_max(ahead.y, behind.y), zero),
                        v_max(v_max(ahead.z, behind.z), zero)};
    return vp_dot(gap, gap);
}

INLINE vfloat children_gap(const tree_node *node, int lane, vpoint low, vpoint high)
{
    return squared_gap(vp_load(node->low, lane), vp_load(node->high, lane), low, high);
}

/* A node's children that are still to be visited. */
typedef struct walk_frame {
    vint gap[VECTORS];   /* INT32_MAX once it is done with */
    vint order[VECTORS]; /* with the child's number in the low bits */
} walk_frame;

INLINE vint order_by(vfloat distance, int lane)
{
    return ((vint)distance & -GROUP) | vi_lanes(lane);
}

INLINE int take_first(walk_frame *frame, vint orders)
{
    const int32_t first = vi_least(orders);
    UNROLLED
    for (int i = 0; i < VECTORS; i++)
        frame->gap[i] |= (frame->order[i] == first) & INT32_MAX;
    return first & (GROUP - 1);
}

/* Takes the first child in order whose gap is within the bound; -1 if there is none. */
INLINE int take_child(walk_frame *frame, float bound)
{
    vint any = {0}, orders = vi_all(INT32_MAX);
    UNROLLED
    for (int i = 0; i < VECTORS; i++) {
        const vint within = frame->gap[i] < (vint)v_all(bound);
        any |= within;
        orders = vi_min(orders, frame->order[i] | (~within & INT32_MAX));
    }
    return v_bits(any) ? take_first(frame, orders) : -1;
}

/* Returns the orders, for take_first. */
INLINE vint open_node(walk_frame *frame, const tree_node *node, vpoint query)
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
INLINE void walk_on(const point_tree *index, vpoint query, float bound, walk_frame *frames,
                    int level, size_t node, point_visitor *visit, void *state)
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

INLINE void walk_point(const point_tree *index, vpoint query, float bound, point_visitor *visit,
                       void *state)
{
    walk_frame frames[MOST_LEVELS];
    const int top = index->levels - 1;
    open_node(&frames[top], index->level[top], query);
    walk_on(index, query, bound, frames, top, 0, visit, state);
}

/* A walk that has come down to its first leaf. */
typedef struct begun_walk {
    walk_frame frames[MOST_LEVELS];
    size_t leaf;
} begun_walk;

/* Each step down waits for the one before, so several queries take their steps in turn. The tree
 * must not be empty. */
INLINE void begin_walks(const point_tree *index, size_t count, float queries[][3],
                        begun_walk *walks)
{
    for (size_t i = 0; i < count; i++)
        walks[i].leaf = 0;
    for (int level = index->levels - 1; level >= 0; level--) {
        for (size_t i = 0; i < count; i++) {
            const size_t node = walks[i].leaf;
            walk_frame *frame = &walks[i].frames[level];
            const vint orders = open_node(frame, &index->level[level][node], vp_all(queries[i]));
            walks[i].leaf = node * GROUP + (size_t)take_first(frame, orders);
        }
    }
}

/* Visits the leaves after the first. */
INLINE void finish_walk(const point_tree *index, vpoint query, float bound, begun_walk *walk,
                        point_visitor *visit, void *state)
{
    walk_on(index, query, bound, walk->frames, 0, walk->leaf / GROUP, visit, state);
}

/* Queries that lie close together, and share one walk. */
typedef struct query_group {
    _Alignas(64) float xyz[3][GROUP];
    float bound[GROUP]; /* 0 leaves a query out; it must still be finite */
} query_group;

INLINE float widest_bound(const query_group *group)
{
    vfloat widest = v_all(0);
    FOR_VECTORS (lane)
        widest = v_max(widest, v_load(group->bound + lane));
    return v_most(widest);
}

INLINE void group_box(const query_group *group, vpoint *low, vpoint *high)
{
    float least[3], most[3];
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        vfloat below = v_all(INFINITY), above = v_all(-INFINITY);
        FOR_VECTORS (lane) {
            const vint active = v_load(group->bound + lane) > 0;
            const vfloat value = v_load(group->xyz[axis] + lane);
            below = v_min(below, v_select(active, value, v_all(INFINITY)));
            above = v_max(above, v_select(active, value, v_all(-INFINITY)));
        }
        least[axis] = v_least(below);
        most[axis] = v_most(above);
    }
    *low = vp_all(least);
    *high = vp_all(most);
}

INLINE unsigned queries_reaching(const query_group *group, const tree_node *node, int child)
{
    const vpoint low = group_point(node->low, child), high = group_point(node->high, child);
    unsigned queries = 0;
    FOR_VECTORS (lane) {
        const vpoint query = vp_load(group->xyz, lane);
        const vfloat gap = squared_gap(low, high, query, query);
        queries |= v_bits(gap < v_load(group->bound + lane)) << lane;
    }
    return queries;
}

/* `queries` has a bit for each query that reaches the leaf. The visitor may lower the bounds. */
typedef void group_visitor(void *state, query_group *group, size_t leaf, unsigned queries);

INLINE void walk_group(const point_tree *index, query_group *group, group_visitor *visit,
                       void *state)
{
    float widest = widest_bound(group);
    if (widest == 0)
        return;
    vpoint low, high;
    group_box(group, &low, &high);
    const vpoint centre = vp_scale(vp_add(low, high), v_all(0.5F));

    walk_frame frames[MOST_LEVELS];
    size_t node = 0;
    for (int level = index->levels - 1;; level--) {
        FOR_VECTORS (lane) {
            const tree_node *boxes = &index->level[level][node];
            frames[level].gap[lane / LANES] = (vint)children_gap(boxes, lane, low, high);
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
            const unsigned queries = queries_reaching(group, &index->level[level][node], child);
            if (!queries)
                continue;
            if (level > 0) {
                node = node * GROUP + (size_t)child;
                break;
            }
            visit(state, group, node * GROUP + (size_t)child, queries);
            widest = widest_bound(group);
        }
    }
}

/* The bits of the leaf's points that are within the bound of one of `queries`. */
INLINE unsigned points_reached(const point_tree *index, const query_group *group, size_t leaf,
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

/* The leaf's nearest point to a query: its squared distance and its position. The point at `except`
 * is left out, unless that is negative. */
INLINE float nearest_in_leaf(const point_tree *index, size_t leaf, vpoint query, int32_t except,
                             size_t *position)
{
    vint distances[VECTORS], least = vi_all(INT32_MAX);
    FOR_VECTORS (lane) {
        distances[lane / LANES] =
            (vint)squared_distance(tree_points(index, leaf * GROUP + lane), query);
        const vint left_out = vi_lanes(lane) + (int32_t)(leaf * GROUP) == except;
        distances[lane / LANES] = vi_max(distances[lane / LANES], left_out & (vint)v_all(INFINITY));
        least = vi_min(least, distances[lane / LANES]);
    }
    least = vi_all(vi_least(least));
    unsigned nearest = 0;
    FOR_VECTORS (lane)
        nearest |= v_bits(distances[lane / LANES] == least) << lane;
    *position = leaf * GROUP + (size_t)__builtin_ctz(nearest);
    return ((vfloat)least)[0];
}

#endif
