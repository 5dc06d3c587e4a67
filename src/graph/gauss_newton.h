/* The solver under the pose graph's calls. Each edge counts as its entry in `weightings` says. */
#ifndef GRAPH_GAUSS_NEWTON_H
#define GRAPH_GAUSS_NEWTON_H

#include "graph/pose_graph.h"
#include "graph/tuning.h"

static inline double graph_kernel_width(const pose_graph *graph)
{
    return POSE_GRAPH_TUNING.kernel_width[!graph->planar];
}

/* Reserves the work space, and keeps the poses for graph_restore(). */
lr_status graph_begin(pose_graph *graph);
void graph_restore(pose_graph *graph);
void graph_copy_poses(const pose_graph *graph, rigid *to, const rigid *from);

/* Certain edges get their full weight, and the others `doubtful`. */
void graph_set_weightings(pose_graph *graph, edge_weighting doubtful);

double graph_edge_cost(const pose_graph *graph, const graph_edge *edge, edge_weighting weighting);
double graph_cost(const pose_graph *graph);

/* Fills `components`, by the edges that have a weight. */
void graph_find_components(pose_graph *graph);

/* Does that too, and the symbolic factorisation. It is due whenever an edge gains a weight. */
lr_status graph_analyze(pose_graph *graph, pool *workers);

/* Leaves the factor of the last linearisation in `system`. */
lr_status graph_descend(pose_graph *graph, const stopping_rule *rule, const char *stage,
                        pool *workers);

#endif
