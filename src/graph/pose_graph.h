/* Pose graph optimisation in SE(2) and SE(3) (Lu and Milios 1997).
 *
 * A mapper reserves and adds nodes and edges, verifies new loops with pose_graph_try_loops(), and
 * calls pose_graph_refine() as often as it likes. A graph whose loops nobody has verified, or whose
 * poses are unknown, needs pose_graph_optimize(). Between calls, poses and edges may be changed or
 * removed at will. A call that fails changes nothing. */
#ifndef GRAPH_POSE_GRAPH_H
#define GRAPH_POSE_GRAPH_H

#include "graph/edge.h"
#include "graph/sparse_cholesky.h"

/* How an edge's chi-square enters the cost. Both kernels leave an inlier its full weight. */
typedef enum edge_weighting {
    WEIGHT_NONE,
    WEIGHT_FULL,
    WEIGHT_LOGARITHMIC, /* the tail of a Cauchy kernel, which still draws a far loop shut */
    WEIGHT_DCS          /* dynamic covariance scaling, which lets go of it */
} edge_weighting;

/* What holds a connected component in the world. */
typedef enum graph_anchor { ANCHOR_NONE, ANCHOR_PRIORS, ANCHOR_FIXED_NODE } graph_anchor;

typedef struct node_component {
    size_t first;        /* the component's first node */
    graph_anchor anchor; /* valid at that node */
} node_component;

/* A zeroed struct is an empty graph in space. In a planar one, all poses keep to z = 0. */
typedef struct pose_graph {
    bool planar;
    size_t node_count, edge_count;
    ARRAY(rigid) poses; /* T_world_node */
    ARRAY(bool) fixed;
    ARRAY(graph_edge) edges;

    ARRAY(edge_weighting) weightings; /* by edge; this and the rest are work space */
    ARRAY(node_component) components; /* by node */
    ARRAY(rigid) before_step;
    ARRAY(rigid) before_solving;
    ARRAY(struct gated_edge) gated;
    sparse_cholesky system;
    int iterations;
    bool converged;
} pose_graph;

static inline size_t pose_graph_dof(const pose_graph *graph)
{
    return graph->planar ? 3 : 6;
}

/* Makes room for that many more, so that adding them cannot fail. */
lr_status pose_graph_reserve(pose_graph *graph, size_t nodes, size_t edges);

static inline void pose_graph_add_node(pose_graph *graph, const rigid *pose)
{
    graph->fixed.at[graph->node_count] = false;
    graph->poses.at[graph->node_count++] = *pose;
}

/* The edge's nodes exist, and differ. */
static inline void pose_graph_add_edge(pose_graph *graph, const graph_edge *edge)
{
    graph->edges.at[graph->edge_count++] = *edge;
}

/* At the present poses. Here and below, the edge need not be one of the graph's. */
double pose_graph_chi_square(const pose_graph *graph, const graph_edge *edge);

/* Whether pose_graph_refine() gives the edge its full weight, or nearly. */
bool pose_graph_is_inlier(const pose_graph *graph, const graph_edge *edge);

/* Moves the poses to the nearest minimum. Doubtful edges that do not fit lose their weight, and
 * rejected ones have none. A component with no fixed node and no prior keeps its first node. */
lr_status pose_graph_refine(pose_graph *graph, pool *workers);

/* Adds loops that may be far from the present poses, and refines. If the result fails a chi-square
 * test, nothing changes. */
lr_status pose_graph_try_loops(pose_graph *graph, const graph_edge *loops, size_t count,
                               pool *workers, bool *accepted);

/* Finds an initial guess, marks the doubtful edges that the others contradict as rejected, and
 * solves the rest by least squares. `max_chi_square` is their limit: INFINITY rejects none. On
 * success `components`, `iterations` and `converged` describe the result. */
lr_status pose_graph_optimize(pose_graph *graph, double max_chi_square, pool *workers);

/* The limit that rejects one true edge in a million. */
double pose_graph_default_limit(const pose_graph *graph);

void pose_graph_release(pose_graph *graph);

#endif
