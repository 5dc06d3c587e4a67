#include "mapping/planar/drift.h"
#include "support/clouds.h"

static pool workers;

static mat3 random_definite(random_stream *random)
{
    mat3 m = mat3_diagonal(0.1, 0.1, 0.1);
    for (int i = 0; i < 3; i++)
        mat3_add_outer(&m, random_point(random, vec3_of(1, 1, 1)), 1);
    return m;
}

/* Gauss-Jordan on rows of `size` + 1 values, whose last become the solution. */
static void solve_densely(double *rows, size_t size)
{
    const size_t width = size + 1;
    for (size_t pivot = 0; pivot < size; pivot++)
        for (size_t row = 0; row < size; row++) {
            const double factor = rows[row * width + pivot] / rows[pivot * width + pivot];
            for (size_t column = pivot; column < width && row != pivot; column++)
                rows[row * width + column] -= factor * rows[pivot * width + column];
        }
    for (size_t row = 0; row < size; row++)
        rows[row * width + size] /= rows[row * width + row];
}

static void add_densely(double *rows, size_t nodes, size_t a, size_t b, const mat3 *block)
{
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            rows[(3 * a + i) * (3 * nodes + 1) + 3 * b + j] += block->at[i][j];
}

REPEATED_TEST(sparse_solution_is_the_dense_one, 8)
{
    random_stream random = random_start(1, run);
    const size_t nodes = 2 + 7 * (size_t)run, links = nodes * (1 + run % 4), width = 3 * nodes + 1;
    size_t *ends = TEST_ARRAY(size_t, 2 * links);
    block_system system = {0};
    OK(elimination_begin(&system.plan, nodes));
    for (size_t i = 0; i < 2 * links; i += 2) {
        ends[i] = random_bits(&random) % nodes;
        ends[i + 1] = (ends[i] + 1 + random_bits(&random) % (nodes - 1)) % nodes;
        OK(elimination_link(&system.plan, ends[i], ends[i + 1]));
    }
    OK(block_system_shape(&system));
    block_system_clear(&system);

    double *dense = TEST_ARRAY(double, 3 * nodes * width);
    for (size_t i = 0; i < 2 * links; i += 2) {
        const mat3 a = random_definite(&random), b = random_definite(&random);
        const mat3 aa = mat3_multiply(&a, &a), bb = mat3_multiply(&b, &b);
        const mat3 ab = mat3_multiply(&a, &b), ba = mat3_transpose(&ab);
        block_system_add(&system, ends[i], &aa, vec3_of(0, 0, 0));
        block_system_add(&system, ends[i + 1], &bb, vec3_of(0, 0, 0));
        block_system_couple(&system, ends[i], ends[i + 1], &ab);
        add_densely(dense, nodes, ends[i], ends[i], &aa);
        add_densely(dense, nodes, ends[i + 1], ends[i + 1], &bb);
        add_densely(dense, nodes, ends[i], ends[i + 1], &ab);
        add_densely(dense, nodes, ends[i + 1], ends[i], &ba);
    }
    for (size_t node = 0; node < nodes; node++) {
        const mat3 own = random_definite(&random);
        const vec3 value = random_point(&random, vec3_of(1, 1, 1));
        block_system_add(&system, node, &own, value);
        add_densely(dense, nodes, node, node, &own);
        for (size_t i = 0; i < 3; i++)
            dense[(3 * node + i + 1) * width - 1] = value.at[i];
    }
    block_system_solve(&system);
    solve_densely(dense, 3 * nodes);
    for (size_t i = 0; i < 3 * nodes; i++)
        EXPECT(fabs(block_system_solution(&system, i / 3).at[i % 3] - dense[(i + 1) * width - 1]) <
                   1e-11,
               "unknown %zu differs", i);
    block_system_release(&system);
}

