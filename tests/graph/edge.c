#include "graph/edge.h"
#include "support/clouds.h"

static rigid random_pose(size_t dof, double size, random_stream *random)
{
    double step[6];
    for (size_t i = 0; i < dof; i++)
        step[i] = size * random_normal(random);
    const rigid origin = rigid_identity();
    return graph_retract(dof, &origin, step, 1);
}

static vec6 residual_after(size_t dof, const graph_edge *edge, const rigid poses[2], size_t node,
                           size_t unknown, double change)
{
    rigid moved[2] = {poses[0], poses[1]};
    double step[6] = {0};
    step[unknown] = change;
    moved[node] = graph_retract(dof, &poses[node], step, 1);
    return edge_residual(dof, edge, moved);
}

/* The bits of `run` choose among the kinds of edge, and a small or a large error. */
REPEATED_TEST(jacobians_match_central_differences, 16)
{
    random_stream random = random_start(2, run);
    const size_t dof = run & 1 ? 3 : 6;
    graph_edge edge = {.from = run & 2 ? GRAPH_WORLD : 0,
                       .to = 1,
                       .decoupled = run & 8,
                       .motion = random_pose(dof, 1, &random),
                       .lever_arm = vec3_of(0.5, -1, 0)};
    const rigid error = random_pose(dof, run & 4 ? 0.03 : 0.7, &random),
                off = rigid_compose(&edge.motion, &error);
    rigid poses[2] = {random_pose(dof, 1, &random)};
    poses[1] = rigid_compose(&poses[0], &off);
    edge_linearization linear = {0};
    edge_linearize(dof, &edge, poses, &linear);
    for (size_t column = 0; column < 2 * dof; column++) {
        const size_t node = column / dof, j = column % dof;
        const vec6 ahead = residual_after(dof, &edge, poses, node, j, 1e-5),
                   behind = residual_after(dof, &edge, poses, node, j, -1e-5);
        for (size_t i = 0; i < dof; i++)
            ck_assert_double_eq_tol((node ? linear.by_to : linear.by_from).at[i][j],
                                    (ahead.at[i] - behind.at[i]) / 2e-5, 1e-8);
    }
}
