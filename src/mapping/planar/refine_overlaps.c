/* The final refinement. Loop closure brings the passes through a place within a few cells; ICP
 * edges between overlapping submaps bring them onto each other. */
#include "mapping/planar/loop_closure.h"
#include "mapping/planar/tuning.h"

static lr_status add_overlap_edge(loop_closer_2d *closer, keyframe_store_2d *map,
                                  size_t query_keyframe, keyframe_range_2d range, pool *workers)
{
    TRY(build_submap_2d(map, range, &closer->candidate_submap, &closer->work, workers));
    const surfel_map_2d *query_submap = &closer->query_submap,
                        *candidate_submap = &closer->candidate_submap;
    const se2 start =
        se2_between(keyframe_pose_2d(map, range.anchor), keyframe_pose_2d(map, query_keyframe));
    const match_result_2d match =
        scan_match_2d(query_submap, candidate_submap, start, NULL, workers->simd);
    if (!match_is_valid_2d(&match) || match.verdict.overlap < MAPPER_2D_TUNING.min_loop_overlap ||
        delta_length_2d(se2_delta(start, match.fit.pose), query_submap) >
            MAPPER_2D_TUNING.max_overlap_correction * map->cell)
        return LR_OK;
    TRY(pose_graph_reserve(&map->graph, 0, 1));
    const graph_edge edge = loop_edge_2d(map, query_keyframe, range, &match, EDGE_OVERLAP);
    pose_graph_add_edge(&map->graph, &edge);
    return LR_OK;
}

static lr_status add_overlap_edges(loop_closer_2d *closer, keyframe_store_2d *map, pool *workers)
{
    const size_t size = keyframe_count_2d(map);
    for (size_t query_keyframe = MAPPER_2D_TUNING.submap_keyframes; query_keyframe < size;
         query_keyframe += MAPPER_2D_TUNING.overlap_period) {
        TRY(pool_report(workers, "stitching", (double)query_keyframe / (double)size));
        const loop_candidate_list_2d candidates =
            find_loop_candidates_2d(map, query_keyframe, NULL);
        const keyframe_range_2d around = {
            query_keyframe - MAPPER_2D_TUNING.overlap_margin,
            MIN(query_keyframe + MAPPER_2D_TUNING.overlap_margin, size - 1), query_keyframe};
        if (candidates.count > 0)
            TRY(build_submap_2d(map, connected_range_2d(map, around), &closer->query_submap,
                                &closer->work, workers));
        for (size_t i = 0; i < candidates.count; i++)
            TRY(add_overlap_edge(closer, map, query_keyframe, candidates.at[i].range, workers));
    }
    return LR_OK;
}

/* Those among the first `count` edges. */
static void drop_overlap_edges(pose_graph *graph, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < graph->edge_count; i++)
        if (i >= count || graph->edges.at[i].kind != EDGE_OVERLAP)
            graph->edges.at[kept++] = graph->edges.at[i];
    graph->edge_count = kept;
}

/* Those among the first `count` edges. */
static void reject_overlap_edges(pose_graph *graph, size_t count, bool rejected)
{
    for (size_t i = 0; i < count; i++)
        if (graph->edges.at[i].kind == EDGE_OVERLAP)
            graph->edges.at[i].rejected = rejected;
}

/* The old edges go only once all has succeeded, so that a second try gives the same map. */
lr_status refine_overlaps_2d(loop_closer_2d *closer, keyframe_store_2d *map, pool *workers)
{
    const size_t old_count = map->graph.edge_count;
    lr_status status = add_overlap_edges(closer, map, workers);
    reject_overlap_edges(&map->graph, old_count, true);
    if (status == LR_OK)
        status = pose_graph_refine(&map->graph, workers);
    reject_overlap_edges(&map->graph, old_count, false);
    if (status == LR_OK)
        drop_overlap_edges(&map->graph, old_count);
    else
        map->graph.edge_count = old_count;
    return status;
}
