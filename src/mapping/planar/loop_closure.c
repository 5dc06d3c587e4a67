/* Loop detection and verification. A false loop ruins a map, so a match passes four tests: it
 * lies within the marginal bound; it is not ambiguous; later matches are consistent with it, the
 * more the wider the search was; and the optimised graph passes a chi-squared test. */
#include "mapping/planar/loop_closure.h"

#include "mapping/planar/tuning.h"

#include <string.h>

/* ---- Detection ---- */

static lr_status match_candidate(loop_closer_2d *closer, const keyframe_store_2d *map,
                                 keyframe_range_2d range, pool *workers, pending_loop_2d *found)
{
    const size_t query_keyframe = keyframe_count_2d(map) - 1;
    const marginal_bound marginal = closer->marginals.of_node.at[range.anchor];
    const double radius =
        MAPPER_2D_TUNING.min_loop_search_radius * map->cell + search_radius_2d(marginal);
    const loop_search_tier_2d *tier = MAPPER_2D_TUNING.loop_tiers;
    while (radius > tier->radius * map->cell)
        tier++;
    const double step = tier->step * map->cell;
    const search_window_2d window = {
        .centre =
            se2_between(keyframe_pose_2d(map, range.anchor), keyframe_pose_2d(map, query_keyframe)),
        .translation = {radius, radius},
        .angle = MAPPER_2D_TUNING.min_loop_search_radius * map->cell / map->radius +
                 3 * sqrt(marginal.angle),
        .min_score = tier->min_score,
        .min_peak_ratio = MAPPER_2D_TUNING.loop_peak_ratio,
        .max_peaks = MAPPER_2D_TUNING.loop_peaks};
    line_icp_settings settings = scan_match_settings_2d(map->cell);
    settings.max_distance = MAPPER_2D_TUNING.loop_refinement_distance * step;
    match_result_2d match;
    TRY(build_submap_2d(map, range, &closer->candidate_submap, &closer->work, workers));
    TRY(score_grid_build(&closer->grid, &closer->candidate_submap, step));
    TRY(global_match_2d(&closer->search, &closer->grid, &closer->query_submap,
                        &closer->candidate_submap, &window, &settings, workers, &match));
    *found = (pending_loop_2d){0};
    if (match.verdict.doubts || match.verdict.overlap < MAPPER_2D_TUNING.min_loop_overlap ||
        match.verdict.support < tier->min_support)
        return LR_OK;
    const double correction =
        vec2_norm(vec2_sub(match.fit.pose.translation, window.centre.translation));
    const double more_confirmations =
        MIN(correction / map->radius, MAPPER_2D_TUNING.max_extra_confirmations);
    *found = (pending_loop_2d){loop_edge_2d(map, query_keyframe, range, &match, EDGE_DOUBTFUL),
                               tier->confirmations + (int)more_confirmations};
    return LR_OK;
}

static void add_pending_loop(loop_closer_2d *closer, const pending_loop_2d *fresh)
{
    size_t expired = closer->pending_count == MAX_PENDING_LOOPS_2D;
    while (expired < closer->pending_count &&
           closer->pending[expired].edge.to + MAPPER_2D_TUNING.max_pending_age < fresh->edge.to)
        expired++;
    closer->pending_count -= expired;
    closer->verified -= expired;
    memmove(closer->pending, closer->pending + expired, closer->pending_count * sizeof *fresh);
    closer->pending[closer->pending_count++] = *fresh;
}

static lr_status detect_loops(loop_closer_2d *closer, const keyframe_store_2d *map, pool *workers)
{
    const size_t query_keyframe = keyframe_count_2d(map) - 1;
    TRY(dijkstra_projection(&closer->marginals, &map->graph, query_keyframe));
    const loop_candidate_list_2d candidates =
        find_loop_candidates_2d(map, query_keyframe, closer->marginals.of_node.at);
    if (candidates.count > 0) {
        const keyframe_range_2d latest = {query_keyframe + 1 - MAPPER_2D_TUNING.query_keyframes,
                                          query_keyframe, query_keyframe};
        TRY(build_submap_2d(map, connected_range_2d(map, latest), &closer->query_submap,
                            &closer->work, workers));
    }
    pending_loop_2d found[MAX_LOOP_CANDIDATES_2D];
    for (size_t i = 0; i < candidates.count; i++)
        TRY(match_candidate(closer, map, candidates.at[i].range, workers, &found[i]));
    for (size_t i = 0; i < candidates.count; i++)
        if (found[i].confirmations_needed > 0)
            add_pending_loop(closer, &found[i]);
    closer->searched = keyframe_count_2d(map);
    return LR_OK;
}

