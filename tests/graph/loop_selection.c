#include "graph/pose_graph_2d.h"
#include "support/clouds.h"

enum { LAP = 400, LOOPS = 5 };

static se2 on_ring(size_t node)
{
    const double angle = 2 * M_PI * (double)node / LAP;
    return (se2){vec2_scale(vec2_heading(angle), 100), wrap_angle(angle + M_PI / 2)};
}

/* The ring has drifted by tens of metres when its only loops arrive, and no pose is known. */
REPEATED_TEST(a_long_ring_closes_and_a_false_chord_is_rejected, 4)
{
    random_stream random = random_start(3, run);
    const mat3 information = mat3_diagonal(1e4, 1e4, 1e4);
    pose_graph graph = {0};
    OK(pose_graph_reserve(&graph, LAP + LOOPS, LAP + 2 * LOOPS));
    for (size_t node = 0; node < LAP + LOOPS; node++) {
        pose_graph_add_node_2d(&graph, on_ring(0));
        if (node == 0)
            continue;
        const se2 step = se2_add_delta(se2_between(on_ring(node - 1), on_ring(node)),
                                       vec3_of(0, 0, 0.01 * random_normal(&random)));
        const graph_edge odometry = graph_edge_2d(node - 1, node, step, information, EDGE_CERTAIN);
        pose_graph_add_edge(&graph, &odometry);
    }
    for (size_t i = 0; i <= LOOPS; i++) {
        const graph_edge loop =
            graph_edge_2d(i, i < LOOPS ? LAP + i : LAP / 2, (se2){0}, information, EDGE_DOUBTFUL);
        pose_graph_add_edge(&graph, &loop);
    }
    OK(pose_graph_optimize(&graph, pose_graph_default_limit(&graph), &(pool){.threads = 1}));
    for (size_t i = 0; i < graph.edge_count; i++)
        EXPECT(graph.edges.at[i].rejected == (i == graph.edge_count - 1), "edge %zu is misjudged",
               i);
    ck_assert_double_lt(
        vec3_norm(vec3_sub(graph.poses.at[LAP].translation, graph.poses.at[0].translation)), 0.02);
    pose_graph_release(&graph);
}
