/* Dijkstra projection (Olson 2009, "Recognizing places using spectrally clustered local
 * matches"). Other paths would only lower a node's variance, so this errs on the safe side. */
#include "graph/marginal_bound.h"

#define NO_END SIZE_MAX

static lr_status build_adjacency(marginal_bounds_2d *table, const pose_graph_2d *graph)
{
    TRY(RESERVE(table->of_node, graph->node_count));
    TRY(RESERVE(table->first_end, graph->node_count));
    TRY(RESERVE(table->next_end, 2 * graph->edge_count));
    for (size_t node = 0; node < graph->node_count; node++) {
        table->of_node.at[node] = (marginal_bound_2d){INFINITY, INFINITY};
        table->first_end.at[node] = NO_END;
    }
    for (size_t end = 0; end < 2 * graph->edge_count; end++) {
        const graph_edge_2d *edge = &graph->edges.at[end / 2];
        if (edge->kind != EDGE_2D_ODOMETRY && !pose_graph_2d_is_inlier(graph, edge))
            continue;
        const size_t node = end % 2 ? edge->to : edge->from;
        table->next_end.at[end] = table->first_end.at[node];
        table->first_end.at[node] = end;
    }
    return LR_OK;
}

/* An error in an edge's angle swings the query keyframe about the edge's end. */
static marginal_bound_2d edge_variance(const pose_graph_2d *graph, const graph_edge_2d *edge,
                                       size_t query_keyframe)
{
    const mat3 covariance = mat3_inverse_definite(&edge->information);
    const vec2 lever_arm = vec2_sub(graph->poses.at[query_keyframe].translation,
                                    graph->poses.at[edge->to].translation);
    const double angle = covariance.at[2][2];
    return (marginal_bound_2d){
        covariance.at[0][0] + covariance.at[1][1] + angle * vec2_dot(lever_arm, lever_arm), angle};
}

lr_status dijkstra_projection_2d(marginal_bounds_2d *table, const pose_graph_2d *graph,
                                 size_t query_keyframe)
{
    TRY(build_adjacency(table, graph));
    marginal_bound_2d *of_node = table->of_node.at;
    of_node[query_keyframe] = (marginal_bound_2d){0};
    table->queue.count = 0;
    TRY(node_queue_push(&table->queue, 0, query_keyframe));
    while (table->queue.count > 0) {
        const node_queue_entry next = node_queue_pop(&table->queue);
        const marginal_bound_2d current = of_node[next.node];
        if (next.priority > current.translation)
            continue;
        for (size_t end = table->first_end.at[next.node]; end != NO_END;
             end = table->next_end.at[end]) {
            const graph_edge_2d *edge = &graph->edges.at[end / 2];
            const size_t other = end % 2 ? edge->from : edge->to;
            if (of_node[other].translation <= current.translation)
                continue;
            const marginal_bound_2d more = edge_variance(graph, edge, query_keyframe);
            if (!(current.translation + more.translation < of_node[other].translation))
                continue;
            of_node[other] = (marginal_bound_2d){current.translation + more.translation,
                                                 current.angle + more.angle};
            TRY(node_queue_push(&table->queue, of_node[other].translation, other));
        }
    }
    return LR_OK;
}

void marginal_bounds_2d_release(marginal_bounds_2d *table)
{
    RELEASE(table->of_node);
    RELEASE(table->first_end);
    RELEASE(table->next_end);
    RELEASE(table->queue.entries);
}
