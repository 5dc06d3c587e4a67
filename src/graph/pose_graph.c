/* A pose graph's storage, and the calls that keep it up to date while a map grows. */
#include "graph/pose_graph.h"

#include "graph/gauss_newton.h"

lr_status pose_graph_reserve(pose_graph *graph, size_t nodes, size_t edges)
{
    TRY(GROW(graph->poses, graph->node_count + nodes));
    TRY(GROW(graph->fixed, graph->node_count + nodes));
    return GROW(graph->edges, graph->edge_count + edges);
}

double pose_graph_chi_square(const pose_graph *graph, const graph_edge *edge)
{
    const vec6 residual = edge_residual(pose_graph_dof(graph), edge, graph->poses.at);
    return edge_chi_square(pose_graph_dof(graph), edge, &residual);
}

bool pose_graph_is_inlier(const pose_graph *graph, const graph_edge *edge)
{
    return !edge->rejected && pose_graph_chi_square(graph, edge) <= 2 * graph_kernel_width(graph);
}

/* The last `count` edges get `latest`, whatever their kind. */
static void weigh_edges(pose_graph *graph, size_t count, edge_weighting latest)
{
    graph_set_weightings(graph, WEIGHT_DCS);
    for (size_t i = 0; i < graph->edge_count; i++)
        if (i >= graph->edge_count - count)
            graph->weightings.at[i] = latest;
        else if (graph->edges.at[i].rejected)
            graph->weightings.at[i] = WEIGHT_NONE;
}

static lr_status descend(pose_graph *graph, pool *workers)
{
    graph_find_components(graph);
    return graph_descend(graph, &POSE_GRAPH_TUNING.refining, "solving the graph", workers);
}

lr_status pose_graph_refine(pose_graph *graph, pool *workers)
{
    if (graph->edge_count == 0)
        return LR_OK;
    TRY(graph_begin(graph));
    weigh_edges(graph, 0, WEIGHT_NONE);
    TRY(graph_analyze(graph, workers));
    const lr_status status = descend(graph, workers);
    if (status != LR_OK)
        graph_restore(graph);
    return status;
}

/* Loops are accepted if they raise chi-square by less than rejecting each would cost.
 * Neighbouring ones share their errors, so only a few count as independent. */
static lr_status chi_square_test(pose_graph *graph, size_t count, pool *workers, bool *accepted)
{
    weigh_edges(graph, count, WEIGHT_FULL);
    TRY(graph_analyze(graph, workers));
    weigh_edges(graph, count, WEIGHT_NONE);
    TRY(descend(graph, workers));
    const double cost_without = graph_cost(graph);
    weigh_edges(graph, count, WEIGHT_FULL);
    TRY(descend(graph, workers));
    weigh_edges(graph, 0, WEIGHT_NONE);
    TRY(descend(graph, workers));
    const size_t independent = MIN(count, POSE_GRAPH_TUNING.max_independent_loops);
    *accepted = graph_cost(graph) - cost_without < graph_kernel_width(graph) * (double)independent;
    return LR_OK;
}

lr_status pose_graph_try_loops(pose_graph *graph, const graph_edge *loops, size_t count,
                               pool *workers, bool *accepted)
{
    *accepted = false;
    TRY(pose_graph_reserve(graph, 0, count));
    for (size_t i = 0; i < count; i++)
        pose_graph_add_edge(graph, &loops[i]);
    lr_status status = graph_begin(graph);
    if (status == LR_OK) {
        status = chi_square_test(graph, count, workers, accepted);
        if (!*accepted)
            graph_restore(graph);
    }
    if (!*accepted)
        graph->edge_count -= count;
    return status;
}

void pose_graph_release(pose_graph *graph)
{
    RELEASE(graph->poses);
    RELEASE(graph->fixed);
    RELEASE(graph->edges);
    RELEASE(graph->weightings);
    RELEASE(graph->components);
    RELEASE(graph->before_step);
    RELEASE(graph->before_solving);
    RELEASE(graph->gated);
    sparse_cholesky_release(&graph->system);
}
