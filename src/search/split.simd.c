#include "search/split.h"

#include "search/quickselect.h"

typedef struct box {
    float low[3], high[3];
} box;

static box bounds_of(const point_tree *index, leaf_range range)
{
    const size_t begin = range.first * GROUP, end = begin + range.count * GROUP;
    const size_t whole = MIN(end, index->count / LANES * LANES);
    vfloat low[3], high[3];
    UNROLLED
    for (int axis = 0; axis < 3; axis++)
        low[axis] = v_all(INFINITY), high[axis] = v_all(-INFINITY);
    for (size_t i = begin; i < whole; i += LANES) {
        UNROLLED
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = v_min(low[axis], v_load(index->xyz[axis] + i));
            high[axis] = v_max(high[axis], v_load(index->xyz[axis] + i));
        }
    }
    box bounds;
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = whole; i < MIN(end, index->count); i++) {
            low[axis] = v_min(low[axis], v_all(index->xyz[axis][i]));
            high[axis] = v_max(high[axis], v_all(index->xyz[axis][i]));
        }
        bounds.low[axis] = v_least(low[axis]);
        bounds.high[axis] = v_most(high[axis]);
    }
    return bounds;
}

static int longest_axis(const box *bounds)
{
    float side[3];
    for (int axis = 0; axis < 3; axis++)
        side[axis] = bounds->high[axis] - bounds->low[axis];
    const int longer = side[1] > side[0];
    return side[2] > side[longer] ? 2 : longer;
}

typedef enum relation { BELOW, EQUAL, ABOVE, NOT_BELOW } relation;

typedef struct position_list {
    uint32_t *at;
    size_t count;
} position_list;

INLINE void list_keys(position_list *list, const float *keys, size_t begin, size_t end,
                      relation wanted, float value)
{
    vint positions = vi_lanes(0) + (int32_t)begin;
    for (size_t i = begin; i < end; i += LANES, positions += LANES) {
        const vfloat key = v_load(keys + i);
        const unsigned chosen = v_bits(wanted == BELOW   ? key < value
                                       : wanted == EQUAL ? key == value
                                       : wanted == ABOVE ? key > value
                                                         : key >= value);
        list->count += vi_pack(list->at + list->count, positions, chosen);
    }
}

static void swap_points(const point_tree *index, const uint32_t *lefts, const uint32_t *rights,
                        size_t count)
{
    float *const xyz[3] = {index->xyz[0], index->xyz[1], index->xyz[2]};
    uint32_t *ids = index->ids;
    for (size_t i = 0; i < count; i++) {
        const uint32_t left = lefts[i], right = rights[i];
        UNROLLED
        for (int axis = 0; axis < 3; axis++) {
            const float value = xyz[axis][left];
            xyz[axis][left] = xyz[axis][right];
            xyz[axis][right] = value;
        }
        const uint32_t id = ids[left];
        ids[left] = ids[right];
        ids[right] = id;
    }
}

/* Moves only the points that are on the wrong side of `middle`, so the padding stays at the end. */
static void partition(const point_tree *index, int axis, size_t begin, size_t middle, size_t end,
                      order_statistic where, float *scratch)
{
    const float *keys = index->xyz[axis];
    position_list left = {0}, right = {0};
    left.at = (uint32_t *)scratch;
    right.at = left.at + (end - begin);
    if (where.ties)
        list_keys(&left, keys, begin, middle, ABOVE, where.value);
    else
        list_keys(&left, keys, begin, middle, NOT_BELOW, where.value);
    list_keys(&right, keys, middle, end, BELOW, where.value);

    /* Points on the splitting plane may lie on either side, and make up the difference. */
    const size_t swaps = MAX(left.count, right.count);
    if (left.count < swaps)
        list_keys(&left, keys, begin, middle, EQUAL, where.value);
    if (right.count < swaps)
        list_keys(&right, keys, middle, end, EQUAL, where.value);
    swap_points(index, left.at, right.at, swaps);
}

static void split_once(point_tree *index, float *scratch, leaf_range range)
{
    const box bounds = bounds_of(index, range);
    if (range.count == 1) {
        tree_node *parent = &index->level[0][range.first / GROUP];
        for (int axis = 0; axis < 3; axis++) {
            parent->low[axis][range.first % GROUP] = bounds.low[axis];
            parent->high[axis][range.first % GROUP] = bounds.high[axis];
        }
        return;
    }
    const size_t begin = range.first * GROUP, count = range.count * GROUP;
    const int axis = longest_axis(&bounds);
    const size_t rank = range_half(range, false).count * GROUP;
    const order_statistic where = select_rank(index->xyz[axis] + begin, count, rank,
                                              bounds.low[axis], bounds.high[axis], scratch);
    partition(index, axis, begin, begin + rank, begin + count, where, scratch);
}

void KERNEL(split_range)(point_tree *index, float *scratch, leaf_range range, bool fully)
{
    leaf_range pending[8 * MAX_LEVELS] = {range};
    for (int count = 1; count > 0;) {
        range = pending[--count];
        split_once(index, scratch, range);
        if (fully && range.count > 1) {
            pending[count++] = range_half(range, true);
            pending[count++] = range_half(range, false);
        }
    }
}
