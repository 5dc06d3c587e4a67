/* Gauss-Newton with a backtracking line search. The robust kernel on loops is dynamic covariance
 * scaling (Agarwal et al. 2013). */
#include "graph/pose_graph_2d.h"

#include "graph/tuning.h"

#include <string.h>

/* The 99th percentile of chi-squared with three degrees of freedom. */
static const double CHI2_3DOF_99 = 11.3;

lr_status pose_graph_2d_reserve(pose_graph_2d *graph, size_t nodes, size_t edges)
{
    TRY(GROW(graph->poses, graph->node_count + nodes));
    return GROW(graph->edges, graph->edge_count + edges);
}

vec3 pose_graph_2d_residual(const pose_graph_2d *graph, const graph_edge_2d *edge)
{
    const se2 from = graph->poses.at[edge->from], to = graph->poses.at[edge->to];
    const vec2 translation =
        vec2_rotate(vec2_sub(to.translation, from.translation), vec2_heading(-from.angle));
    return vec3_of(translation.x - edge->motion.translation.x,
                   translation.y - edge->motion.translation.y,
                   wrap_angle(to.angle - from.angle - edge->motion.angle));
}

static double chi_squared(const graph_edge_2d *edge, vec3 error)
{
    return vec3_dot(error, mat3_apply(&edge->information, error));
}

bool pose_graph_2d_is_inlier(const pose_graph_2d *graph, const graph_edge_2d *edge)
{
    return chi_squared(edge, pose_graph_2d_residual(graph, edge)) <= 2 * CHI2_3DOF_99;
}

/* Here and below, the edges from `first_forced` on have their full weight whatever their kind. */
static bool is_downweighted(const pose_graph_2d *graph, size_t edge, size_t first_forced,
                            double squared)
{
    return graph->edges.at[edge].kind != EDGE_2D_ODOMETRY && edge < first_forced &&
           squared > CHI2_3DOF_99;
}

/* A downweighted edge costs at most three times CHI2_3DOF_99. */
static double total_cost(const pose_graph_2d *graph, size_t first_forced)
{
    double cost = 0;
    for (size_t i = 0; i < graph->edge_count; i++) {
        const graph_edge_2d *edge = &graph->edges.at[i];
        const double squared = chi_squared(edge, pose_graph_2d_residual(graph, edge));
        cost += is_downweighted(graph, i, first_forced, squared)
                    ? CHI2_3DOF_99 * (3 * squared - CHI2_3DOF_99) / (CHI2_3DOF_99 + squared)
                    : squared;
    }
    return cost;
}

static void linearize_edge(pose_graph_2d *graph, size_t index, size_t first_forced)
{
    const graph_edge_2d *edge = &graph->edges.at[index];
    const vec3 error = pose_graph_2d_residual(graph, edge);
    const double squared = chi_squared(edge, error);
    const double scale = is_downweighted(graph, index, first_forced, squared)
                             ? 2 * CHI2_3DOF_99 / (CHI2_3DOF_99 + squared)
                             : 1;
    mat3 weight = {0};
    mat3_add(&weight, &edge->information, scale * scale);

    /* The transposes of the error's derivatives by each pose. */
    const vec2 heading = vec2_heading(graph->poses.at[edge->from].angle);
    const double x = edge->motion.translation.x + error.x, y = edge->motion.translation.y + error.y;
    const mat3 jacobian_from = {
        {{-heading.x, heading.y, 0}, {-heading.y, -heading.x, 0}, {y, -x, -1}}};
    const mat3 jacobian_to = {{{heading.x, -heading.y, 0}, {heading.y, heading.x, 0}, {0, 0, 1}}};

    const vec3 rhs = vec3_scale(mat3_apply(&weight, error), -1);
    const mat3 at_from = mat3_congruent(&jacobian_from, &weight),
               at_to = mat3_congruent(&jacobian_to, &weight);
    const mat3 left = mat3_multiply(&jacobian_from, &weight), right = mat3_transpose(&jacobian_to);
    const mat3 between = mat3_multiply(&left, &right);
    sparse_ldlt_add_diagonal(&graph->system, edge->from, &at_from, mat3_apply(&jacobian_from, rhs));
    sparse_ldlt_add_diagonal(&graph->system, edge->to, &at_to, mat3_apply(&jacobian_to, rhs));
    sparse_ldlt_add_off_diagonal(&graph->system, edge->from, edge->to, &between);
}

static void solve_normal_equations(pose_graph_2d *graph, size_t first_forced)
{
    sparse_ldlt_clear(&graph->system);
    /* Gauge freedom: moving all poses together costs nothing, so any prior holds the first one in
     * place. */
    const mat3 gauge_prior = mat3_diagonal(1e8, 1e8, 1e8);
    sparse_ldlt_add_diagonal(&graph->system, 0, &gauge_prior, vec3_of(0, 0, 0));
    for (size_t i = 0; i < graph->edge_count; i++)
        linearize_edge(graph, i, first_forced);
    sparse_ldlt_solve(&graph->system);
}

