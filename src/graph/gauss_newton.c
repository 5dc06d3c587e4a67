/* Gauss-Newton with a backtracking line search, and iteratively reweighted least squares for the
 * robust kernels. Dynamic covariance scaling is from Agarwal et al. 2013. */
#include "graph/gauss_newton.h"

#include <string.h>

void graph_copy_poses(const pose_graph *graph, rigid *to, const rigid *from)
{
    if (graph->node_count > 0)
        memcpy(to, from, graph->node_count * sizeof *to);
}

lr_status graph_begin(pose_graph *graph)
{
    TRY(RESERVE(graph->weightings, graph->edge_count));
    TRY(RESERVE(graph->components, graph->node_count));
    TRY(RESERVE(graph->before_step, graph->node_count));
    TRY(RESERVE(graph->before_solving, graph->node_count));
    graph_copy_poses(graph, graph->before_solving.at, graph->poses.at);
    graph->iterations = 0;
    return LR_OK;
}

void graph_restore(pose_graph *graph)
{
    graph_copy_poses(graph, graph->poses.at, graph->before_solving.at);
}

/* ---- Cost ---- */

void graph_set_weightings(pose_graph *graph, edge_weighting doubtful)
{
    for (size_t i = 0; i < graph->edge_count; i++)
        graph->weightings.at[i] = graph->edges.at[i].kind == EDGE_CERTAIN ? WEIGHT_FULL : doubtful;
}

double graph_edge_cost(const pose_graph *graph, const graph_edge *edge, edge_weighting weighting)
{
    if (weighting == WEIGHT_NONE)
        return 0;
    const double squared = pose_graph_chi_square(graph, edge), width = graph_kernel_width(graph);
    if (weighting == WEIGHT_FULL || squared <= width)
        return squared;
    return weighting == WEIGHT_DCS ? width * (3 * squared - width) / (width + squared)
                                   : width * (1 + log(squared / width));
}

/* The derivative of that cost by chi-square. */
static double kernel_weight(edge_weighting weighting, double squared, double width)
{
    if (weighting == WEIGHT_FULL || squared <= width)
        return 1;
    const double scale = 2 * width / (width + squared);
    return weighting == WEIGHT_DCS ? scale * scale : width / squared;
}

double graph_cost(const pose_graph *graph)
{
    double cost = 0;
    for (size_t i = 0; i < graph->edge_count; i++)
        cost += graph_edge_cost(graph, &graph->edges.at[i], graph->weightings.at[i]);
    return cost;
}

/* ---- Structure ---- */

/* Union-find with path halving. */
static size_t find_first(node_component *components, size_t node)
{
    while (components[node].first != node)
        node = components[node].first = components[components[node].first].first;
    return node;
}

void graph_find_components(pose_graph *graph)
{
    node_component *components = graph->components.at;
    for (size_t node = 0; node < graph->node_count; node++)
        components[node] =
            (node_component){node, graph->fixed.at[node] ? ANCHOR_FIXED_NODE : ANCHOR_NONE};
    for (size_t i = 0; i < graph->edge_count; i++) {
        const graph_edge *edge = &graph->edges.at[i];
        if (graph->weightings.at[i] == WEIGHT_NONE)
            continue;
        const size_t a = find_first(components, edge->to);
        const size_t b = edge_is_prior(edge) ? a : find_first(components, edge->from);
        const graph_anchor other = edge_is_prior(edge) ? ANCHOR_PRIORS : components[b].anchor;
        components[MIN(a, b)].anchor = MAX(components[a].anchor, other);
        components[MAX(a, b)].first = MIN(a, b);
    }
    for (size_t node = 0; node < graph->node_count; node++)
        components[node].first = components[components[node].first].first;
}

static bool leads_component(const pose_graph *graph, size_t node, graph_anchor anchor)
{
    return graph->components.at[node].first == node && graph->components.at[node].anchor == anchor;
}

/* Gauge freedom: moving a component that nothing anchors costs nothing, so its first node stays. */
static bool is_free(const pose_graph *graph, size_t node)
{
    return node != GRAPH_WORLD && !graph->fixed.at[node] &&
           !leads_component(graph, node, ANCHOR_NONE);
}

lr_status graph_analyze(pose_graph *graph, pool *workers)
{
    graph_find_components(graph);
    TRY(min_degree_begin(&graph->system.ordering, graph->node_count));
    for (size_t i = 0; i < graph->edge_count; i++) {
        const graph_edge *edge = &graph->edges.at[i];
        if (graph->weightings.at[i] != WEIGHT_NONE && is_free(graph, edge->from) &&
            is_free(graph, edge->to))
            TRY(min_degree_link(&graph->system.ordering, edge->from, edge->to));
    }
    return sparse_cholesky_analyze(&graph->system, pose_graph_dof(graph), workers);
}

