#include "search/query.h"

#include "search/neighbor_heap.h"
#include "search/point_traversal.h"

#include <float.h>

typedef struct search {
    const point_tree *index;
    vpoint query;
    size_t k, count;
    neighbor *found;
} search;

/* Stores the leaf's squared distances, and returns the bits of those within the bound. */
INLINE unsigned measure_leaf(const search *state, size_t leaf, float bound, float distances[GROUP])
{
    unsigned within = 0;
    FOR_VECTORS (lane) {
        const vfloat distance =
            squared_distance(tree_points(state->index, leaf * GROUP + lane), state->query);
        v_store(distances + lane, distance);
        within |= v_bits(distance < bound) << lane;
    }
    return within;
}

/* ---- One point ---- */

typedef struct nearest_one {
    search base;
    float distance;
    size_t position;
} nearest_one;

INLINE float keep_nearest_one(void *context, size_t leaf, float bound)
{
    nearest_one *state = context;
    size_t position;
    const float distance =
        nearest_in_leaf(state->base.index, leaf, state->base.query, -1, &position);
    state->position = distance < bound ? position : state->position;
    state->distance = MIN(distance, bound);
    return state->distance;
}

INLINE size_t report_nearest_one(const nearest_one *state, float bound)
{
    if (state->distance == bound)
        return 0;
    state->base.found[0] = (neighbor){state->distance, state->base.index->ids[state->position]};
    return 1;
}

static size_t find_nearest_one(search base, float bound)
{
    nearest_one state = {base, bound, 0};
    traverse_point(base.index, base.query, bound, keep_nearest_one, &state);
    return report_nearest_one(&state, bound);
}

/* ---- Up to a group: a sorted list in registers ---- */

/* Successive entries lie in successive vectors, so that an insertion shifts the lanes of only one.
 * The list ends with the last of GROUP entries; those before its start hold -1. */
typedef struct sorted_list {
    search base;
    vint distances[VECTORS], ids[VECTORS];
} sorted_list;

INLINE void insert_sorted(sorted_list *state, vint distance, vint id)
{
    vint before = vi_shift_in(vi_all(-1), state->distances[VECTORS - 1]);
    vint pushed = vi_shift_in(vi_all(-1), state->ids[VECTORS - 1]);
    UNROLLED
    for (int i = 0; i < VECTORS; i++) {
        const vint here = state->distances[i], its_id = state->ids[i];
        state->ids[i] =
            vi_select(distance < here, vi_select(distance < before, pushed, id), its_id);
        state->distances[i] = vi_min(here, vi_max(before, distance));
        before = here;
        pushed = its_id;
    }
}

INLINE float keep_in_list(void *context, size_t leaf, float bound)
{
    sorted_list *state = context;
    float distances[GROUP];
    for (unsigned left = measure_leaf(&state->base, leaf, bound, distances); left;
         left &= left - 1) {
        const int lane = __builtin_ctz(left);
        insert_sorted(state, (vint)v_all(distances[lane]),
                      vi_all((int32_t)state->base.index->ids[leaf * GROUP + lane]));
    }
    return ((vfloat)state->distances[VECTORS - 1])[LANES - 1];
}

INLINE sorted_list empty_list(search base, float bound)
{
    sorted_list state = {.base = base};
    UNROLLED
    for (int i = 0; i < VECTORS; i++)
        state.distances[i] = (vi_lanes(0) * VECTORS + i < GROUP - (int)base.k) | (vint)v_all(bound);
    return state;
}

INLINE size_t report_list(const sorted_list *state, float bound)
{
    float distances[VECTORS][LANES];
    int32_t ids[VECTORS][LANES];
    UNROLLED
    for (int i = 0; i < VECTORS; i++) {
        v_store(distances[i], (vfloat)state->distances[i]);
        vi_store(ids[i], state->ids[i]);
    }
    size_t count = 0;
    for (size_t entry = GROUP - state->base.k; entry < GROUP; entry++) {
        const size_t vector = entry % VECTORS, lane = entry / VECTORS;
        if (distances[vector][lane] >= bound)
            break;
        state->base.found[count++] =
            (neighbor){distances[vector][lane], (uint32_t)ids[vector][lane]};
    }
    return count;
}

static size_t find_by_list(search base, float bound)
{
    sorted_list state = empty_list(base, bound);
    traverse_point(base.index, base.query, bound, keep_in_list, &state);
    return report_list(&state, bound);
}

