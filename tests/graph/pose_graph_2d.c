#include "graph/pose_graph_2d.h"
#include "graph/marginal_bound.h"
#include "support/clouds.h"

static pool workers = {.threads = 1};

enum { RING = 60 };
static const double TRANSLATION_SIGMA = 0.02, ANGLE_SIGMA = 0.005;

static graph_edge edge_of(size_t from, size_t to, se2 motion, edge_kind kind)
{
    const double translation = pow(TRANSLATION_SIGMA, -2);
    return graph_edge_2d(from, to, motion,
                         mat3_diagonal(translation, translation, pow(ANGLE_SIGMA, -2)), kind);
}

static void add_odometry_edge(pose_graph *graph, se2 motion)
{
    OK(pose_graph_reserve(graph, 1, 1));
    const size_t last = graph->node_count - 1;
    const graph_edge step = edge_of(last, last + 1, motion, EDGE_CERTAIN);
    pose_graph_add_node_2d(graph, se2_compose(se2_from_rigid(&graph->poses.at[last]), motion));
    pose_graph_add_edge(graph, &step);
}

static pose_graph graph_from(se2 first)
{
    pose_graph graph = {0};
    OK(pose_graph_reserve(&graph, 1, 0));
    pose_graph_add_node_2d(&graph, first);
    return graph;
}

static se2 on_ring(size_t node)
{
    const double angle = 2 * M_PI * (double)node / RING;
    return (se2){vec2_scale(vec2_heading(angle), 10), wrap_angle(angle + M_PI / 2)};
}

static graph_edge true_loop(size_t from, size_t to)
{
    return edge_of(from, to, se2_between(on_ring(from), on_ring(to)), EDGE_DOUBTFUL);
}

/* One lap and a bit, by noisy steps. */
static pose_graph noisy_ring(uint64_t seed)
{
    random_stream random = random_start(seed, 0);
    pose_graph graph = graph_from(on_ring(0));
    for (size_t node = 1; node < RING + 10; node++) {
        const se2 noise = {{TRANSLATION_SIGMA * random_normal(&random),
                            TRANSLATION_SIGMA * random_normal(&random)},
                           ANGLE_SIGMA * random_normal(&random)};
        add_odometry_edge(&graph,
                          se2_compose(se2_between(on_ring(node - 1), on_ring(node)), noise));
    }
    return graph;
}

static bool try_loop(pose_graph *graph, graph_edge loop)
{
    bool accepted;
    OK(pose_graph_try_loops(graph, &loop, 1, &workers, &accepted));
    return accepted;
}

TEST(a_straight_loop_shares_its_error_equally)
{
    const se2 first = {{3, -4}, 2.5};
    pose_graph graph = graph_from(first);
    for (int i = 0; i < 9; i++)
        add_odometry_edge(&graph, (se2){{1, 0}, 0});
    ck_assert(try_loop(&graph, edge_of(0, 9, (se2){{9.1, 0}, 0}, EDGE_DOUBTFUL)));
    for (size_t node = 0; node < 10; node++) {
        const se2 found = se2_between(first, se2_from_rigid(&graph.poses.at[node]));
        ck_assert_double_eq_tol(found.translation.x, 1.01 * (double)node, 1e-9);
        ck_assert_double_eq_tol(fabs(found.translation.y) + fabs(found.angle), 0, 1e-9);
    }
    pose_graph_release(&graph);
}

static double plain_cost(const pose_graph *graph)
{
    double cost = 0;
    for (const graph_edge *edge = graph->edges.at; edge < graph->edges.at + graph->edge_count;
         edge++) {
        const se2 now = se2_between(se2_from_rigid(&graph->poses.at[edge->from]),
                                    se2_from_rigid(&graph->poses.at[edge->to]));
        const vec3 error = se2_delta(se2_from_rigid(&edge->motion), now);
        cost += pow(hypot(error.x, error.y) / TRANSLATION_SIGMA, 2) + pow(error.z / ANGLE_SIGMA, 2);
    }
    return cost;
}