/* ---- Verification ---- */

/* Where a node would be if the edge held and the way between them were rigid. */
static se2 implied_pose(const keyframe_store_2d *map, const graph_edge *edge, size_t node)
{
    const se2 onwards = se2_between(keyframe_pose_2d(map, edge->to), keyframe_pose_2d(map, node));
    return se2_compose(
        se2_compose(keyframe_pose_2d(map, edge->from), se2_from_rigid(&edge->motion)), onwards);
}

static bool are_consistent(const keyframe_store_2d *map, const graph_edge *a, const graph_edge *b)
{
    const se2 gap = se2_between(implied_pose(map, a, b->to), implied_pose(map, b, b->to));
    return hypot(vec2_norm(gap.translation), gap.angle * map->radius) <
           MAPPER_2D_TUNING.consistency_distance * map->cell;
}

/* Lists the edges of the pending loops that are consistent with `judged`, and counts the
 * keyframes among them. */
static int count_confirmations(const loop_closer_2d *closer, const keyframe_store_2d *map,
                               const pending_loop_2d *judged, graph_edge *edges, size_t *count)
{
    int confirmations = 0;
    for (const pending_loop_2d *each = closer->pending; each <= judged; each++) {
        if (each->confirmations_needed == 0 || !are_consistent(map, &each->edge, &judged->edge))
            continue;
        confirmations += *count == 0 || edges[*count - 1].to != each->edge.to;
        edges[(*count)++] = each->edge;
    }
    return confirmations;
}

/* Edges that are inliers already can wait for the next optimisation. */
static lr_status try_add_edges(keyframe_store_2d *map, const graph_edge *edges, size_t count,
                               pool *workers, bool *accepted)
{
    for (size_t i = 0; i < count; i++)
        if (!pose_graph_is_inlier(&map->graph, &edges[i]))
            return pose_graph_try_loops(&map->graph, edges, count, workers, accepted);
    TRY(pose_graph_reserve(&map->graph, 0, count));
    for (size_t i = 0; i < count; i++)
        pose_graph_add_edge(&map->graph, &edges[i]);
    *accepted = true;
    return LR_OK;
}

static lr_status verify_loop(loop_closer_2d *closer, keyframe_store_2d *map,
                             const pending_loop_2d *judged, bool is_final, pool *workers)
{
    graph_edge edges[MAX_PENDING_LOOPS_2D];
    size_t count = 0;
    const int confirmations = count_confirmations(closer, map, judged, edges, &count);
    if (count == 0 || confirmations < judged->confirmations_needed -
                                          (is_final && judged->confirmations_needed > 2))
        return LR_OK;
    bool accepted;
    TRY(try_add_edges(map, edges, count, workers, &accepted));
    if (!accepted)
        return LR_OK;
    closer->closures += count;
    for (pending_loop_2d *each = closer->pending; each <= judged; each++)
        for (size_t i = 0; i < count; i++)
            if (each->edge.from == edges[i].from && each->edge.to == edges[i].to)
                each->confirmations_needed = 0;
    return LR_OK;
}

static lr_status verify_loops(loop_closer_2d *closer, keyframe_store_2d *map, bool is_final,
                              pool *workers)
{
    for (; closer->verified < closer->pending_count; closer->verified++)
        TRY(verify_loop(closer, map, &closer->pending[closer->verified], is_final, workers));
    return LR_OK;
}

lr_status close_loops_2d(loop_closer_2d *closer, keyframe_store_2d *map, bool is_final,
                         pool *workers)
{
    TRY(verify_loops(closer, map, false, workers));
    if (keyframe_count_2d(map) >=
        closer->searched + (is_final ? 1 : MAPPER_2D_TUNING.loop_search_period))
        TRY(detect_loops(closer, map, workers));
    if (is_final)
        closer->verified = 0;
    return verify_loops(closer, map, is_final, workers);
}

void loop_closer_2d_release(loop_closer_2d *closer)
{
    marginal_bounds_release(&closer->marginals);
    surfel_map_release(&closer->query_submap);
    surfel_map_release(&closer->candidate_submap);
    surfel_map_work_release(&closer->work);
    score_grid_release(&closer->grid);
    bnb_search_release(&closer->search);
}
