/* A leaf's points share each traversal, and their histograms lie side by side, one in each lane. */
#include "feature/histograms.h"

#include "feature/darboux.h"

static const float PERCENT = 100;

INLINE query_group leaf_queries(const histogram_job *job, size_t leaf)
{
    const point_tree *index = &job->points->index;
    query_group group;
    FOR_VECTORS (lane) {
        const vint real = vi_lanes(lane) < tree_leaf_size(index, leaf);
        vp_store(group.xyz, lane, vp_where(real, tree_points(index, leaf * GROUP + lane)));
        v_store(group.bound + lane, v_where(real, v_all(job->bound)));
    }
    return group;
}

/* A point at the query's own place has no direction, and is no neighbour. */
INLINE vint is_neighbor(const query_group *group, int lane, vfloat squared)
{
    return (squared > 0) & (squared < v_load(group->bound + lane));
}

/* ---- FPFH ---- */

typedef struct spfh_search {
    const oriented_points *points;
    size_t first;
    int32_t counts[GROUP][FPFH_WIDTH];
} spfh_search;

INLINE void count_angles(void *context, query_group *group, size_t leaf, unsigned queries)
{
    spfh_search *state = context;
    unsigned left = points_in_range(&state->points->index, group, leaf, queries);
    for (; left; left &= left - 1) {
        const voriented other = oriented_point(state->points, leaf * GROUP + __builtin_ctz(left));
        int32_t bins[3][GROUP];
        unsigned neighbors = 0;
        FOR_VECTORS (lane) {
            const voriented own = oriented_lanes(state->points, state->first + lane);
            const angle_bins found = darboux_bins(own, other, FPFH_BINS);
            neighbors |= v_bits(is_neighbor(group, lane, squared_distance(own.point, other.point)))
                         << lane;
            vi_store(bins[0] + lane, found.alpha);
            vi_store(bins[1] + lane, found.phi + FPFH_BINS);
            vi_store(bins[2] + lane, found.theta + 2 * FPFH_BINS);
        }
        for (; neighbors; neighbors &= neighbors - 1) {
            const int lane = __builtin_ctz(neighbors);
            UNROLLED
            for (int angle = 0; angle < 3; angle++)
                state->counts[lane][bins[angle][lane]]++;
        }
    }
}

void KERNEL(spfh_leaf)(const histogram_job *job, size_t leaf)
{
    const point_tree *index = &job->points->index;
    query_group group = leaf_queries(job, leaf);
    spfh_search state = {.points = job->points, .first = leaf * GROUP};
    traverse_group(index, &group, count_angles, &state);
    for (int lane = 0; lane < tree_leaf_size(index, leaf); lane++) {
        int32_t neighbors = 0;
        for (int bin = 0; bin < FPFH_BINS; bin++)
            neighbors += state.counts[lane][bin];
        const float unit = PERCENT / (float)MAX(neighbors, 1);
        float *row = job->spfh + (state.first + lane) * FPFH_WIDTH;
        for (int bin = 0; bin < FPFH_WIDTH; bin++)
            row[bin] = unit * (float)state.counts[lane][bin];
    }
}

typedef struct fpfh_search {
    const histogram_job *job;
    _Alignas(64) float sums[FPFH_WIDTH][GROUP];
    float neighbors[GROUP];
} fpfh_search;

INLINE void add_weighted(void *context, query_group *group, size_t leaf, unsigned queries)
{
    fpfh_search *state = context;
    const point_tree *index = &state->job->points->index;
    const unsigned reached = points_in_range(index, group, leaf, queries);
    const float *spfh = state->job->spfh + leaf * GROUP * FPFH_WIDTH;
    FOR_VECTORS (lane) {
        vfloat weights[GROUP];
        const float *rows[GROUP];
        int count = 0;
        for (unsigned left = reached; left; left &= left - 1) {
            const size_t other = __builtin_ctz(left);
            const vfloat squared = squared_distance(vp_load(group->xyz, lane),
                                                    tree_point(index, leaf * GROUP + other));
            const vint near = is_neighbor(group, lane, squared);
            v_add_to(state->neighbors + lane, v_where(near, v_all(1)));
            weights[count] = v_where(near, 1 / v_sqrt(squared));
            rows[count] = spfh + other * FPFH_WIDTH;
            count += v_bits(near) != 0;
        }
        /* One angle's sums fit in the registers. */
        for (int first = 0; first < FPFH_WIDTH && count; first += FPFH_BINS) {
            vfloat sums[FPFH_BINS] = {0};
            for (int i = 0; i < count; i++) {
                UNROLLED
                for (int bin = 0; bin < FPFH_BINS; bin++)
                    sums[bin] += weights[i] * rows[i][first + bin];
            }
            UNROLLED
            for (int bin = 0; bin < FPFH_BINS; bin++)
                v_add_to(state->sums[first + bin] + lane, sums[bin]);
        }
    }
}

