/* Pose graph optimisation in SE(2) (Lu and Milios 1997). */
#ifndef GRAPH_POSE_GRAPH_2D_H
#define GRAPH_POSE_GRAPH_2D_H

#include "base/pool.h"
#include "graph/sparse_ldlt.h"
#include "math/se2.h"

typedef enum edge_kind_2d {
    EDGE_2D_ODOMETRY, /* from one keyframe to the next; never downweighted */
    EDGE_2D_LOOP,     /* a loop closure; downweighted if the others contradict it */
    EDGE_2D_OVERLAP   /* as a loop, but replaced by each refinement of the overlaps */
} edge_kind_2d;

typedef struct graph_edge_2d {
    size_t from, to;
    se2 motion;       /* `to`, seen from `from` */
    mat3 information; /* of the motion's x, y and angle */
    edge_kind_2d kind;
} graph_edge_2d;

/* Odometry edges must connect all nodes. The first one stays where it is. */
typedef struct pose_graph_2d {
    size_t node_count, edge_count;
    ARRAY(se2) poses;
    ARRAY(graph_edge_2d) edges;

    sparse_ldlt system;
    ARRAY(se2) before_step;
    ARRAY(se2) before_solving;
} pose_graph_2d;

/* Makes room for that many more, so that adding them cannot fail. */
lr_status pose_graph_2d_reserve(pose_graph_2d *graph, size_t nodes, size_t edges);

static inline void pose_graph_2d_add_node(pose_graph_2d *graph, se2 pose)
{
    graph->poses.at[graph->node_count++] = pose;
}

static inline void pose_graph_2d_add_edge(pose_graph_2d *graph, const graph_edge_2d *edge)
{
    graph->edges.at[graph->edge_count++] = *edge;
}

/* The motion between the edge's poses, less the measured one. */
vec3 pose_graph_2d_residual(const pose_graph_2d *graph, const graph_edge_2d *edge);

/* Whether the edge has its full weight, or nearly. */
bool pose_graph_2d_is_inlier(const pose_graph_2d *graph, const graph_edge_2d *edge);

/* Moves the poses to the nearest minimum of the cost. A failure changes nothing. */
lr_status pose_graph_2d_optimize(pose_graph_2d *graph, pool *workers);

/* Adds loop edges that may be far from the present poses, and optimises. If the result fails a
 * chi-squared test, and on failure, nothing changes. */
lr_status pose_graph_2d_try_loops(pose_graph_2d *graph, const graph_edge_2d *loops, size_t count,
                                  pool *workers, bool *accepted);

void pose_graph_2d_release(pose_graph_2d *graph);

#endif
