/* A bound on each node's marginal covariance relative to one of them, along the least uncertain
 * path of edges. */
#ifndef GRAPH_MARGINAL_BOUND_H
#define GRAPH_MARGINAL_BOUND_H

#include "graph/adjacency.h"

/* The variances of the query node's position and of its angle, each summed over the axes. They are
 * infinite if no path joins the two nodes. */
typedef struct marginal_bound {
    double translation, angle;
} marginal_bound;

/* A zeroed struct is ready. */
typedef struct marginal_bounds {
    ARRAY(marginal_bound) of_node;
    graph_adjacency adjacency;
    node_queue queue;
} marginal_bounds;

/* Paths take the certain edges and the inliers, and no priors. */
lr_status dijkstra_projection(marginal_bounds *table, const pose_graph *graph, size_t query);
void marginal_bounds_release(marginal_bounds *table);

#endif
