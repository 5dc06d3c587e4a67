/* The factors of a pose graph: relative poses and position priors, with their residuals and
 * Jacobians.
 *
 * `dof` is 6 in space, for x, y, z, rx, ry, rz, and 3 in the plane, for x, y, rz. Vectors and
 * matrices of that size take the start of a vec6 or the top left corner of a mat6. */
#ifndef GRAPH_EDGE_H
#define GRAPH_EDGE_H

#include "math/linalg.h"

/* The `from` of a position prior. */
#define GRAPH_WORLD SIZE_MAX

typedef enum edge_kind {
    EDGE_CERTAIN, /* such as odometry: never downweighted or rejected */
    EDGE_DOUBTFUL,
    EDGE_OVERLAP /* doubtful, and replaced by a mapper's next refinement of its overlaps */
} edge_kind;

typedef struct graph_edge {
    size_t from, to;
    rigid motion;     /* T_from_to. A prior has only the translation. */
    vec3 lever_arm;   /* a prior's: the point that was measured, in the frame of `to` */
    mat6 information; /* in the axes of `from`, with rotations about the origin of `to` */
    edge_kind kind;
    /* The position's error is a plain difference, and not that of the logarithm in SE(3). An error
     * of metres along a corridor then stays out of the well-measured direction across it. */
    bool decoupled;
    bool rejected; /* it has no weight; pose_graph_optimize() decides that anew */
} graph_edge;

static inline bool edge_is_prior(const graph_edge *edge)
{
    return edge->from == GRAPH_WORLD;
}

/* Which of x, y, z, rx, ry, rz a graph's unknown is. */
static inline size_t graph_axis(size_t dof, size_t unknown)
{
    return dof == 3 && unknown == 2 ? 5 : unknown;
}

/* The number of values that an edge measures. */
static inline size_t edge_size(size_t dof, const graph_edge *edge)
{
    return edge_is_prior(edge) ? 2 + (dof == 6) : dof;
}

/* The Jacobians are by the steps of graph_retract(). */
typedef struct edge_linearization {
    vec6 residual;
    mat6 by_from, by_to;
} edge_linearization;

vec6 edge_residual(size_t dof, const graph_edge *edge, const rigid *poses);
void edge_linearize(size_t dof, const graph_edge *edge, const rigid *poses,
                    edge_linearization *linear);
double edge_chi_square(size_t dof, const graph_edge *edge, const vec6 *residual);

/* Moves a pose by a share of a twist, which is in the world's axes about the pose's origin. */
rigid graph_retract(size_t dof, const rigid *pose, const double *step, double share);

#endif