TEST(laps_of_a_building_fill_in_linearly)
{
    enum { LAP = 1000, NODES = 3 * LAP };
    elimination plan = {0};
    OK(elimination_begin(&plan, NODES));
    for (size_t node = 1; node < NODES; node++) {
        OK(elimination_link(&plan, node - 1, node));
        if (node >= LAP)
            OK(elimination_link(&plan, node - LAP, node));
    }
    OK(elimination_run(&plan));
    ck_assert_uint_lt(plan.column_starts.at[NODES], 8 * (size_t)NODES);
    elimination_release(&plan);
}

enum { RING = 60 };
static const double SHIFT_ERROR = 0.02, ANGLE_ERROR = 0.005;

static graph_edge edge_of(size_t from, size_t to, pose2 motion, edge_kind kind)
{
    const double shift = pow(SHIFT_ERROR, -2);
    return (graph_edge){from, to, motion, mat3_diagonal(shift, shift, pow(ANGLE_ERROR, -2)), kind};
}

static void add_step(pose_graph *graph, pose2 motion)
{
    OK(graph_reserve(graph, 1, 1));
    const size_t last = graph->node_count - 1;
    const graph_edge step = edge_of(last, last + 1, motion, EDGE_STEP);
    graph_add_node(graph, pose2_compose(graph->poses.at[last], motion));
    graph_add_edge(graph, &step);
}

static pose_graph graph_from(pose2 first)
{
    pose_graph graph = {0};
    OK(graph_reserve(&graph, 1, 0));
    graph_add_node(&graph, first);
    return graph;
}

static pose2 on_ring(size_t node)
{
    const double angle = 2 * M_PI * (double)node / RING;
    return (pose2){vec2_scale(vec2_heading(angle), 10), wrap_angle(angle + M_PI / 2)};
}

static graph_edge true_loop(size_t from, size_t to)
{
    return edge_of(from, to, pose2_between(on_ring(from), on_ring(to)), EDGE_LOOP);
}

/* One lap and a bit, by noisy steps. */
static pose_graph noisy_ring(uint64_t seed)
{
    random_stream random = random_start(seed, 0);
    pose_graph graph = graph_from(on_ring(0));
    for (size_t node = 1; node < RING + 10; node++) {
        const pose2 noise = {
            {SHIFT_ERROR * random_normal(&random), SHIFT_ERROR * random_normal(&random)},
            ANGLE_ERROR * random_normal(&random)};
        add_step(&graph, pose2_compose(true_loop(node - 1, node).motion, noise));
    }
    return graph;
}

static bool try_loop(pose_graph *graph, graph_edge loop)
{
    bool accepted;
    OK(graph_try_loops(graph, &loop, 1, &workers, &accepted));
    return accepted;
}

TEST(a_straight_loop_shares_its_error_equally)
{
    const pose2 first = {{3, -4}, 2.5};
    pose_graph graph = graph_from(first);
    for (int i = 0; i < 9; i++)
        add_step(&graph, (pose2){{1, 0}, 0});
    ck_assert(try_loop(&graph, edge_of(0, 9, (pose2){{9.1, 0}, 0}, EDGE_LOOP)));
    for (size_t node = 0; node < 10; node++) {
        const pose2 found = pose2_between(first, graph.poses.at[node]);
        ck_assert_double_eq_tol(found.shift.x, 1.01 * (double)node, 1e-9);
        ck_assert_double_eq_tol(fabs(found.shift.y) + fabs(found.angle), 0, 1e-9);
    }
    graph_release(&graph);
}

static double plain_cost(const pose_graph *graph)
{
    double cost = 0;
    for (const graph_edge *edge = graph->edges.at; edge < graph->edges.at + graph->edge_count;
         edge++) {
        const pose2 now = pose2_between(graph->poses.at[edge->from], graph->poses.at[edge->to]);
        cost += pow(vec2_norm(vec2_sub(now.shift, edge->motion.shift)) / SHIFT_ERROR, 2) +
                pow(wrap_angle(now.angle - edge->motion.angle) / ANGLE_ERROR, 2);
    }
    return cost;
}

