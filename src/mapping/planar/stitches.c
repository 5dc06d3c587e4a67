/* Loops bring the passes through a place within a few cells. Stitches bring them onto each other.
 */
#include "mapping/planar/loops.h"

/* In keyframes: from one stitch to the next, and how many to each side are matched with it. */
enum { STITCH_PERIOD = 2, ASIDE = 2 };

/* In cells: a match that asks for more is not a small correction. */
static const double LARGEST_CORRECTION = 8;

static lr_status stitch_to_visit(loop_closer *closer, atlas *map, size_t viewer, stretch part,
                                 pool *workers)
{
    TRY(atlas_merge(map, part, &closer->there, &closer->work, workers));
    const outline *here = &closer->here, *there = &closer->there;
    const pose2 start = pose2_between(atlas_pose(map, part.anchor), atlas_pose(map, viewer));
    const located match = match_from(here, there, start, NULL, workers->simd);
    if (!match_is_sound(&match) || match.verdict.overlap < MIN_OVERLAP ||
        motion_length(motion_between(start, match.fit.pose), here) > LARGEST_CORRECTION * map->cell)
        return LR_OK;
    TRY(graph_reserve(&map->graph, 0, 1));
    const graph_edge stitch = edge_to_visit(map, viewer, part, &match, EDGE_STITCH);
    graph_add_edge(&map->graph, &stitch);
    return LR_OK;
}

static lr_status add_stitches(loop_closer *closer, atlas *map, pool *workers)
{
    const size_t size = atlas_size(map);
    for (size_t viewer = RECENT_KEYFRAMES; viewer < size; viewer += STITCH_PERIOD) {
        TRY(pool_report(workers, "stitching", (double)viewer / (double)size));
        const visit_list visits = find_visits(map, viewer, NULL);
        const stretch around = {viewer - ASIDE, MIN(viewer + ASIDE, size - 1), viewer};
        if (visits.count > 0)
            TRY(atlas_merge(map, atlas_unbroken(map, around), &closer->here, &closer->work,
                            workers));
        for (size_t i = 0; i < visits.count; i++)
            TRY(stitch_to_visit(closer, map, viewer, visits.at[i].part, workers));
    }
    return LR_OK;
}

/* Those among the first `count` edges. */
static void drop_stitches(pose_graph *graph, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < graph->edge_count; i++)
        if (i >= count || graph->edges.at[i].kind != EDGE_STITCH)
            graph->edges.at[kept++] = graph->edges.at[i];
    graph->edge_count = kept;
}

lr_status loops_stitch(loop_closer *closer, atlas *map, pool *workers)
{
    const size_t old_count = map->graph.edge_count;
    const lr_status status = add_stitches(closer, map, workers);
    if (status != LR_OK) {
        map->graph.edge_count = old_count;
        return status;
    }
    drop_stitches(&map->graph, old_count);
    return graph_solve(&map->graph, workers);
}
