/* Gauss-Newton. Loops are weighted by dynamic covariance scaling (Agarwal et al., 2013). */
#include "mapping/planar/pose_graph.h"

#include <string.h>

enum { MAX_STEPS = 30, MAX_HALVINGS = 6, MAX_WITNESSES = 4 };

/* Chi-squared of three degrees of freedom is below this 99 times in 100. */
static const double PLAUSIBLE = 11.3;

/* A step that lowers chi-squared by less ends the solving. */
static const double NEGLIGIBLE = 1e-3;

lr_status graph_reserve(pose_graph *graph, size_t nodes, size_t edges)
{
    TRY(GROW(graph->poses, graph->node_count + nodes));
    return GROW(graph->edges, graph->edge_count + edges);
}

vec3 graph_edge_error(const pose_graph *graph, const graph_edge *edge)
{
    const pose2 from = graph->poses.at[edge->from], to = graph->poses.at[edge->to];
    const vec2 shift = vec2_turn(vec2_sub(to.shift, from.shift), vec2_heading(-from.angle));
    return vec3_of(shift.x - edge->motion.shift.x, shift.y - edge->motion.shift.y,
                   wrap_angle(to.angle - from.angle - edge->motion.angle));
}

static double chi_squared(const graph_edge *edge, vec3 error)
{
    return vec3_dot(error, mat3_apply(&edge->information, error));
}

bool graph_edge_holds(const pose_graph *graph, const graph_edge *edge)
{
    return chi_squared(edge, graph_edge_error(graph, edge)) <= 2 * PLAUSIBLE;
}

/* Here and below, the edges from `forced` on are believed whatever their kind. */
static bool is_doubted(const pose_graph *graph, size_t edge, size_t forced, double squared)
{
    return graph->edges.at[edge].kind != EDGE_STEP && edge < forced && squared > PLAUSIBLE;
}

/* A doubted edge costs at most three times PLAUSIBLE. */
static double total_cost(const pose_graph *graph, size_t forced)
{
    double cost = 0;
    for (size_t i = 0; i < graph->edge_count; i++) {
        const graph_edge *edge = &graph->edges.at[i];
        const double squared = chi_squared(edge, graph_edge_error(graph, edge));
        cost += is_doubted(graph, i, forced, squared)
                    ? PLAUSIBLE * (3 * squared - PLAUSIBLE) / (PLAUSIBLE + squared)
                    : squared;
    }
    return cost;
}

static void add_equations(pose_graph *graph, size_t index, size_t forced)
{
    const graph_edge *edge = &graph->edges.at[index];
    const vec3 error = graph_edge_error(graph, edge);
    const double squared = chi_squared(edge, error);
    const double scale =
        is_doubted(graph, index, forced, squared) ? 2 * PLAUSIBLE / (PLAUSIBLE + squared) : 1;
    mat3 weight = {0};
    mat3_add(&weight, &edge->information, scale * scale);

    /* The transposes of the error's derivatives by each pose. */
    const vec2 heading = vec2_heading(graph->poses.at[edge->from].angle);
    const double x = edge->motion.shift.x + error.x, y = edge->motion.shift.y + error.y;
    const mat3 by_from = {{{-heading.x, heading.y, 0}, {-heading.y, -heading.x, 0}, {y, -x, -1}}};
    const mat3 by_to = {{{heading.x, -heading.y, 0}, {heading.y, heading.x, 0}, {0, 0, 1}}};

    const vec3 pull = vec3_scale(mat3_apply(&weight, error), -1);
    const mat3 at_from = mat3_congruent(&by_from, &weight), at_to = mat3_congruent(&by_to, &weight);
    const mat3 left = mat3_multiply(&by_from, &weight), right = mat3_transpose(&by_to);
    const mat3 between = mat3_multiply(&left, &right);
    block_system_add(&graph->system, edge->from, &at_from, mat3_apply(&by_from, pull));
    block_system_add(&graph->system, edge->to, &at_to, mat3_apply(&by_to, pull));
    block_system_couple(&graph->system, edge->from, edge->to, &between);
}