static void copy_poses(const pose_graph_2d *graph, se2 *to, const se2 *from)
{
    memcpy(to, from, graph->node_count * sizeof *to);
}

/* Takes as much of the step as lowers the cost, and returns the new cost. */
static double line_search(pose_graph_2d *graph, size_t first_forced, double cost)
{
    copy_poses(graph, graph->before_step.at, graph->poses.at);
    for (int halvings = 0; halvings <= POSE_GRAPH_TUNING.max_halvings; halvings++) {
        for (size_t node = 1; node < graph->node_count; node++) {
            const se2 old = graph->before_step.at[node];
            const vec3 step =
                vec3_scale(sparse_ldlt_solution(&graph->system, node), ldexp(1, -halvings));
            graph->poses.at[node] = (se2){vec2_add(old.translation, (vec2){step.x, step.y}),
                                          wrap_angle(old.angle + step.z)};
        }
        const double lower = total_cost(graph, first_forced);
        if (lower < cost)
            return lower;
    }
    copy_poses(graph, graph->poses.at, graph->before_step.at);
    return cost;
}

static lr_status gauss_newton(pose_graph_2d *graph, size_t first_forced, pool *workers)
{
    double cost = total_cost(graph, first_forced), gain = INFINITY;
    for (int steps = 0;
         steps < POSE_GRAPH_TUNING.max_iterations && gain > POSE_GRAPH_TUNING.min_cost_decrease;
         steps++) {
        TRY(pool_report(workers, "solving the graph",
                        (double)steps / POSE_GRAPH_TUNING.max_iterations));
        solve_normal_equations(graph, first_forced);
        gain = cost - line_search(graph, first_forced, cost);
        cost -= gain;
    }
    return LR_OK;
}

/* Everything that allocates. */
static lr_status prepare(pose_graph_2d *graph)
{
    TRY(RESERVE(graph->before_step, graph->node_count));
    TRY(RESERVE(graph->before_solving, graph->node_count));
    copy_poses(graph, graph->before_solving.at, graph->poses.at);
    TRY(min_degree_begin(&graph->system.ordering, graph->node_count));
    for (size_t i = 0; i < graph->edge_count; i++)
        TRY(min_degree_link(&graph->system.ordering, graph->edges.at[i].from,
                            graph->edges.at[i].to));
    return sparse_ldlt_analyze(&graph->system);
}

lr_status pose_graph_2d_optimize(pose_graph_2d *graph, pool *workers)
{
    if (graph->edge_count == 0)
        return LR_OK;
    TRY(prepare(graph));
    const lr_status status = gauss_newton(graph, graph->edge_count, workers);
    if (status != LR_OK)
        copy_poses(graph, graph->poses.at, graph->before_solving.at);
    return status;
}

/* Loops are accepted if they raise chi-squared by less than rejecting each would cost.
 * Neighbouring ones share their errors, so only a few count as independent. */
static lr_status chi_squared_test(pose_graph_2d *graph, size_t count, pool *workers, bool *accepted)
{
    graph->edge_count -= count;
    TRY(gauss_newton(graph, graph->edge_count, workers));
    const double cost_without = total_cost(graph, graph->edge_count);
    graph->edge_count += count;
    TRY(gauss_newton(graph, graph->edge_count - count, workers));
    TRY(gauss_newton(graph, graph->edge_count, workers));
    *accepted = total_cost(graph, graph->edge_count) - cost_without <
                CHI2_3DOF_99 * (double)MIN(count, POSE_GRAPH_TUNING.max_independent_loops);
    return LR_OK;
}

lr_status pose_graph_2d_try_loops(pose_graph_2d *graph, const graph_edge_2d *loops, size_t count,
                                  pool *workers, bool *accepted)
{
    *accepted = false;
    TRY(pose_graph_2d_reserve(graph, 0, count));
    const size_t old_count = graph->edge_count;
    for (size_t i = 0; i < count; i++)
        pose_graph_2d_add_edge(graph, &loops[i]);
    lr_status status = prepare(graph);
    if (status == LR_OK) {
        status = chi_squared_test(graph, count, workers, accepted);
        if (!*accepted)
            copy_poses(graph, graph->poses.at, graph->before_solving.at);
    }
    if (!*accepted)
        graph->edge_count = old_count;
    return status;
}

void pose_graph_2d_release(pose_graph_2d *graph)
{
    RELEASE(graph->poses);
    RELEASE(graph->edges);
    RELEASE(graph->before_step);
    RELEASE(graph->before_solving);
    sparse_ldlt_release(&graph->system);
}