REPEATED_TEST(no_small_move_improves_a_closed_ring, 4)
{
    pose_graph graph = noisy_ring(run);
    ck_assert(try_loop(&graph, true_loop(2, RING + 2)));
    const double least = plain_cost(&graph);
    for (rigid *pose = graph.poses.at + 1; pose < graph.poses.at + graph.node_count; pose++)
        for (int i = 0; i < 6; i++) {
            const rigid kept = *pose;
            vec3 move = {0};
            move.at[i / 2] = i % 2 ? 1e-5 : -1e-5;
            *pose = se2_to_rigid(se2_add_delta(se2_from_rigid(pose), move));
            EXPECT(plain_cost(&graph) > least, "pose %td can do better", pose - graph.poses.at);
            *pose = kept;
        }
    pose_graph_release(&graph);
}

TEST(a_loop_beyond_the_drift_is_refused_and_changes_nothing)
{
    pose_graph graph = noisy_ring(1), same = noisy_ring(1);
    graph_edge wrong = true_loop(2, RING + 2);
    wrong.motion.translation.x += 4;
    ck_assert(!try_loop(&graph, wrong));
    ck_assert_uint_eq(graph.edge_count, same.edge_count);
    ck_assert_mem_eq(graph.poses.at, same.poses.at, same.node_count * sizeof(rigid));
    pose_graph_release(&graph);
    pose_graph_release(&same);
}

TEST(false_loops_among_true_ones_lose_their_weight)
{
    pose_graph graphs[2] = {noisy_ring(2), noisy_ring(2)};
    for (size_t i = 0; i < 2 * 5; i++)
        ck_assert(try_loop(&graphs[i % 2], true_loop(i / 2, RING + i / 2)));
    const graph_edge wrong[2] = {edge_of(10, 40, (se2){{0, 0}, 0}, EDGE_DOUBTFUL),
                                 edge_of(3, RING + 4, (se2){{0, 0}, 0}, EDGE_OVERLAP)};
    OK(pose_graph_reserve(&graphs[1], 0, 2));
    pose_graph_add_edge(&graphs[1], &wrong[0]);
    pose_graph_add_edge(&graphs[1], &wrong[1]);
    OK(pose_graph_refine(&graphs[1], &workers));
    ck_assert(!pose_graph_is_inlier(&graphs[1], &wrong[0]) &&
              !pose_graph_is_inlier(&graphs[1], &wrong[1]));
    for (size_t node = 0; node < graphs[0].node_count; node++)
        EXPECT(vec2_norm(vec2_sub(se2_from_rigid(&graphs[0].poses.at[node]).translation,
                                  se2_from_rigid(&graphs[1].poses.at[node]).translation)) < 1e-3,
               "node %zu was moved", node);
    pose_graph_release(&graphs[0]);
    pose_graph_release(&graphs[1]);
}

TEST(dijkstra_projection_adds_up_along_a_chain_and_takes_a_short_cut)
{
    pose_graph graph = graph_from((se2){0});
    for (int i = 0; i < 10; i++)
        add_odometry_edge(&graph, (se2){{1, 0}, 0});
    const double translation = 2 * pow(TRANSLATION_SIGMA, 2), angle = pow(ANGLE_SIGMA, 2);
    const double squared_lever_arms = 9 * 10 * 19 / 6.0;
    marginal_bounds table = {0};
    OK(dijkstra_projection(&table, &graph, 10));
    ck_assert_double_eq_tol(table.of_node.at[0].translation,
                            10 * translation + squared_lever_arms * angle, 1e-12);
    ck_assert_double_eq_tol(table.of_node.at[0].angle, 10 * angle, 1e-12);

    ck_assert(try_loop(&graph, edge_of(1, 10, (se2){{9, 0}, 0}, EDGE_DOUBTFUL)));
    OK(dijkstra_projection(&table, &graph, 10));
    ck_assert_double_eq_tol(table.of_node.at[0].translation, 2 * translation + 81 * angle, 1e-12);
    marginal_bounds_release(&table);
    pose_graph_release(&graph);
}
