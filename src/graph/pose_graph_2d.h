/* A planar pose graph in the terms of math/se2.h. */
#ifndef GRAPH_POSE_GRAPH_2D_H
#define GRAPH_POSE_GRAPH_2D_H

#include "graph/pose_graph.h"
#include "math/se2.h"

static inline rigid se2_to_rigid(se2 pose)
{
    const vec2 heading = vec2_heading(pose.angle);
    return (rigid){{{{heading.x, 0 - heading.y, 0}, {heading.y, heading.x, 0}, {0, 0, 1}}},
                   vec3_of(pose.translation.x, pose.translation.y, 0)};
}

/* Also makes the graph planar. */
static inline void pose_graph_add_node_2d(pose_graph *graph, se2 pose)
{
    const rigid lifted = se2_to_rigid(pose);
    graph->planar = true;
    pose_graph_add_node(graph, &lifted);
}

/* `motion` is `to` seen from `from`, and `information` is that of its x, y and angle. */
static inline graph_edge graph_edge_2d(size_t from, size_t to, se2 motion, mat3 information,
                                       edge_kind kind)
{
    graph_edge edge = {
        .from = from, .to = to, .motion = se2_to_rigid(motion), .kind = kind, .decoupled = true};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            edge.information.at[i][j] = information.at[i][j];
    return edge;
}

#endif
