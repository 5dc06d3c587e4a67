/* Proximity search for loop candidates, gated by the marginal bounds. */
#include "mapping/planar/loop_candidates.h"

#include "mapping/planar/tuning.h"

static double distance_between(const keyframe_store_2d *map, size_t a, size_t b)
{
    return vec2_norm(
        vec2_sub(keyframe_pose_2d(map, a).translation, keyframe_pose_2d(map, b).translation));
}

static bool is_near(const keyframe_store_2d *map, size_t query_keyframe, size_t index,
                    const marginal_bound *marginals)
{
    const double radius = marginals ? search_radius_2d(marginals[index]) : 0;
    return distance_between(map, query_keyframe, index) <
           MAPPER_2D_TUNING.candidate_distance * map->radius + radius;
}

static void keep_if_nearer(loop_candidate_list_2d *candidates, loop_candidate_2d found)
{
    size_t place = candidates->count;
    candidates->count = MIN(place + 1, MAX_LOOP_CANDIDATES_2D);
    for (; place > 0 && candidates->at[place - 1].distance > found.distance; place--)
        if (place < MAX_LOOP_CANDIDATES_2D)
            candidates->at[place] = candidates->at[place - 1];
    if (place < MAX_LOOP_CANDIDATES_2D)
        candidates->at[place] = found;
}

/* Goes on from the keyframe `*next`, which is near, up to the first that is not or is
 * unanchored. */
static loop_candidate_2d grow_candidate(const keyframe_store_2d *map, size_t query_keyframe,
                                        const marginal_bound *marginals, size_t *next, size_t end)
{
    loop_candidate_2d found = {.range.first = *next - MIN(*next, MAPPER_2D_TUNING.candidate_margin),
                               .distance = INFINITY};
    do {
        const double distance = distance_between(map, query_keyframe, *next);
        if (distance < found.distance)
            found.distance = distance, found.range.anchor = *next;
    } while (++*next < end && is_near(map, query_keyframe, *next, marginals) &&
             !map->keyframes.at[*next].is_unanchored);
    found.range.last = MIN(*next + MAPPER_2D_TUNING.candidate_margin, end) - 1;
    found.range = connected_range_2d(map, found.range);
    return found;
}

loop_candidate_list_2d find_loop_candidates_2d(const keyframe_store_2d *map, size_t query_keyframe,
                                               const marginal_bound *marginals)
{
    loop_candidate_list_2d candidates = {0};
    const size_t end = query_keyframe - MIN(query_keyframe, MAPPER_2D_TUNING.submap_keyframes);
    for (size_t next = 0; next < end;) {
        if (!is_near(map, query_keyframe, next, marginals)) {
            next++;
            continue;
        }
        const loop_candidate_2d found = grow_candidate(map, query_keyframe, marginals, &next, end);
        if (!marginals || search_radius_2d(marginals[found.range.anchor]) >
                              MAPPER_2D_TUNING.min_loop_drift * map->cell)
            keep_if_nearer(&candidates, found);
    }
    return candidates;
}

static size_t nearest_keyframe(const keyframe_store_2d *map, keyframe_range_2d range, vec2 place)
{
    size_t nearest = range.anchor;
    for (size_t i = range.first; i <= range.last; i++)
        if (vec2_norm(vec2_sub(keyframe_pose_2d(map, i).translation, place)) <
            vec2_norm(vec2_sub(keyframe_pose_2d(map, nearest).translation, place)))
            nearest = i;
    return nearest;
}

graph_edge loop_edge_2d(const keyframe_store_2d *map, size_t query_keyframe,
                        keyframe_range_2d range, const match_result_2d *match, edge_kind kind)
{
    const mat3 max_covariance = isotropic_covariance_2d(map, MAPPER_2D_TUNING.degenerate_sigma),
               min_covariance = isotropic_covariance_2d(map, MAPPER_2D_TUNING.min_loop_sigma);
    mat3 information = mat3_inverse_definite(&max_covariance);
    mat3_add(&information, &match->verdict.information, 1);
    mat3 covariance = mat3_inverse_definite(&information);
    mat3_add(&covariance, &min_covariance, 1);

    const se2 anchor = keyframe_pose_2d(map, range.anchor);
    const se2 found = se2_compose(anchor, match->fit.pose);
    const size_t from = nearest_keyframe(map, range, found.translation);
    covariance =
        se2_rotate_covariance(&covariance, anchor.angle - keyframe_pose_2d(map, from).angle);
    return graph_edge_2d(from, query_keyframe, se2_between(keyframe_pose_2d(map, from), found),
                         mat3_inverse_definite(&covariance), kind);
}
