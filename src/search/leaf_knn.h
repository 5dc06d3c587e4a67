/* Batched k-nearest-neighbour search: the distances from each point of a leaf to its k nearest, in
 * one traversal. For kernels only. */
#ifndef SEARCH_LEAF_KNN_H
#define SEARCH_LEAF_KNN_H

#include "search/range_query.h"
#include "search/sorting_network.h"

enum { MAX_LISTED_NEIGHBORS = 1024 };
_Static_assert(MAX_RANGE_QUERY_LEAVES <= MAX_LISTED_NEIGHBORS / GROUP,
               "no traversal can repeat a range query's order");

/* The bits of one squared distance for each point of a leaf. */
typedef vint distance_row[VECTORS];

/* The points that were within reach of one vector of queries when the traversal met them. */
typedef struct neighbor_candidates {
    size_t count, merged;
    size_t dropped; /* from the front, to make room */
    uint32_t positions[MAX_LISTED_NEIGHBORS + GROUP + BATCH];
} neighbor_candidates;

typedef struct leaf_knn {
    const point_tree *index;
    size_t leaf;
    int k;
    bool with_ties; /* lists the points that tie with the k-th too, unless that is at 0 */
    distance_row *nearest;
    query_group group;
    neighbor_candidates lists[VECTORS];
} leaf_knn;

INLINE unsigned vector_bits(int lane)
{
    return ((1U << LANES) - 1) << lane;
}

INLINE void list_points(neighbor_candidates *list, size_t leaf, unsigned points)
{
    size_t count = list->count;
    FOR_VECTORS (lane)
        count += vi_pack(list->positions + count, vi_lanes(lane) + (int32_t)(leaf * GROUP),
                         (points & vector_bits(lane)) >> lane);
    list->count = count;
}

/* Merges the next `count` candidates, at most a batch, into the sorted distances. Each batch of
 * rows keeps the nearer half, and passes the other on. */
INLINE void merge_batch(leaf_knn *search, int lane, size_t count)
{
    neighbor_candidates *list = &search->lists[lane / LANES];
    const vpoint query = vp_load(search->group.xyz, lane);
    vint both[2 * BATCH], *kept = both, *passed_on = both + BATCH;
    UNROLLED
    for (size_t i = 0; i < BATCH; i++) {
        const size_t position = list->positions[list->merged + MIN(i, count - 1)];
        passed_on[i] = (vint)squared_distance(query, tree_point(search->index, position)) |
                       (i < count ? 0 : INT32_MAX);
    }
    sort_batch(passed_on);
    list->merged += count;
    const size_t filled = MIN(list->dropped + list->merged, (size_t)search->k);
    for (distance_row *rows = search->nearest, *end = rows + filled; rows < end; rows += BATCH) {
        UNROLLED
        for (int i = 0; i < BATCH; i++)
            kept[i] = rows[i][lane / LANES];
        merge_halves(both, BATCH);
        UNROLLED
        for (int i = 0; i < BATCH; i++)
            rows[i][lane / LANES] = kept[i];
    }
}

INLINE void lower_bounds(leaf_knn *search, int lane)
{
    const vint last = search->nearest[search->k - 1][lane / LANES];
    const vint step_up = (last > 0) & (last < (vint)v_all(INFINITY)) & (int32_t)search->with_ties;
    v_store(search->group.bound + lane, (vfloat)(last + step_up));
}

/* Less than a batch waits for the next leaf's. */
INLINE void take_candidates(leaf_knn *search, int lane, size_t leaf, unsigned points)
{
    neighbor_candidates *list = &search->lists[lane / LANES];
    if (list->count > MAX_LISTED_NEIGHBORS) {
        memcpy(list->positions, list->positions + list->merged, BATCH * sizeof *list->positions);
        list->dropped += list->merged;
        list->count -= list->merged;
        list->merged = 0;
    }
    list_points(list, leaf, points);
    while (list->count - list->merged >= BATCH)
        merge_batch(search, lane, BATCH);
    lower_bounds(search, lane);
}

INLINE void keep_nearest(void *context, query_group *group, size_t leaf, unsigned queries)
{
    leaf_knn *search = context;
    if (leaf == search->leaf)
        return;
    FOR_VECTORS (lane)
        if (queries & vector_bits(lane))
            take_candidates(
                search, lane, leaf,
                points_in_range(search->index, group, leaf, queries & vector_bits(lane)));
}

/* Fills `k` rows, nearest first, and uses more up to a whole batch. A point's nearest is itself,
 * and padding gets zeros. The search is left with the leaf's points as its group, bounds that
 * follow the k-th row, and the candidates. */
INLINE void leaf_knn_search(leaf_knn *search, const point_tree *index, size_t leaf, int k,
                            bool with_ties, distance_row *nearest)
{
    search->index = index;
    search->leaf = leaf;
    search->k = k;
    search->with_ties = with_ties;
    search->nearest = nearest;
    const int size = tree_leaf_size(index, leaf);
    FOR_VECTORS (lane) {
        const vint real = vi_lanes(lane) < size;
        vp_store(search->group.xyz, lane, vp_where(real, tree_points(index, leaf * GROUP + lane)));
        for (size_t rank = 0; rank < divide_up(k, BATCH) * BATCH; rank++)
            nearest[rank][lane / LANES] = (vint)v_where(real, v_all(INFINITY));
        neighbor_candidates *list = &search->lists[lane / LANES];
        list->count = list->merged = list->dropped = 0;
        take_candidates(search, lane, leaf, (1U << size) - 1);
    }
    traverse_near_leaf(index, leaf, &search->group, keep_nearest, search);
    FOR_VECTORS (lane) {
        const neighbor_candidates *list = &search->lists[lane / LANES];
        if (list->count > list->merged)
            merge_batch(search, lane, list->count - list->merged);
        lower_bounds(search, lane);
    }
}

/* Gets candidates for the vector of queries at `lane`; the neighbours are those within its bounds.
 */
typedef void neighbor_visitor(void *state, const leaf_knn *search, int lane,
                              const neighbor_candidates *list);

typedef struct second_traversal {
    leaf_knn *search;
    neighbor_visitor *visit;
    void *state;
} second_traversal;

static inline void visit_points(const second_traversal *traversal, size_t leaf, unsigned points)
{
    neighbor_candidates *list = &traversal->search->lists[0];
    list->count = 0;
    list_points(list, leaf, points);
    for (int lane = 0; lane < GROUP; lane += LANES)
        traversal->visit(traversal->state, traversal->search, lane, list);
}

INLINE void visit_reached(void *context, query_group *group, size_t leaf, unsigned queries)
{
    const second_traversal *traversal = context;
    if (leaf != traversal->search->leaf)
        visit_points(traversal, leaf,
                     points_in_range(traversal->search->index, group, leaf, queries));
}

/* After a search with ties. Candidates that were too many to list are found again, in the same
 * order, so that sums do not depend on the vectors' width. */
INLINE void visit_candidates(leaf_knn *search, neighbor_visitor *visit, void *state)
{
    size_t dropped = 0;
    for (int i = 0; i < VECTORS; i++)
        dropped += search->lists[i].dropped;
    if (!dropped) {
        for (int lane = 0; lane < GROUP; lane += LANES)
            visit(state, search, lane, &search->lists[lane / LANES]);
        return;
    }
    second_traversal traversal = {search, visit, state};
    visit_points(&traversal, search->leaf, (1U << tree_leaf_size(search->index, search->leaf)) - 1);
    traverse_group(search->index, &search->group, visit_reached, &traversal);
}

#endif
