/* The edges at each node of a pose graph, as linked lists. An edge's two ends are numbered twice
 * its own number, for `from`, and one more. */
#ifndef GRAPH_ADJACENCY_H
#define GRAPH_ADJACENCY_H

#include "graph/pose_graph.h"

#define NO_EDGE_END SIZE_MAX

typedef struct graph_adjacency {
    ARRAY(size_t) first_end; /* by node */
    ARRAY(size_t) next_end;
} graph_adjacency;

static inline size_t graph_node_at(const pose_graph *graph, size_t end)
{
    return end % 2 ? graph->edges.at[end / 2].to : graph->edges.at[end / 2].from;
}

/* Leaves out the priors. */
static inline lr_status graph_adjacency_build(graph_adjacency *adjacency, const pose_graph *graph)
{
    TRY(RESERVE(adjacency->first_end, graph->node_count));
    TRY(RESERVE(adjacency->next_end, 2 * graph->edge_count));
    for (size_t node = 0; node < graph->node_count; node++)
        adjacency->first_end.at[node] = NO_EDGE_END;
    for (size_t end = 0; end < 2 * graph->edge_count; end++)
        if (!edge_is_prior(&graph->edges.at[end / 2])) {
            adjacency->next_end.at[end] = adjacency->first_end.at[graph_node_at(graph, end)];
            adjacency->first_end.at[graph_node_at(graph, end)] = end;
        }
    return LR_OK;
}

#define FOR_EDGE_ENDS(end, adjacency, node)                                                        \
    for (size_t end = (adjacency)->first_end.at[node]; (end) != NO_EDGE_END;                       \
         (end) = (adjacency)->next_end.at[end])

static inline void graph_adjacency_release(graph_adjacency *adjacency)
{
    RELEASE(adjacency->first_end);
    RELEASE(adjacency->next_end);
}

#endif
