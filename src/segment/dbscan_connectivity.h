/* Whether two sets of points come within the radius of each other: a dual-tree search that splits
 * and prunes by bounding boxes. For kernels only. The points of each set are reordered. */
#ifndef SEGMENT_DBSCAN_CONNECTIVITY_H
#define SEGMENT_DBSCAN_CONNECTIVITY_H

#include "search/cube_neighborhood.h"
#include "segment/dbscan.h"
#include "segment/tuning.h"

enum { MAX_SPLIT_DEPTH = 64 };

typedef struct range_box {
    vec3 low, high;
} range_box;

INLINE uint32_t point_range_size(point_range points)
{
    return points.end - points.begin;
}

INLINE bool any_pair_within(const cube_grid *grid, point_range few, point_range many)
{
    for (uint32_t at = many.begin; at < many.end; at += DOUBLE_LANES)
        for (uint32_t i = few.begin; i < few.end; i++)
            if (bits_within(grid, grid_point(grid, i), at, many.end))
                return true;
    return false;
}

static inline range_box range_box_of(const cube_grid *grid, point_range points)
{
    range_box box = {grid_point(grid, points.begin), grid_point(grid, points.begin)};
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
static inline point_range points_reaching(cube_grid *grid, point_range points, const range_box *box)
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
            swap_grid_points(grid, i, end++);
    }
    return (point_range){points.begin, end};
}

/* Parts the points at the middle of their box's longest side, and returns where the upper ones
 * begin. */
static inline uint32_t split_points(cube_grid *grid, point_range points, const range_box *box)
{
    const vec3 side = vec3_sub(box->high, box->low);
    const int longer = side.y > side.x, axis = side.z > side.at[longer] ? 2 : longer;
    double middle = box->low.at[axis] + side.at[axis] / 2;
    if (middle == box->high.at[axis])
        middle = box->low.at[axis];
    uint32_t upper = points.begin;
    for (uint32_t i = points.begin; i < points.end; i++)
        if (grid->xyz[axis][i] <= middle)
            swap_grid_points(grid, i, upper++);
    return upper;
}

/* Drops from each set the points that do not reach the other's box, and halves the larger set. */
static inline bool ranges_touch(cube_grid *grid, point_range first, point_range second)
{
    struct pair {
        point_range sets[2];
    } pending[MAX_SPLIT_DEPTH] = {{{first, second}}};
    for (int count = 1; count > 0;) {
        point_range a = pending[--count].sets[0], b = pending[count].sets[1];
        range_box boxes[2] = {range_box_of(grid, a)};
        b = points_reaching(grid, b, &boxes[0]);
        if (point_range_size(b) == 0)
            continue;
        boxes[1] = range_box_of(grid, b);
        a = points_reaching(grid, a, &boxes[1]);
        if (MIN(point_range_size(a), point_range_size(b)) <=
            SEGMENT_TUNING.max_brute_force_points) {
            if (any_pair_within(grid, a, b))
                return true;
            continue;
        }
        /* This settles a pile of equal points too, which could not be halved. */
        if (bits_within(grid, grid_point(grid, a.begin), b.begin, b.end))
            return true;

        const bool halve_b = point_range_size(b) > point_range_size(a);
        const point_range whole = halve_b ? b : a, other = halve_b ? a : b;
        const uint32_t upper = split_points(grid, whole, &boxes[halve_b]);
        /* The smaller half goes first, which bounds the stack by the logarithms of the counts. */
        const point_range halves[2] = {{whole.begin, upper}, {upper, whole.end}};
        const int larger = point_range_size(halves[1]) > point_range_size(halves[0]);
        pending[count++] = (struct pair){{halves[larger], other}};
        if (point_range_size(halves[!larger]) > 0)
            pending[count++] = (struct pair){{halves[!larger], other}};
    }
    return false;
}

#endif