static void find_step(pose_graph *graph, size_t forced)
{
    block_system_clear(&graph->system);
    /* Moving all poses together costs nothing, so any stiffness holds the first one in place. */
    const mat3 anchor = mat3_diagonal(1e8, 1e8, 1e8);
    block_system_add(&graph->system, 0, &anchor, vec3_of(0, 0, 0));
    for (size_t i = 0; i < graph->edge_count; i++)
        add_equations(graph, i, forced);
    block_system_solve(&graph->system);
}

static void copy_poses(const pose_graph *graph, pose2 *to, const pose2 *from)
{
    memcpy(to, from, graph->node_count * sizeof *to);
}

/* Takes as much of the step as lowers the cost, and returns the new cost. */
static double take_step(pose_graph *graph, size_t forced, double cost)
{
    copy_poses(graph, graph->before_step.at, graph->poses.at);
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
        for (size_t node = 1; node < graph->node_count; node++) {
            const pose2 old = graph->before_step.at[node];
            const vec3 step =
                vec3_scale(block_system_solution(&graph->system, node), ldexp(1, -halvings));
            graph->poses.at[node] = (pose2){vec2_add(old.shift, (vec2){step.x, step.y}),
                                            wrap_angle(old.angle + step.z)};
        }
        const double lower = total_cost(graph, forced);
        if (lower < cost)
            return lower;
    }
    copy_poses(graph, graph->poses.at, graph->before_step.at);
    return cost;
}

static lr_status descend(pose_graph *graph, size_t forced, pool *workers)
{
    double cost = total_cost(graph, forced), gain = INFINITY;
    for (int steps = 0; steps < MAX_STEPS && gain > NEGLIGIBLE; steps++) {
        TRY(pool_report(workers, "solving the graph", (double)steps / MAX_STEPS));
        find_step(graph, forced);
        gain = cost - take_step(graph, forced, cost);
        cost -= gain;
    }
    return LR_OK;
}

/* Everything that allocates. */
static lr_status prepare(pose_graph *graph)
{
    TRY(RESERVE(graph->before_step, graph->node_count));
    TRY(RESERVE(graph->before_solving, graph->node_count));
    copy_poses(graph, graph->before_solving.at, graph->poses.at);
    TRY(elimination_begin(&graph->system.plan, graph->node_count));
    for (size_t i = 0; i < graph->edge_count; i++)
        TRY(elimination_link(&graph->system.plan, graph->edges.at[i].from, graph->edges.at[i].to));
    return block_system_shape(&graph->system);
}

lr_status graph_solve(pose_graph *graph, pool *workers)
{
    if (graph->edge_count == 0)
        return LR_OK;
    TRY(prepare(graph));
    const lr_status status = descend(graph, graph->edge_count, workers);
    if (status != LR_OK)
        copy_poses(graph, graph->poses.at, graph->before_solving.at);
    return status;
}

/* Loops are worth their place if they cost less than giving up on each of them would. Neighbouring
 * ones share their mistakes, so only a few count. */
static lr_status weigh_loops(pose_graph *graph, size_t count, pool *workers, bool *accepted)
{
    graph->edge_count -= count;
    TRY(descend(graph, graph->edge_count, workers));
    const double cost_without = total_cost(graph, graph->edge_count);
    graph->edge_count += count;
    TRY(descend(graph, graph->edge_count - count, workers));
    TRY(descend(graph, graph->edge_count, workers));
    *accepted = total_cost(graph, graph->edge_count) - cost_without <
                PLAUSIBLE * (double)MIN(count, MAX_WITNESSES);
    return LR_OK;
}

lr_status graph_try_loops(pose_graph *graph, const graph_edge *loops, size_t count, pool *workers,
                          bool *accepted)
{
    *accepted = false;
    TRY(graph_reserve(graph, 0, count));
    const size_t old_count = graph->edge_count;
    for (size_t i = 0; i < count; i++)
        graph_add_edge(graph, &loops[i]);
    lr_status status = prepare(graph);
    if (status == LR_OK) {
        status = weigh_loops(graph, count, workers, accepted);
        if (!*accepted)
            copy_poses(graph, graph->poses.at, graph->before_solving.at);
    }
    if (!*accepted)
        graph->edge_count = old_count;
    return status;
}

void graph_release(pose_graph *graph)
{
    RELEASE(graph->poses);
    RELEASE(graph->edges);
    RELEASE(graph->before_step);
    RELEASE(graph->before_solving);
    block_system_release(&graph->system);
}
