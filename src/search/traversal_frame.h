/* What all traversals over a tree share: distances to points and boxes, and the order of a node's
 * children. For kernels only.
 *
 * A bound is a squared distance, and only what is strictly nearer counts. Squared distances are
 * never negative, so their bits compare like integers. */
#ifndef SEARCH_TRAVERSAL_FRAME_H
#define SEARCH_TRAVERSAL_FRAME_H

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
typedef struct traversal_frame {
    vint gap[VECTORS];   /* INT32_MAX once it is done with */
    vint order[VECTORS]; /* with the child's number in the low bits */
} traversal_frame;

INLINE vint order_by(vfloat distance, int lane)
{
    return ((vint)distance & -GROUP) | vi_lanes(lane);
}

INLINE int take_first(traversal_frame *frame, vint orders)
{
    const int32_t first = vi_least(orders);
    UNROLLED
    for (int i = 0; i < VECTORS; i++)
        frame->gap[i] |= (frame->order[i] == first) & INT32_MAX;
    return first & (GROUP - 1);
}

/* Takes the first child in order whose gap is within the bound; -1 if there is none. */
INLINE int take_child(traversal_frame *frame, float bound)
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
