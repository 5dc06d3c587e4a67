/* Dijkstra projection (Olson 2009, "Recognizing places using spectrally clustered local
 * matches"). Other paths would only lower a node's variance, so this errs on the safe side. */
#include "graph/marginal_bound.h"

#include "graph/information.h"

/* An error in an edge's angle swings the query node about the edge's end. */
static marginal_bound edge_variance(const pose_graph *graph, const graph_edge *edge, size_t query)
{
    const size_t dof = pose_graph_dof(graph);
    mat6 covariance;
    if (!definite_inverse(dof, &edge->information, &covariance))
        return (marginal_bound){INFINITY, INFINITY};
    double sums[2] = {0};
    for (size_t i = 0; i < dof; i++)
        sums[graph_axis(dof, i) / 3] += covariance.at[i][i];
    const vec3 lever_arm =
        vec3_sub(graph->poses.at[query].translation, graph->poses.at[edge->to].translation);
    return (marginal_bound){sums[0] + sums[1] * vec3_dot(lever_arm, lever_arm), sums[1]};
}

lr_status dijkstra_projection(marginal_bounds *table, const pose_graph *graph, size_t query)
{
    TRY(graph_adjacency_build(&table->adjacency, graph));
    TRY(RESERVE(table->of_node, graph->node_count));
    marginal_bound *of_node = table->of_node.at;
    for (size_t node = 0; node < graph->node_count; node++)
        of_node[node] = (marginal_bound){INFINITY, INFINITY};
    of_node[query] = (marginal_bound){0};
    table->queue.count = 0;
    TRY(node_queue_push(&table->queue, 0, query));
    while (table->queue.count > 0) {
        const node_queue_entry next = node_queue_pop(&table->queue);
        const marginal_bound current = of_node[next.node];
        if (next.priority > current.translation)
            continue;
        FOR_EDGE_ENDS (end, &table->adjacency, next.node) {
            const graph_edge *edge = &graph->edges.at[end / 2];
            const size_t other = graph_node_at(graph, end ^ 1);
            if (of_node[other].translation <= current.translation)
                continue;
            const marginal_bound more = edge_variance(graph, edge, query);
            if (!(current.translation + more.translation < of_node[other].translation) ||
                (edge->kind != EDGE_CERTAIN && !pose_graph_is_inlier(graph, edge)))
                continue;
            of_node[other] = (marginal_bound){current.translation + more.translation,
                                              current.angle + more.angle};
            TRY(node_queue_push(&table->queue, of_node[other].translation, other));
        }
    }
    return LR_OK;
}

void marginal_bounds_release(marginal_bounds *table)
{
    RELEASE(table->of_node);
    graph_adjacency_release(&table->adjacency);
    RELEASE(table->queue.entries);
}
