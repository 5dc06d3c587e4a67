/* The lr_pose_graph handle: a pose graph behind checks of the user's input. */
#ifndef GRAPH_HANDLE_H
#define GRAPH_HANDLE_H

#include "graph/pose_graph.h"

typedef struct node_label {
    int64_t id;       /* in g2o files; rising */
    size_t component; /* as of the last optimisation */
} node_label;

struct lr_pose_graph {
    lr_pose_graph_params settings;
    pool workers;
    pose_graph graph;
    ARRAY(node_label) labels;
};

/* What LR_EDGE_KIND_AUTO makes of an edge. */
static inline edge_kind automatic_edge_kind(const graph_edge *edge)
{
    const bool is_step =
        !edge_is_prior(edge) && MAX(edge->from, edge->to) == MIN(edge->from, edge->to) + 1;
    return is_step ? EDGE_CERTAIN : EDGE_DOUBTFUL;
}

#endif
