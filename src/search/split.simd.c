#include "search/split.h"

#include "base/simd.h"

/* Up to this many values, counting each one's rank beats narrowing down. */
enum { FEW = 2 * GROUP };

typedef struct box {
    float low[3], high[3];
} box;

static box bounds_of(const point_tree *index, leaf_range range)
{
    const size_t begin = range.first * GROUP, end = begin + range.count * GROUP;
    const size_t whole = MIN(end, index->count / LANES * LANES);
    box bounds;
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        const float *values = index->xyz[axis];
        vfloat low = v_all(INFINITY), high = v_all(-INFINITY);
        for (size_t i = begin; i < whole; i += LANES) {
            low = v_min(low, v_load(values + i));
            high = v_max(high, v_load(values + i));
        }
        for (size_t i = whole; i < MIN(end, index->count); i++) {
            low = v_min(low, v_all(values[i]));
            high = v_max(high, v_all(values[i]));
        }
        bounds.low[axis] = v_least(low);
        bounds.high[axis] = v_most(high);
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

/* The value of a given rank, and how many of its equals come before that rank. */
typedef struct cut {
    float value;
    size_t ties;
} cut;

/* Reads FEW values, of which `count` are meant. */
static cut cut_few(const float *values, size_t count, size_t rank)
{
    enum { PARTS = FEW / LANES };
    vfloat parts[PARTS];
    vint below[PARTS];
    UNROLLED
    for (int i = 0; i < PARTS; i++) {
        const vint meant = vi_lanes(0) + i * LANES < (int32_t)count;
        parts[i] = v_select(meant, v_load(values + (size_t)i * LANES), v_all(INFINITY));
        below[i] = vi_all(0);
    }
    for (size_t other = 0; other < count; other++) {
        UNROLLED
        for (int i = 0; i < PARTS; i++)
            below[i] -= values[other] < parts[i];
    }
    vfloat value = v_all(-INFINITY);
    vint ties = vi_all(INT32_MAX);
    UNROLLED
    for (int i = 0; i < PARTS; i++) {
        const vint slack = (int32_t)rank - below[i];
        value = v_max(value, v_select(slack >= 0, parts[i], v_all(-INFINITY)));
        ties = vi_min(ties, vi_select(slack >= 0, slack, vi_all(INT32_MAX)));
    }
    return (cut){v_most(value), (size_t)vi_least(ties)};
}

static float pick_pivot(const float *values, size_t count, random_stream *random)
{
    const uint64_t bits = random_bits(random);
    const float a = values[(bits & 0xFFFFF) * count >> 20];
    const float b = values[(bits >> 20 & 0xFFFFF) * count >> 20];
    const float c = values[(bits >> 40 & 0xFFFFF) * count >> 20];
    return v_max(v_min(v_all(a), v_all(b)), v_min(v_max(v_all(a), v_all(b)), v_all(c)))[0];
}

/* Quickselect on copies in `scratch`, which takes twice `count` values. */
static cut find_cut(const float *values, size_t count, size_t rank, float *scratch)
{
    float *lower = scratch, *upper = scratch + count;
    random_stream random = {count};
    while (count > FEW) {
        const float pivot = pick_pivot(values, count, &random);
        size_t below = 0, above = 0;
        for (size_t i = 0; i < count; i += LANES) {
            const unsigned meant = (1U << MIN(count - i, LANES)) - 1;
            const vfloat vector = v_load(values + i);
            const unsigned less = v_bits(vector < pivot) & meant;
            const unsigned more = v_bits(vector > pivot) & meant;
            v_pack(lower + below, vector, less);
            v_pack(upper + above, vector, more);
            below += (size_t)__builtin_popcount(less);
            above += (size_t)__builtin_popcount(more);
        }
        if (rank >= below && rank < count - above)
            return (cut){pivot, rank - below};
        const bool high = rank >= below;
        values = high ? upper : lower;
        rank -= high ? count - above : 0;
        count = high ? above : below;
    }
    return cut_few(values, count, rank);
}

/* Keeps the order within each side, so that the tree does not depend on the vectors' width. */
static void partition(float *const columns[4], int axis, size_t count, cut where, float *scratch)
{
    const float *keys = columns[axis];
    size_t left = 0, right = 0;
    for (size_t i = 0; i < count; i += LANES) {
        const vfloat key = v_load(keys + i);
        unsigned chosen = v_bits(key < where.value);
        if (where.ties) {
            for (unsigned tied = v_bits(key == where.value); tied && where.ties; where.ties--) {
                chosen |= tied & -tied;
                tied &= tied - 1;
            }
        }
        vfloat vectors[4];
        UNROLLED
        for (int c = 0; c < 4; c++)
            vectors[c] = v_load(columns[c] + i);
        UNROLLED
        for (int c = 0; c < 4; c++) {
            v_pack(columns[c] + left, vectors[c], chosen);
            v_pack(scratch + c * count + right, vectors[c], chosen ^ ((1U << LANES) - 1));
        }
        left += (size_t)__builtin_popcount(chosen);
        right = i + LANES - left;
    }
    for (size_t i = 0; i < right; i += LANES) {
        UNROLLED
        for (int c = 0; c < 4; c++)
            v_store(columns[c] + left + i, v_load(scratch + c * count + i));
    }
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
    /* The ids are only moved, so they can travel as floats. */
    float *const columns[4] = {index->xyz[0] + begin, index->xyz[1] + begin, index->xyz[2] + begin,
                               (float *)index->ids + begin};
    const int axis = longest_axis(&bounds);
    scratch += 4 * begin;
    const size_t rank = range_half(range, false).count * GROUP;
    partition(columns, axis, count, find_cut(columns[axis], count, rank, scratch), scratch);
}

void KERNEL(split_range)(point_tree *index, float *scratch, leaf_range range, bool fully)
{
    leaf_range pending[8 * MOST_LEVELS] = {range};
    for (int count = 1; count > 0;) {
        range = pending[--count];
        split_once(index, scratch, range);
        if (fully && range.count > 1) {
            pending[count++] = range_half(range, true);
            pending[count++] = range_half(range, false);
        }
    }
}
