/* Dijkstra's algorithm, as in Olson's "Recognizing places using spectrally clustered local
 * matches". Other chains would only make a node surer, so this errs on the safe side. */
#include "mapping/planar/drift.h"

#define NO_END SIZE_MAX

static lr_status list_ends(drift_table *table, const pose_graph *graph)
{
    TRY(RESERVE(table->of_node, graph->node_count));
    TRY(RESERVE(table->first_end, graph->node_count));
    TRY(RESERVE(table->next_end, 2 * graph->edge_count));
    for (size_t node = 0; node < graph->node_count; node++) {
        table->of_node.at[node] = (drift){INFINITY, INFINITY};
        table->first_end.at[node] = NO_END;
    }
    for (size_t end = 0; end < 2 * graph->edge_count; end++) {
        const graph_edge *edge = &graph->edges.at[end / 2];
        if (edge->kind != EDGE_STEP && !graph_edge_holds(graph, edge))
            continue;
        const size_t node = end % 2 ? edge->to : edge->from;
        table->next_end.at[end] = table->first_end.at[node];
        table->first_end.at[node] = end;
    }
    return LR_OK;
}

/* An error in an edge's angle swings the viewer about the edge's end. */
static drift drift_across(const pose_graph *graph, const graph_edge *edge, size_t viewer)
{
    const mat3 covariance = mat3_inverse_definite(&edge->information);
    const vec2 arm = vec2_sub(graph->poses.at[viewer].shift, graph->poses.at[edge->to].shift);
    const double angle = covariance.at[2][2];
    return (drift){covariance.at[0][0] + covariance.at[1][1] + angle * vec2_dot(arm, arm), angle};
}

lr_status drift_measure(drift_table *table, const pose_graph *graph, size_t viewer)
{
    TRY(list_ends(table, graph));
    drift *of_node = table->of_node.at;
    of_node[viewer] = (drift){0};
    table->queue.count = 0;
    TRY(queue_push(&table->queue, 0, viewer));
    while (table->queue.count > 0) {
        const queue_entry next = queue_pop(&table->queue);
        const drift here = of_node[next.node];
        if (next.priority > here.shift)
            continue;
        for (size_t end = table->first_end.at[next.node]; end != NO_END;
             end = table->next_end.at[end]) {
            const graph_edge *edge = &graph->edges.at[end / 2];
            const size_t other = end % 2 ? edge->from : edge->to;
            if (of_node[other].shift <= here.shift)
                continue;
            const drift more = drift_across(graph, edge, viewer);
            if (!(here.shift + more.shift < of_node[other].shift))
                continue;
            of_node[other] = (drift){here.shift + more.shift, here.angle + more.angle};
            TRY(queue_push(&table->queue, of_node[other].shift, other));
        }
    }
    return LR_OK;
}

void drift_release(drift_table *table)
{
    RELEASE(table->of_node);
    RELEASE(table->first_end);
    RELEASE(table->next_end);
    RELEASE(table->queue.entries);
}
