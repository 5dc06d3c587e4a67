/* Poses in the plane, the motions measured between them, and the poses that fit those best. */
#ifndef MAPPING_PLANAR_POSE_GRAPH_H
#define MAPPING_PLANAR_POSE_GRAPH_H

#include "base/pool.h"
#include "mapping/planar/block_system.h"
#include "register/planar/pose2.h"

typedef enum edge_kind {
    EDGE_STEP,  /* from one keyframe to the next; always believed */
    EDGE_LOOP,  /* to a place seen before; it loses weight if the others contradict it */
    EDGE_STITCH /* as a loop, from the last touches, which replace it */
} edge_kind;

typedef struct graph_edge {
    size_t from, to;
    pose2 motion;     /* `to`, seen from `from` */
    mat3 information; /* of the motion's x, y and angle */
    edge_kind kind;
} graph_edge;

/* Steps must connect all nodes. The first one stays where it is. */
typedef struct pose_graph {
    size_t node_count, edge_count;
    ARRAY(pose2) poses;
    ARRAY(graph_edge) edges;

    block_system system;
    ARRAY(pose2) before_step;
    ARRAY(pose2) before_solving;
} pose_graph;

/* Makes room for that many more, so that adding them cannot fail. */
lr_status graph_reserve(pose_graph *graph, size_t nodes, size_t edges);

static inline void graph_add_node(pose_graph *graph, pose2 pose)
{
    graph->poses.at[graph->node_count++] = pose;
}

static inline void graph_add_edge(pose_graph *graph, const graph_edge *edge)
{
    graph->edges.at[graph->edge_count++] = *edge;
}

/* The motion between the edge's poses, less the measured one. */
vec3 graph_edge_error(const pose_graph *graph, const graph_edge *edge);

/* Whether the edge has its full weight, or nearly. */
bool graph_edge_holds(const pose_graph *graph, const graph_edge *edge);

/* Moves the poses to the nearest minimum of the cost. A failure changes nothing. */
lr_status graph_solve(pose_graph *graph, pool *workers);

/* Adds loop edges that may be far from the present poses, and solves, unless the graph would have
 * to bend more than its edges allow. Then, and on failure, nothing changes. */
lr_status graph_try_loops(pose_graph *graph, const graph_edge *loops, size_t count, pool *workers,
                          bool *accepted);

void graph_release(pose_graph *graph);

#endif
