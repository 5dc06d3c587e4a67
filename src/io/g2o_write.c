/* Writing pose graphs as g2o files. */
#include "graph/information.h"
#include "io/format.h"
#include "io/g2o.h"
#include "io/number.h"
#include "io/output.h"
#include "math/se2.h"

#include <inttypes.h>

static void print_numbers(output *file, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char digits[1 + MAX_PRINTED_BYTES] = " ";
        const char *end = number_print(digits + 1, &values[i], LR_TYPE_FLOAT64);
        output_bytes(file, digits, (size_t)(end - digits));
    }
}

static void print_pose(output *file, bool planar, const rigid *pose)
{
    print_numbers(file, pose->translation.at, planar ? 2 : 3);
    if (planar) {
        print_numbers(file, &(double){se2_from_rigid(pose).angle}, 1);
        return;
    }
    double q[4];
    rotation_to_unit_quaternion(&pose->rotation, q);
    print_numbers(file, (double[]){q[1], q[2], q[3], q[0]}, 4);
}

static void print_edge(output *file, const lr_pose_graph *handle, const graph_edge *edge)
{
    const bool planar = handle->graph.planar;
    const size_t size = edge_size(pose_graph_dof(&handle->graph), edge);
    if (edge->kind != automatic_edge_kind(edge))
        output_format(file, "#lidarreg %s\n", edge->kind == EDGE_CERTAIN ? "certain" : "doubtful");
    if (vec3_norm(edge->lever_arm) > 0) {
        output_string(file, "#lidarreg lever_arm");
        print_numbers(file, edge->lever_arm.at, 3);
        output_string(file, "\n");
    }
    mat6 information = edge->information;
    if (edge_is_prior(edge)) {
        output_format(file, "%s %" PRId64 "%s", g2o_tag(planar, G2O_PRIOR),
                      handle->labels.at[edge->to].id, planar ? "" : " 0");
        print_numbers(file, edge->motion.translation.at, size);
    } else {
        output_format(file, "%s %" PRId64 " %" PRId64, g2o_tag(planar, G2O_EDGE),
                      handle->labels.at[edge->from].id, handle->labels.at[edge->to].id);
        print_pose(file, planar, &edge->motion);
        const mat3 back = mat3_transpose(&edge->motion.rotation);
        information = information_rotate(size, &information, &back);
        g2o_scale_rotation(&information, 2);
    }
    for (size_t i = 0; i < size; i++)
        print_numbers(file, information.at[i] + i, size - i);
    output_string(file, "\n");
}

static bool has_priors(const pose_graph *graph)
{
    for (size_t i = 0; i < graph->edge_count; i++)
        if (edge_is_prior(&graph->edges.at[i]))
            return true;
    return false;
}

static lr_status write_records(output *file, const lr_pose_graph *handle, const char *path)
{
    const pose_graph *graph = &handle->graph;
    TRY(output_open(file, path));
    if (!graph->planar && has_priors(graph))
        output_string(file, "PARAMS_SE3OFFSET 0 0 0 0 0 0 0 1\n");
    for (size_t node = 0; node < graph->node_count; node++) {
        const int64_t id = handle->labels.at[node].id;
        output_format(file, "%s %" PRId64, g2o_tag(graph->planar, G2O_VERTEX), id);
        print_pose(file, graph->planar, &graph->poses.at[node]);
        output_string(file, "\n");
        if (graph->fixed.at[node])
            output_format(file, "FIX %" PRId64 "\n", id);
    }
    for (size_t i = 0; i < graph->edge_count; i++)
        print_edge(file, handle, &graph->edges.at[i]);
    return output_commit(file);
}

lr_status lr_pose_graph_write(const lr_pose_graph *graph, const char *path)
{
    REQUIRE(graph);
    REQUIRE(path);
    if (graph->graph.node_count == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the graph has no nodes");
    output file;
    const lr_status status = write_records(&file, graph, path);
    output_close(&file);
    return name_the_path(path, status);
}
