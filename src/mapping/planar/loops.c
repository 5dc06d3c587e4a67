/* A false loop ruins a map, so a match passes four tests. It lies within the drift. No other pose
 * there fits about as well. Matches from further along agree with it, the more the wider the search
 * was. And the graph can take it without bending more than its edges allow. */
#include "mapping/planar/loops.h"

#include <string.h>

/* In keyframes: from one search to the next, how many are matched, and how long a claim waits. */
enum { SEARCH_PERIOD = 3, MATCHED = 12, CLAIM_LIFE = 60 };

/* In cells. */
static const double MIN_REACH = 6;

/* The wider a search, the more look-alikes it meets, and the longer its steps may be. */
typedef struct search_width {
    double reach, step; /* in cells */
    double least_score, least_support;
    int votes;
} search_width;

static const search_width WIDTHS[] = {
    {20, 2, 0.3, 0.2, 1}, {80, 3, 0.4, 0.25, 2}, {INFINITY, 4, 0.5, 0.35, 3}};

/* A match needs one more vote for each usual radius that it moves the scanner by, up to this. */
static const double MAX_EXTRA_VOTES = 5;

/* In cells: claims that put the scanner this near each other agree. */
static const double AGREEMENT = 5;

/* ---- Finding matches ---- */

static lr_status match_visit(loop_closer *closer, const atlas *map, stretch part, pool *workers,
                             claim *found)
{
    const size_t viewer = atlas_size(map) - 1;
    const drift unsure = closer->drifts.of_node.at[part.anchor];
    const double reach = MIN_REACH * map->cell + drift_reach(unsure);
    const search_width *width = WIDTHS;
    while (reach > width->reach * map->cell)
        width++;
    const double step = width->step * map->cell;
    const search_window window = {
        .centre = pose2_between(atlas_pose(map, part.anchor), atlas_pose(map, viewer)),
        .shift = {reach, reach},
        .angle = MIN_REACH * map->cell / map->radius + 3 * sqrt(unsure.angle),
        .least_score = width->least_score,
        .rival_share = 0.8,
        .most_peaks = 6};
    line_icp_settings settings = match_settings(map->cell);
    settings.max_distance = 3 * step;
    located match;
    TRY(atlas_merge(map, part, &closer->there, &closer->work, workers));
    TRY(score_grid_build(&closer->grid, &closer->there, step));
    TRY(locate(&closer->search, &closer->grid, &closer->here, &closer->there, &window, &settings,
               workers, &match));
    *found = (claim){0};
    if (match.verdict.doubts || match.verdict.overlap < MIN_OVERLAP ||
        match.verdict.support < width->least_support)
        return LR_OK;
    const double correction = vec2_norm(vec2_sub(match.fit.pose.shift, window.centre.shift));
    const double more_votes = MIN(correction / map->radius, MAX_EXTRA_VOTES);
    *found = (claim){edge_to_visit(map, viewer, part, &match, EDGE_LOOP),
                     width->votes + (int)more_votes};
    return LR_OK;
}

static void add_claim(loop_closer *closer, const claim *fresh)
{
    size_t expired = closer->claim_count == MAX_CLAIMS;
    while (expired < closer->claim_count &&
           closer->claims[expired].edge.to + CLAIM_LIFE < fresh->edge.to)
        expired++;
    closer->claim_count -= expired;
    closer->reviewed -= expired;
    memmove(closer->claims, closer->claims + expired, closer->claim_count * sizeof *fresh);
    closer->claims[closer->claim_count++] = *fresh;
}

static lr_status search_visits(loop_closer *closer, const atlas *map, pool *workers)
{
    const size_t viewer = atlas_size(map) - 1;
    TRY(drift_measure(&closer->drifts, &map->graph, viewer));
    const visit_list visits = find_visits(map, viewer, closer->drifts.of_node.at);
    if (visits.count > 0) {
        const stretch latest = {viewer + 1 - MATCHED, viewer, viewer};
        TRY(atlas_merge(map, atlas_unbroken(map, latest), &closer->here, &closer->work, workers));
    }
    claim found[MAX_VISITS];
    for (size_t i = 0; i < visits.count; i++)
        TRY(match_visit(closer, map, visits.at[i].part, workers, &found[i]));
    for (size_t i = 0; i < visits.count; i++)
        if (found[i].votes_needed > 0)
            add_claim(closer, &found[i]);
    closer->searched = atlas_size(map);
    return LR_OK;
}

