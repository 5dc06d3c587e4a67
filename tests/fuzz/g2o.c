#include "fuzz/support/fuzz.h"
#include "lidarreg.h"

#include <math.h>

static void seed(void)
{
    fuzz_put_text("plane", "VERTEX_SE2 0 0 0 0\nVERTEX_SE2 5 1 0 0.5\nVERTEX_SE2 7 2 1 1\nFIX 0\n"
                           "EDGE_SE2 0 5 1 0 0.4 9 0 0 9 0 99\nEDGE_SE2 5 7 1 0 0.4 9 1 0 9 0 99\n"
                           "#lidarreg certain\nEDGE_SE2 7 0 -2 1 -1 9 0 0 9 0 99\n"
                           "EDGE_PRIOR_SE2_XY 7 2 1 1 0 1\n");
    fuzz_put_text("space",
                  "PARAMS_SE3OFFSET 0 0 0 0 0 0 0 1\n"
                  "EDGE_SE3:QUAT 0 1 1 2 3 0 0 0.6 0.8 1 0 0 0 0 0 1 0 0 0 0 1 0 0 0 4 0 0 4 0 4\n"
                  "#lidarreg lever_arm 0 0 1\nEDGE_SE3_XYZ_PRIOR 1 0 5 6 7 1 0 0 1 0 1\n");
}

/* What was read can be written, comes back as large, and can be optimised. */
static void run(const char *bytes, size_t size)
{
    lr_pose_graph *graph;
    FUZZ_CHECK(lr_pose_graph_create(NULL, &graph) == LR_OK);
    const char *path = fuzz_put("input", bytes, size);
    if (lr_pose_graph_read(graph, path) == LR_OK) {
        const size_t nodes = lr_pose_graph_node_count(graph),
                     edges = lr_pose_graph_edge_count(graph);
        FUZZ_CHECK(lr_pose_graph_write(graph, path) == LR_OK);
        if (lr_pose_graph_read(graph, path) == LR_OK) /* rounding may pass a limit on values */
            FUZZ_CHECK(lr_pose_graph_node_count(graph) == nodes &&
                       lr_pose_graph_edge_count(graph) == edges);
        lr_pose_graph_result result = {.size = sizeof result};
        FUZZ_CHECK(lr_pose_graph_optimize(graph, &result) == LR_OK);
        FUZZ_CHECK(!isnan(result.chi_square) && result.components > 0);
    }
    lr_pose_graph_destroy(graph);
}

FUZZ_TARGET(g2o, seed, run)