REPEATED_TEST(no_small_move_improves_a_closed_ring, 4)
{
    pose_graph graph = noisy_ring(run);
    ck_assert(try_loop(&graph, true_loop(2, RING + 2)));
    const double least = plain_cost(&graph);
    for (pose2 *pose = graph.poses.at + 1; pose < graph.poses.at + graph.node_count; pose++)
        for (int i = 0; i < 6; i++) {
            double *value = (double *[]){&pose->shift.x, &pose->shift.y, &pose->angle}[i / 2];
            const double kept = *value;
            *value += i % 2 ? 1e-5 : -1e-5;
            EXPECT(plain_cost(&graph) > least, "pose %td can do better", pose - graph.poses.at);
            *value = kept;
        }
    graph_release(&graph);
}

TEST(a_loop_beyond_the_drift_is_refused_and_changes_nothing)
{
    pose_graph graph = noisy_ring(1), same = noisy_ring(1);
    graph_edge wrong = true_loop(2, RING + 2);
    wrong.motion.shift.x += 4;
    ck_assert(!try_loop(&graph, wrong));
    ck_assert_uint_eq(graph.edge_count, same.edge_count);
    ck_assert_mem_eq(graph.poses.at, same.poses.at, same.node_count * sizeof(pose2));
    graph_release(&graph);
    graph_release(&same);
}

TEST(false_loops_among_true_ones_lose_their_weight)
{
    pose_graph graphs[2] = {noisy_ring(2), noisy_ring(2)};
    for (size_t i = 0; i < 2 * 5; i++)
        ck_assert(try_loop(&graphs[i % 2], true_loop(i / 2, RING + i / 2)));
    const graph_edge wrong[2] = {edge_of(10, 40, (pose2){{0, 0}, 0}, EDGE_LOOP),
                                 edge_of(3, RING + 4, (pose2){{0, 0}, 0}, EDGE_STITCH)};
    OK(graph_reserve(&graphs[1], 0, 2));
    graph_add_edge(&graphs[1], &wrong[0]);
    graph_add_edge(&graphs[1], &wrong[1]);
    OK(graph_solve(&graphs[1], &workers));
    ck_assert(!graph_edge_holds(&graphs[1], &wrong[0]) && !graph_edge_holds(&graphs[1], &wrong[1]));
    for (size_t node = 0; node < graphs[0].node_count; node++)
        EXPECT(vec2_norm(vec2_sub(graphs[0].poses.at[node].shift, graphs[1].poses.at[node].shift)) <
                   1e-3,
               "node %zu was moved", node);
    graph_release(&graphs[0]);
    graph_release(&graphs[1]);
}

TEST(drift_adds_up_along_a_chain_and_takes_a_short_cut)
{
    pose_graph graph = graph_from((pose2){0});
    for (int i = 0; i < 10; i++)
        add_step(&graph, (pose2){{1, 0}, 0});
    const double shift = 2 * pow(SHIFT_ERROR, 2), angle = pow(ANGLE_ERROR, 2);
    const double squared_arms = 9 * 10 * 19 / 6.0;
    drift_table table = {0};
    OK(drift_measure(&table, &graph, 10));
    ck_assert_double_eq_tol(table.of_node.at[0].shift, 10 * shift + squared_arms * angle, 1e-12);
    ck_assert_double_eq_tol(table.of_node.at[0].angle, 10 * angle, 1e-12);

    ck_assert(try_loop(&graph, edge_of(1, 10, (pose2){{9, 0}, 0}, EDGE_LOOP)));
    OK(drift_measure(&table, &graph, 10));
    ck_assert_double_eq_tol(table.of_node.at[0].shift, 2 * shift + 81 * angle, 1e-12);
    drift_release(&table);
    graph_release(&graph);
}