/* ---- More: a heap ---- */

INLINE float keep_in_heap(void *context, size_t leaf, float bound)
{
    search *state = context;
    float distances[GROUP];
    for (unsigned left = measure_leaf(state, leaf, bound, distances); left; left &= left - 1) {
        const int lane = __builtin_ctz(left);
        const neighbor item = {distances[lane], state->index->ids[leaf * GROUP + lane]};
        if (state->count < state->k) {
            state->found[state->count++] = item;
            if (state->count == state->k)
                make_heap(state->found, state->k);
        } else if (item.squared_distance < state->found[0].squared_distance) {
            sift_down(state->found, state->k, 0, item);
        }
    }
    return state->count == state->k ? state->found[0].squared_distance : bound;
}

static size_t find_by_heap(search state, float bound)
{
    traverse_point(state.index, state.query, bound, keep_in_heap, &state);
    if (state.count < state.k)
        make_heap(state.found, state.count);
    sort_heap(state.found, state.count);
    return state.count;
}

size_t KERNEL(find_nearest)(const point_tree *index, const float query[3], float bound, size_t k,
                            neighbor *found)
{
    const search state = {.index = index, .query = vp_all(query), .k = k, .found = found};
    if (k == 1)
        return find_nearest_one(state, bound);
    return k <= GROUP ? find_by_list(state, bound) : find_by_heap(state, bound);
}

/* ---- Several queries, whose traversals begin side by side ---- */

static void batch_nearest_one(const point_tree *index, query_batch *batch,
                              point_traversal *traversals, float bound)
{
    const size_t count = batch->count;
    float distances[QUERIES_A_BATCH];
    size_t positions[QUERIES_A_BATCH];
    for (size_t i = 0; i < count; i++)
        distances[i] =
            nearest_in_leaf(index, traversals[i].leaf, vp_all(batch->xyz[i]), -1, &positions[i]);
    for (size_t i = 0; i < count; i++) {
        nearest_one state = {
            {.index = index, .query = vp_all(batch->xyz[i]), .found = batch->found[i]},
            MIN(distances[i], bound),
            positions[i]};
        finish_traversal(index, state.base.query, state.distance, &traversals[i], keep_nearest_one,
                         &state);
        batch->found_count[i] = report_nearest_one(&state, bound);
    }
}

/* By the triangle inequality, the k nearest of the query before lie within this bound too. The
 * margins are for rounding. */
INLINE float bound_from_last(const query_batch *batch, size_t i, size_t k)
{
    if (i == 0 || batch->found_count[i - 1] < k)
        return INFINITY;
    const float apart = squared_distance(vp_all(batch->xyz[i]), vp_all(batch->xyz[i - 1]))[0];
    const float reach = sqrtf(batch->found[i - 1][k - 1].squared_distance) + sqrtf(apart);
    return 1.001F * reach * reach + FLT_MIN;
}

static void batch_by_list(const point_tree *index, query_batch *batch, point_traversal *traversals,
                          float bound, size_t k)
{
    for (size_t i = 0; i < batch->count; i++) {
        const float known = bound_from_last(batch, i, k), own = MIN(known, bound);
        const vpoint query = vp_all(batch->xyz[i]);
        sorted_list state = empty_list((search){index, query, k, 0, batch->found[i]}, own);
        finish_traversal(index, query, keep_in_list(&state, traversals[i].leaf, own),
                         &traversals[i], keep_in_list, &state);
        batch->found_count[i] = report_list(&state, own);
    }
}

void KERNEL(find_batch)(const point_tree *index, query_batch *batch, float bound, size_t k)
{
    point_traversal traversals[QUERIES_A_BATCH];
    begin_traversals(index, batch->count, batch->xyz, traversals);
    if (k == 1)
        batch_nearest_one(index, batch, traversals, bound);
    else
        batch_by_list(index, batch, traversals, bound, k);
}

/* ---- Counting ---- */

INLINE float count_leaf(void *context, size_t leaf, float bound)
{
    search *state = context;
    float distances[GROUP];
    state->count += (size_t)__builtin_popcount(measure_leaf(state, leaf, bound, distances));
    return state->count < state->k ? bound : 0;
}

size_t KERNEL(count_within)(const point_tree *index, const float query[3], float bound, size_t most)
{
    search state = {.index = index, .query = vp_all(query), .k = most};
    traverse_point(index, state.query, bound, count_leaf, &state);
    return MIN(state.count, most);
}
