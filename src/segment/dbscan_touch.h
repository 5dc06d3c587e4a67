/* Whether two sets of points come within the radius of each other, without trying every pair. For
 * kernels only. The points of each set are reordered. */
#ifndef SEGMENT_DBSCAN_TOUCH_H
#define SEGMENT_DBSCAN_TOUCH_H

#include "search/cube_walk.h"
#include "segment/dbscan.h"

/* With so few points on one side, trying the pairs is no dearer than making boxes. */
enum { FEW_POINTS = 128, DEEPEST_SPLIT = 64 };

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
 * begin. */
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

/* Drops from each set the points that do not reach the other's box, and halves the larger set. */
static inline bool spans_touch(cube_grid *grid, span first, span second)
{
    struct pair {
        span sets[2];
    } pending[DEEPEST_SPLIT] = {{{first, second}}};
    for (int count = 1; count > 0;) {
        span a = pending[--count].sets[0], b = pending[count].sets[1];
        bounds boxes[2] = {bounds_of(grid, a)};
        b = points_reaching(grid, b, &boxes[0]);
        if (span_size(b) == 0)
            continue;
        boxes[1] = bounds_of(grid, b);
        a = points_reaching(grid, a, &boxes[1]);
        if (MIN(span_size(a), span_size(b)) <= FEW_POINTS) {
            if (any_pair_within(grid, a, b))
                return true;
            continue;
        }
        /* This settles a pile of equal points too, which could not be halved. */
        if (bits_within(grid, grid_point(grid, a.begin), b.begin, b.end))
            return true;

        const bool halve_b = span_size(b) > span_size(a);
        const span whole = halve_b ? b : a, other = halve_b ? a : b;
        const uint32_t upper = split_points(grid, whole, &boxes[halve_b]);
        /* The smaller half goes first, which bounds the stack by the logarithms of the counts. */
        const span halves[2] = {{whole.begin, upper}, {upper, whole.end}};
        const int larger = span_size(halves[1]) > span_size(halves[0]);
        pending[count++] = (struct pair){{halves[larger], other}};
        if (span_size(halves[!larger]) > 0)
            pending[count++] = (struct pair){{halves[!larger], other}};
    }
    return false;
}

#endif
