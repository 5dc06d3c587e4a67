/* A bound on each node's marginal covariance relative to one of them, along the least uncertain
 * path of edges. */
#ifndef GRAPH_MARGINAL_BOUND_H
#define GRAPH_MARGINAL_BOUND_H

#include "graph/pose_graph_2d.h"

/* The variances of the query keyframe's position, summed over x and y, and of its angle. */
typedef struct marginal_bound_2d {
    double translation, angle;
} marginal_bound_2d;

/* A zeroed struct is ready. */
typedef struct marginal_bounds_2d {
    ARRAY(marginal_bound_2d) of_node;
    ARRAY(size_t) first_end; /* by node; an edge's ends are numbered twice its own and one more */
    ARRAY(size_t) next_end;
    node_queue queue;
} marginal_bounds_2d;

lr_status dijkstra_projection_2d(marginal_bounds_2d *table, const pose_graph_2d *graph,
                                 size_t query_keyframe);
void marginal_bounds_2d_release(marginal_bounds_2d *table);

#endif