/* ---- Iteration ---- */

static inline __attribute__((always_inline)) void
unrolled_product(size_t dof, const mat6 *a, const mat6 *b, double factor, mat6 *restrict product)
{
    for (size_t i = 0; i < dof; i++) {
        double row[6] = {0};
#pragma GCC unroll 6
        for (size_t k = 0; k < dof; k++)
#pragma GCC unroll 6
            for (size_t j = 0; j < dof; j++)
                row[j] += a->at[k][i] * b->at[k][j];
#pragma GCC unroll 6
        for (size_t j = 0; j < dof; j++)
            product->at[i][j] = factor * row[j];
    }
}

/* factor a' b */
static void transposed_product(size_t dof, const mat6 *a, const mat6 *b, double factor,
                               mat6 *restrict product)
{
    if (dof == 3)
        unrolled_product(3, a, b, factor, product);
    else
        unrolled_product(6, a, b, factor, product);
}

static void add_to_normal_equations(pose_graph *graph, const graph_edge *edge,
                                    edge_weighting weighting)
{
    const size_t dof = pose_graph_dof(graph), nodes[2] = {edge->to, edge->from};
    edge_linearization linear;
    edge_linearize(dof, edge, graph->poses.at, &linear);
    const double weight = kernel_weight(weighting, edge_chi_square(dof, edge, &linear.residual),
                                        graph_kernel_width(graph));
    const mat6 *jacobians[2] = {&linear.by_to, &linear.by_from};
    for (size_t end = 0; end < 2; end++) {
        if (!is_free(graph, nodes[end]))
            continue;
        mat6 weighted, block;
        transposed_product(dof, &edge->information, jacobians[end], weight, &weighted);
        double *right_side = sparse_cholesky_vector(&graph->system, nodes[end]);
        for (size_t i = 0; i < dof; i++)
            for (size_t k = 0; k < dof; k++)
                right_side[i] -= weighted.at[k][i] * linear.residual.at[k];
        for (size_t other = 0; other <= end; other++)
            if (is_free(graph, nodes[other])) {
                transposed_product(dof, jacobians[other], &weighted, 1, &block);
                sparse_cholesky_add(&graph->system, nodes[other], nodes[end], &block);
            }
    }
}

static void build_normal_equations(pose_graph *graph)
{
    sparse_cholesky_clear(&graph->system);
    for (size_t i = 0; i < graph->edge_count; i++)
        if (graph->weightings.at[i] != WEIGHT_NONE)
            add_to_normal_equations(graph, &graph->edges.at[i], graph->weightings.at[i]);

    /* Priors may leave some gauge freedom. Damping holds it, and does not move the minimum. */
    const size_t dof = pose_graph_dof(graph);
    mat6 damping = {0};
    for (size_t i = 0; i < dof; i++)
        damping.at[i][i] = POSE_GRAPH_TUNING.gauge_information[graph_axis(dof, i) / 3];
    for (size_t node = 0; node < graph->node_count; node++)
        if (leads_component(graph, node, ANCHOR_PRIORS))
            sparse_cholesky_add(&graph->system, node, node, &damping);
}

/* Takes as much of the step as lowers the cost, and returns the new cost. */
static double line_search(pose_graph *graph, double cost, int max_halvings)
{
    graph_copy_poses(graph, graph->before_step.at, graph->poses.at);
    for (int halvings = 0; halvings <= max_halvings; halvings++) {
        for (size_t node = 0; node < graph->node_count; node++)
            if (is_free(graph, node))
                graph->poses.at[node] = graph_retract(
                    pose_graph_dof(graph), &graph->before_step.at[node],
                    sparse_cholesky_vector(&graph->system, node), ldexp(1, -halvings));
        const double lower = graph_cost(graph);
        if (lower < cost)
            return lower;
    }
    graph_copy_poses(graph, graph->poses.at, graph->before_step.at);
    return cost;
}

lr_status graph_descend(pose_graph *graph, const stopping_rule *rule, const char *stage,
                        pool *workers)
{
    double cost = graph_cost(graph);
    graph->converged = false;
    for (int steps = 0; steps < rule->max_iterations && !graph->converged; steps++) {
        const double done = (double)steps / rule->max_iterations;
        TRY(pool_report(workers, stage, done));
        build_normal_equations(graph);
        TRY(sparse_cholesky_factorize(&graph->system, workers, stage, done));
        const double enough = fmax(rule->min_decrease, rule->min_relative_decrease * cost);
        const double predicted = sparse_cholesky_solve(&graph->system);
        const double lower =
            line_search(graph, cost, predicted > enough ? POSE_GRAPH_TUNING.max_halvings : 0);
        graph->iterations++;
        graph->converged = predicted <= enough || lower == cost;
        cost = lower;
    }
    return LR_OK;
}
