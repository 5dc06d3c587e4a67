#include "search/query.h"

#include "search/walk.h"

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

typedef struct single {
    search base;
    float distance;
    size_t position;
} single;

INLINE float keep_single(void *context, size_t leaf, float bound)
{
    single *state = context;
    size_t position;
    const float distance = nearest_in_leaf(state->base.index, leaf, state->base.query, &position);
    state->position = distance < bound ? position : state->position;
    state->distance = MIN(distance, bound);
    return state->distance;
}

static size_t find_single(search base, float bound)
{
    single state = {base, bound, 0};
    walk_point(base.index, base.query, bound, keep_single, &state);
    if (state.distance == bound)
        return 0;
    base.found[0] = (neighbor){state.distance, base.index->ids[state.position]};
    return 1;
}

/* ---- Up to a group: a sorted list in registers ---- */

/* The list ends in the last lane; the lanes before its start hold -1. */
typedef struct few {
    search base;
    vint distances[VECTORS], positions[VECTORS];
} few;

INLINE void insert_sorted(few *state, vint distance, vint position)
{
    UNROLLED
    for (int i = VECTORS - 1; i >= 0; i--) {
        const vint here = state->distances[i];
        const vint before = vi_shift_in(i ? state->distances[i - 1] : vi_all(-1), here);
        const vint pushed = vi_shift_in(state->positions[i ? i - 1 : 0], state->positions[i]);
        state->positions[i] = vi_select(
            distance < here, vi_select(distance < before, pushed, position), state->positions[i]);
        state->distances[i] = vi_min(here, vi_max(before, distance));
    }
}

INLINE float keep_few(void *context, size_t leaf, float bound)
{
    few *state = context;
    float distances[GROUP];
    for (unsigned left = measure_leaf(&state->base, leaf, bound, distances); left;
         left &= left - 1) {
        const int lane = __builtin_ctz(left);
        insert_sorted(state, (vint)v_all(distances[lane]), vi_all((int32_t)(leaf * GROUP) + lane));
    }
    return ((vfloat)state->distances[VECTORS - 1])[LANES - 1];
}

static size_t find_few(search base, float bound)
{
    const int first = GROUP - (int)base.k;
    few state = {.base = base};
    FOR_VECTORS (lane)
        state.distances[lane / LANES] = (vi_lanes(lane) < first) | (vint)v_all(bound);
    walk_point(base.index, base.query, bound, keep_few, &state);

    float distances[GROUP];
    int32_t positions[GROUP];
    FOR_VECTORS (lane) {
        v_store(distances + lane, (vfloat)state.distances[lane / LANES]);
        vi_store(positions + lane, state.positions[lane / LANES]);
    }
    size_t count = 0;
    for (int i = first; i < GROUP && distances[i] < bound; i++)
        base.found[count++] = (neighbor){distances[i], base.index->ids[positions[i]]};
    return count;
}

/* ---- More: a heap with the farthest on top ---- */

static void sift_down(neighbor *heap, size_t count, size_t hole, neighbor item)
{
    for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
        if (child + 1 < count)
            child += heap[child + 1].squared_distance > heap[child].squared_distance;
        if (heap[child].squared_distance <= item.squared_distance)
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = item;
}

static void make_heap(neighbor *heap, size_t count)
{
    for (size_t i = count / 2; i-- > 0;)
        sift_down(heap, count, i, heap[i]);
}

INLINE float keep_many(void *context, size_t leaf, float bound)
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

static size_t find_many(search state, float bound)
{
    walk_point(state.index, state.query, bound, keep_many, &state);
    if (state.count < state.k)
        make_heap(state.found, state.count);
    for (size_t last = state.count; last-- > 1;) {
        const neighbor item = state.found[last];
        state.found[last] = state.found[0];
        sift_down(state.found, last, 0, item);
    }
    return state.count;
}

size_t KERNEL(find_nearest)(const point_tree *index, const float query[3], float bound, size_t k,
                            neighbor *found)
{
    const search state = {.index = index, .query = vp_all(query), .k = k, .found = found};
    if (k == 1)
        return find_single(state, bound);
    return k <= GROUP ? find_few(state, bound) : find_many(state, bound);
}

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
    walk_point(index, state.query, bound, count_leaf, &state);
    return MIN(state.count, most);
}
