/* Cached correspondences. From one iteration to the next most points keep their nearest neighbour.
 * So a search also finds the second nearest, and the lead over that spares later searches. */
#include "register/correspondence_lanes.h"
#include "register/tuning.h"
#include "search/range_query.h"

static const float ROUNDING = 1.00001F;

typedef struct second_nearest_search {
    const point_tree *target;
    int32_t *target_indices, challengers[GROUP];
    int32_t renewed[GROUP]; /* as masks: the points whose last search this becomes */
    float to_beat[GROUP];   /* the nearest's squared distance, or the bound */
} second_nearest_search;

INLINE void try_leaf(second_nearest_search *state, query_group *group, size_t leaf, int query)
{
    size_t position;
    const float distance = nearest_in_leaf(state->target, leaf, group_point(group->xyz, query),
                                           state->target_indices[query], &position);
    /* By masks, since a branch here could not be predicted. */
    const int32_t nearer = -(distance < group->bound[query]);
    state->challengers[query] ^= nearer & (state->challengers[query] ^ (int32_t)position);
    group->bound[query] = MIN(distance, group->bound[query]);
}

INLINE void keep_nearer(void *context, query_group *group, size_t leaf, unsigned queries)
{
    for (; queries; queries &= queries - 1)
        try_leaf(context, group, leaf, __builtin_ctz(queries));
}

/* A visit is a leaf's number times GROUP, plus a query's. */
typedef struct visit_list {
    size_t count;
    uint32_t at[(MAX_RANGE_QUERY_LEAVES + 1) * GROUP];
} visit_list;

INLINE void plan_visits(visit_list *visits, int lane, vint leaves, vint wanted)
{
    visits->count +=
        vi_pack(visits->at + visits->count, leaves * GROUP + vi_lanes(lane), v_bits(wanted));
}

INLINE void make_visits(second_nearest_search *state, query_group *group, visit_list *visits)
{
    for (size_t i = 0; i < visits->count; i++)
        try_leaf(state, group, visits->at[i] / GROUP, (int)(visits->at[i] % GROUP));
    visits->count = 0;
}

/* Each query tries its nearest leaf first, which leaves few of the others within its bound. */
INLINE void try_leaves(second_nearest_search *state, query_group *group, const leaf_list *leaves)
{
    vfloat gaps[MAX_RANGE_QUERY_LEAVES][VECTORS], least[VECTORS];
    vint nearest[VECTORS] = {0};
    FOR_VECTORS (lane)
        least[lane / LANES] = v_all(INFINITY);
    for (size_t i = 0; i < leaves->count; i++) {
        FOR_VECTORS (lane) {
            const int part = lane / LANES;
            gaps[i][part] = leaf_gap(state->target, leaves->at[i], vp_load(group->xyz, lane));
            nearest[part] = vi_select(gaps[i][part] < least[part], vi_all((int32_t)leaves->at[i]),
                                      nearest[part]);
            least[part] = v_min(least[part], gaps[i][part]);
        }
    }
    visit_list visits;
    visits.count = 0;
    FOR_VECTORS (lane)
        plan_visits(&visits, lane, nearest[lane / LANES],
                    least[lane / LANES] < v_load(group->bound + lane));
    make_visits(state, group, &visits);

    for (size_t i = 0; i < leaves->count; i++) {
        const vint leaf = vi_all((int32_t)leaves->at[i]);
        FOR_VECTORS (lane)
            plan_visits(&visits, lane, leaf,
                        (gaps[i][lane / LANES] < v_load(group->bound + lane)) &
                            (leaf != nearest[lane / LANES]));
    }
    make_visits(state, group, &visits);
}

INLINE void find_challengers(second_nearest_search *state, query_group *group)
{
    if (max_bound(group) == 0)
        return;
    leaf_list lists[2];
    const leaf_list *leaves = range_query_leaves(state->target, group, lists);
    if (leaves)
        try_leaves(state, group, leaves);
    else
        traverse_group(state->target, group, keep_nearer, state);
}

/* Drops the correspondences that are too far, and gives a bound to the points that need a search.
 */
INLINE void plan_search(const correspondence_set *pairs, size_t leaf, int lane,
                        second_nearest_search *state, query_group *group)
{
    const last_search *last = &pairs->searches[leaf];
    const vpoint point = placed_source(pairs, leaf, lane);
    const vint target_indices = vi_load(state->target_indices + lane),
               known = target_indices != NOT_SEARCHED;
    const vfloat squared = squared_distance(corresponding_points(pairs, target_indices), point);
    const vint kept = (target_indices >= 0) & (squared < pairs->bound),
               lost = (target_indices >= 0) & ~kept;

    const vfloat to_beat = v_select(kept, squared, v_all(pairs->bound)), distance = v_sqrt(to_beat);
    const vfloat moved =
        v_sqrt(squared_distance(vp_select(known, vp_load(last->xyz, lane), point), point));
    const vfloat clearance = v_where(known & ~lost, v_load(last->clearance + lane));
    const vint open =
        real_points(pairs->source, leaf, lane) & ((distance + moved) * ROUNDING >= clearance);
    const vfloat ahead = distance + v_min(REGISTER_TUNING.look_ahead_moves * moved,
                                          REGISTER_TUNING.max_look_ahead * distance);
    const vfloat bound = v_where(open, v_max(ahead * ahead, to_beat));

    vi_store(state->target_indices + lane,
             vi_select(kept, target_indices, vi_all(NO_CORRESPONDENCE)));
    vi_store(state->challengers + lane, vi_all(NO_CORRESPONDENCE));
    v_store(state->to_beat + lane, to_beat);
    vi_store(state->renewed + lane, open | ~known);
    vp_store(group->xyz, lane, point);
    v_store(group->bound + lane, bound);
}

INLINE void note_search(const second_nearest_search *state, const query_group *group, int lane,
                        last_search *last)
{
    const vint renewed = vi_load(state->renewed + lane),
               challengers = vi_load(state->challengers + lane);
    const vfloat challenger = v_load(group->bound + lane);
    const vint beaten = (challengers >= 0) & (challenger < v_load(state->to_beat + lane));
    vi_store(state->target_indices + lane,
             vi_select(beaten, challengers, vi_load(state->target_indices + lane)));
    vp_store(last->xyz, lane,
             vp_select(renewed, vp_load(group->xyz, lane), vp_load(last->xyz, lane)));
    v_store(last->clearance + lane,
            v_select(renewed, v_sqrt(challenger), v_load(last->clearance + lane)));
}

void KERNEL(find_correspondences)(const correspondence_set *pairs, size_t leaf)
{
    second_nearest_search state;
    state.target = &pairs->target->index;
    state.target_indices = pairs->target_indices + leaf * GROUP;
    query_group group;
    FOR_VECTORS (lane)
        plan_search(pairs, leaf, lane, &state, &group);
    find_challengers(&state, &group);
    FOR_VECTORS (lane)
        note_search(&state, &group, lane, &pairs->searches[leaf]);
}