/* ---- Believing them ---- */

/* Where a node would be if the edge held and the way between them were rigid. */
static pose2 implied_pose(const atlas *map, const graph_edge *edge, size_t node)
{
    const pose2 onwards = pose2_between(atlas_pose(map, edge->to), atlas_pose(map, node));
    return pose2_compose(pose2_compose(atlas_pose(map, edge->from), edge->motion), onwards);
}

static bool edges_agree(const atlas *map, const graph_edge *a, const graph_edge *b)
{
    const pose2 gap = pose2_between(implied_pose(map, a, b->to), implied_pose(map, b, b->to));
    return hypot(vec2_norm(gap.shift), gap.angle * map->radius) < AGREEMENT * map->cell;
}

/* Lists the edges of the claims that agree with `judged`, and counts the keyframes among them. */
static int gather_votes(const loop_closer *closer, const atlas *map, const claim *judged,
                        graph_edge *edges, size_t *count)
{
    int votes = 0;
    for (const claim *each = closer->claims; each <= judged; each++) {
        if (each->votes_needed == 0 || !edges_agree(map, &each->edge, &judged->edge))
            continue;
        votes += *count == 0 || edges[*count - 1].to != each->edge.to;
        edges[(*count)++] = each->edge;
    }
    return votes;
}

/* Edges that hold already can wait for the next solving. */
static lr_status offer_edges(atlas *map, const graph_edge *edges, size_t count, pool *workers,
                             bool *accepted)
{
    for (size_t i = 0; i < count; i++)
        if (!graph_edge_holds(&map->graph, &edges[i]))
            return graph_try_loops(&map->graph, edges, count, workers, accepted);
    TRY(graph_reserve(&map->graph, 0, count));
    for (size_t i = 0; i < count; i++)
        graph_add_edge(&map->graph, &edges[i]);
    *accepted = true;
    return LR_OK;
}

static lr_status review_claim(loop_closer *closer, atlas *map, const claim *judged,
                              bool last_chance, pool *workers)
{
    graph_edge edges[MAX_CLAIMS];
    size_t count = 0;
    const int votes = gather_votes(closer, map, judged, edges, &count);
    if (count == 0 || votes < judged->votes_needed - (last_chance && judged->votes_needed > 2))
        return LR_OK;
    bool accepted;
    TRY(offer_edges(map, edges, count, workers, &accepted));
    if (!accepted)
        return LR_OK;
    closer->closures += count;
    for (claim *each = closer->claims; each <= judged; each++)
        for (size_t i = 0; i < count; i++)
            if (each->edge.from == edges[i].from && each->edge.to == edges[i].to)
                each->votes_needed = 0;
    return LR_OK;
}

static lr_status review_claims(loop_closer *closer, atlas *map, bool last_chance, pool *workers)
{
    for (; closer->reviewed < closer->claim_count; closer->reviewed++)
        TRY(review_claim(closer, map, &closer->claims[closer->reviewed], last_chance, workers));
    return LR_OK;
}

lr_status loops_close(loop_closer *closer, atlas *map, bool last_chance, pool *workers)
{
    TRY(review_claims(closer, map, false, workers));
    if (atlas_size(map) >= closer->searched + (last_chance ? 1 : SEARCH_PERIOD))
        TRY(search_visits(closer, map, workers));
    if (last_chance)
        closer->reviewed = 0;
    return review_claims(closer, map, last_chance, workers);
}

void loops_release(loop_closer *closer)
{
    drift_release(&closer->drifts);
    outline_release(&closer->here);
    outline_release(&closer->there);
    outline_work_release(&closer->work);
    score_grid_release(&closer->grid);
    correlation_release(&closer->search);
}