void KERNEL(fpfh_leaf)(const histogram_job *job, size_t leaf)
{
    const point_tree *index = &job->points->index;
    query_group group = leaf_queries(job, leaf);
    fpfh_search state = {.job = job};
    traverse_group(index, &group, add_weighted, &state);
    for (int lane = 0; lane < tree_leaf_size(index, leaf); lane++) {
        const size_t position = leaf * GROUP + lane;
        const float *own = job->spfh + position * FPFH_WIDTH;
        const float share = 1 / MAX(state.neighbors[lane], 1);
        float *row = job->rows + (size_t)index->ids[position] * FPFH_WIDTH;
        for (int bin = 0; bin < FPFH_WIDTH; bin++)
            row[bin] = own[bin] + share * state.sums[bin][lane];
    }
}

/* ---- PFH: a pair's angles are found once, for all the queries whose neighbourhood holds it ----
 */

typedef struct pfh_search {
    const oriented_points *points;
    _Alignas(64) int32_t counts[PFH_WIDTH][GROUP];
    size_t outer_leaf;
    int32_t outer_query_masks[GROUP];
} pfh_search;

/* For each point of the leaf, the bits of the queries that reach it. */
INLINE void find_query_masks(const point_tree *index, const query_group *group, size_t leaf,
                             unsigned queries, int32_t query_masks[GROUP])
{
    FOR_VECTORS (lane) {
        const vpoint points = tree_points(index, leaf * GROUP + lane);
        vint bits = {0};
        for (unsigned left = queries; left; left &= left - 1) {
            const int query = __builtin_ctz(left);
            bits |=
                (squared_distance(points, group_point(group->xyz, query)) < group->bound[query]) &
                (1 << query);
        }
        vi_store(query_masks + lane, bits);
    }
}

INLINE void count_for_queries(int32_t counts[GROUP], int32_t query_masks)
{
    FOR_VECTORS (lane) {
        const vint own_bit = vi_all(1) << vi_lanes(lane);
        vi_store(counts + lane, vi_load(counts + lane) - ((own_bit & query_masks) == own_bit));
    }
}

/* Pairs one point with those of the leaf that come before it. */
INLINE void count_pairs(pfh_search *state, size_t position, int32_t own_query_mask, size_t leaf,
                        const int32_t query_masks[GROUP])
{
    const voriented own = oriented_point(state->points, position);
    const int32_t before = (int32_t)MIN(position - leaf * GROUP, GROUP);
    int32_t bins[GROUP], shared[GROUP];
    unsigned pairs = 0;
    FOR_VECTORS (lane) {
        const vint both = vi_load(query_masks + lane) & own_query_mask & (vi_lanes(lane) < before);
        if (!v_bits(both != 0))
            continue;
        const voriented other = oriented_lanes(state->points, leaf * GROUP + lane);
        const angle_bins found = darboux_bins(own, other, PFH_BINS);
        vi_store(bins + lane, (found.alpha * PFH_BINS + found.phi) * PFH_BINS + found.theta);
        vi_store(shared + lane, both);
        pairs |= v_bits((both != 0) & (squared_distance(own.point, other.point) > 0)) << lane;
    }
    for (; pairs; pairs &= pairs - 1)
        count_for_queries(state->counts[bins[__builtin_ctz(pairs)]], shared[__builtin_ctz(pairs)]);
}

INLINE void pair_with_outer_leaf(void *context, query_group *group, size_t leaf, unsigned queries)
{
    pfh_search *state = context;
    if (leaf > state->outer_leaf)
        return;
    int32_t query_masks[GROUP];
    find_query_masks(&state->points->index, group, leaf, queries, query_masks);
    for (int i = 0; i < GROUP; i++)
        if (state->outer_query_masks[i] & queries)
            count_pairs(state, state->outer_leaf * GROUP + i, state->outer_query_masks[i], leaf,
                        query_masks);
}

static void pair_leaves(void *context, query_group *group, size_t leaf, unsigned queries)
{
    pfh_search *state = context;
    state->outer_leaf = leaf;
    find_query_masks(&state->points->index, group, leaf, queries, state->outer_query_masks);
    traverse_group(&state->points->index, group, pair_with_outer_leaf, state);
}

void KERNEL(pfh_leaf)(const histogram_job *job, size_t leaf)
{
    const point_tree *index = &job->points->index;
    query_group group = leaf_queries(job, leaf);
    pfh_search state = {.points = job->points};
    traverse_group(index, &group, pair_leaves, &state);
    for (int lane = 0; lane < tree_leaf_size(index, leaf); lane++) {
        int32_t pairs = 0;
        for (int bin = 0; bin < PFH_WIDTH; bin++)
            pairs += state.counts[bin][lane];
        const float unit = PERCENT / (float)MAX(pairs, 1);
        float *row = job->rows + (size_t)index->ids[leaf * GROUP + lane] * PFH_WIDTH;
        for (int bin = 0; bin < PFH_WIDTH; bin++)
            row[bin] = unit * (float)state.counts[bin][lane];
    }
}
