/* Whether two sets of points come within the radius of each other, without trying every pair. For
 * kernels only. The points of each set are reordered. */
#ifndef SEGMENT_DBSCAN_TOUCH_H
#define SEGMENT_DBSCAN_TOUCH_H

#include "search/cube_walk.h"
#include "segment/dbscan.h"

/* With so few points on one side, trying the pairs is no dearer than making boxes. */
enum { FEW_POINTS = 8, DEEPEST_SPLIT = 32 };

typedef struct bounds {
    vec3 low, high;
} bounds;

INLINE uint32_t span_size(span points)
{
    return points.end - points.begin;
}

INLINE bool any_pair_within(const cube_grid *grid, span few, span many)
{
    for (uint32_t at = many.begin; at < many.end; at += DOUBLE_LANES)
        for (uint32_t i = few.begin; i < few.end; i++)
            if (bits_within(grid, grid_point(grid, i), at, many.end))
                return true;
    return false;
}

static inline bounds bounds_of(const cube_grid *grid, span points)
{
    bounds box = {grid_point(grid, points.begin), grid_point(grid, points.begin)};
    for (uint32_t i = points.begin + 1; i < points.end; i++) {
        UNROLLED
        for (int axis = 0; axis < 3; axis++) {
            box.low.at[axis] = MIN(box.low.at[axis], grid->xyz[axis][i]);
            box.high.at[axis] = MAX(box.high.at[axis], grid->xyz[axis][i]);
        }
    }
    return box;
}

/* Moves the points that reach the box to the front, and returns them. Rounding is monotonic, so
 * the gap to a box never exceeds the distance to a point in it. */
static inline span points_reaching(cube_grid *grid, span points, const bounds *box)
{
    uint32_t end = points.begin;
    for (uint32_t i = points.begin; i < points.end; i++) {
        vec3 gap = grid_point(grid, i);
        UNROLLED
        for (int axis = 0; axis < 3; axis++) {
            const double above_low = MAX(gap.at[axis], box->low.at[axis]);
            gap.at[axis] -= MIN(above_low, box->high.at[axis]);
        }
        if (vec3_dot(gap, gap) <= grid->squared_radius)
            swap_points(grid, i, end++);
    }
    return (span){points.begin, end};
}

/* Parts the points at the middle of their box's longest side, and returns where the upper ones
 * begin: at the end, if all points are the same. */
static inline uint32_t split_points(cube_grid *grid, span points, const bounds *box)
{
    const vec3 side = vec3_sub(box->high, box->low);
    const int longer = side.y > side.x, axis = side.z > side.at[longer] ? 2 : longer;
    double middle = box->low.at[axis] + side.at[axis] / 2;
    if (middle == box->high.at[axis])
        middle = box->low.at[axis];
    uint32_t upper = points.begin;
    for (uint32_t i = points.begin; i < points.end; i++)
        if (grid->xyz[axis][i] <= middle)
            swap_points(grid, i, upper++);
    return upper;
}

/* Halves `a` again and again. Each part meets only the points of `b` that reach its box. */
static inline bool spans_touch(cube_grid *grid, span a, span b)
{
    struct part {
        span a, b;
    } pending[DEEPEST_SPLIT] = {{a, b}};
    for (int count = 1; count > 0;) {
        a = pending[--count].a;
        const bounds box = bounds_of(grid, a);
        b = points_reaching(grid, pending[count].b, &box);
        if (MIN(span_size(a), span_size(b)) <= FEW_POINTS) {
            if (any_pair_within(grid, a, b))
                return true;
            continue;
        }
        const uint32_t upper = split_points(grid, a, &box);
        if (upper == a.end || bits_within(grid, grid_point(grid, a.begin), b.begin, b.end))
            return true;
        /* The smaller half goes first, which bounds the stack by the logarithm of the count. */
        const span halves[2] = {{a.begin, upper}, {upper, a.end}};
        const int larger = span_size(halves[1]) > span_size(halves[0]);
        pending[count++] = (struct part){halves[larger], b};
        pending[count++] = (struct part){halves[!larger], b};
    }
    return false;
}

#endif
