#include "safety/scenario.h"

SCENARIO(pose_graphs)
{
    enum { NODES = 4, EDGES = NODES + 2 };
    PARAMS(pose_graph, params, params.max_chi_square = 40);
    CREATE(pose_graph, graph, &params, );
    CALL(lr_pose_graph_set_progress(graph, NULL));
    const int size = lr_pose_graph_is_planar(graph) ? 3 : 6;
    double matrix[36] = {0}, position_matrix[9] = {0};
    for (int i = 0; i < size; i++)
        matrix[size * i + i] = 1e-4;
    for (int i = 0, rows = size == 3 ? 2 : 3; i < rows; i++)
        position_matrix[rows * i + i] = 1;
    const double step[16] = {1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}, point[3] = {1, 2, 0};
    for (size_t node = 0; node < NODES; node++)
        CALL(lr_pose_graph_add_node(graph, NULL));
    CALL(lr_pose_graph_set_node(graph, 0, step, 0));
    for (size_t node = 0; node < NODES; node++)
        CALL(lr_pose_graph_add_edge(graph, node, (node + 1) % NODES, step, matrix,
                                    LR_UNCERTAINTY_COVARIANCE, point, LR_EDGE_KIND_AUTO));
    CALL(lr_pose_graph_add_position_prior(graph, 0, point, position_matrix,
                                          LR_UNCERTAINTY_INFORMATION, NULL, LR_EDGE_KIND_CERTAIN));
    CALL(lr_pose_graph_add_position_prior(graph, 2, point, position_matrix,
                                          LR_UNCERTAINTY_INFORMATION, point, LR_EDGE_KIND_AUTO));
    const char *path = path_for("graph.g2o");
    CALL(lr_pose_graph_write(graph, path));
    CALL(lr_pose_graph_read(graph, path));

    RESULT(lr_pose_graph_result, result);
    CALL(lr_pose_graph_optimize(graph, &result));
    double poses[16 * NODES], chi_squares[EDGES];
    CALL(lr_pose_graph_get_nodes(graph, 0, lr_pose_graph_node_count(graph), poses, NULL, NULL));
    CALL(lr_pose_graph_get_edges(graph, 0, lr_pose_graph_edge_count(graph), NULL, chi_squares,
                                 NULL));
    ANSWER_ARRAY(poses);
    ANSWER_ARRAY(chi_squares);
}
