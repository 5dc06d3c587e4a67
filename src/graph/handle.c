#include "graph/handle.h"

#include "base/params.h"
#include "graph/information.h"
#include "graph/pose_graph_2d.h"
#include "graph/tuning.h"

static const double MAX_COORDINATE_METRES = 1e15;
static const lr_pose_graph_params DEFAULTS = {.size = sizeof DEFAULTS, .robust = 1, .threads = 1};

lr_status lr_pose_graph_params_init(lr_pose_graph_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status start(lr_pose_graph *graph, const lr_pose_graph_params *params)
{
    lr_pose_graph_params *settings = &graph->settings;
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_bool("planar", settings->planar));
    TRY(check_bool("robust", settings->robust));
    TRY(check_real("max_chi_square", settings->max_chi_square, 0, 1e12));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    graph->graph.planar = settings->planar;
    return pool_start(&graph->workers, settings->threads, NULL);
}

lr_status lr_pose_graph_create(const lr_pose_graph_params *params, lr_pose_graph **graph)
{
    REQUIRE(graph);
    *graph = memory_create(sizeof **graph);
    const lr_status status = *graph ? start(*graph, params) : LR_ERROR_MEMORY;
    if (status != LR_OK) {
        lr_pose_graph_destroy(*graph);
        *graph = NULL;
    }
    return status;
}

void lr_pose_graph_destroy(lr_pose_graph *graph)
{
    if (!graph)
        return;
    pool_stop(&graph->workers);
    pose_graph_release(&graph->graph);
    RELEASE(graph->labels);
    memory_free(graph);
}

lr_status lr_pose_graph_set_progress(lr_pose_graph *graph, const lr_progress *progress)
{
    REQUIRE(graph);
    pool_set_progress(&graph->workers, progress);
    return LR_OK;
}

lr_bool lr_pose_graph_is_planar(const lr_pose_graph *graph)
{
    return graph && graph->graph.planar;
}

size_t lr_pose_graph_node_count(const lr_pose_graph *graph)
{
    return graph ? graph->graph.node_count : 0;
}

size_t lr_pose_graph_edge_count(const lr_pose_graph *graph)
{
    return graph ? graph->graph.edge_count : 0;
}

/* ---- Adding ---- */

static lr_status import_pose(const pose_graph *graph, const char *name, const double *matrix,
                             rigid *pose)
{
    TRY(rigid_import(name, matrix, pose));
    if (!graph->planar)
        return LR_OK;
    const double tilt =
        angle_between(vec3_of(0, 0, 1), mat3_apply(&pose->rotation, vec3_of(0, 0, 1)));
    if (fmax(tilt, fabs(pose->translation.z)) > POSE_GRAPH_TUNING.max_off_plane)
        return FAIL(LR_ERROR_ARGUMENT,
                    "the graph is planar, but %s has z = %g m and a tilt of %g degrees", name,
                    pose->translation.z, tilt / DEGREE);
    *pose = se2_to_rigid(se2_from_rigid(pose));
    return LR_OK;
}

/* NULL leaves the point as it is. */
static lr_status import_point(const pose_graph *graph, const char *name, const double *values,
                              vec3 *point)
{
    for (int i = 0; values && i < 3 - graph->planar; i++) {
        TRY(check_real(name, values[i], -MAX_COORDINATE_METRES, MAX_COORDINATE_METRES));
        point->at[i] = values[i];
    }
    return LR_OK;
}

static lr_status check_node(const pose_graph *graph, const char *name, size_t node)
{
    if (node >= graph->node_count)
        return FAIL(LR_ERROR_ARGUMENT, "%s is %zu, but the graph has %zu nodes", name, node,
                    graph->node_count);
    return LR_OK;
}

lr_status lr_pose_graph_add_node(lr_pose_graph *graph, const double T_world_node[16])
{
    REQUIRE(graph);
    rigid pose = rigid_identity();
    if (T_world_node)
        TRY(import_pose(&graph->graph, "T_world_node", T_world_node, &pose));
    const size_t node = graph->graph.node_count;
    const int64_t last_id = node > 0 ? graph->labels.at[node - 1].id : -1;
    if (last_id == INT64_MAX)
        return FAIL(LR_ERROR_STATE, "the last node has the largest id that there is");
    TRY(GROW(graph->labels, node + 1));
    TRY(pose_graph_reserve(&graph->graph, 1, 0));
    graph->labels.at[node] = (node_label){last_id + 1, node};
    pose_graph_add_node(&graph->graph, &pose);
    return LR_OK;
}

lr_status lr_pose_graph_set_node(lr_pose_graph *graph, size_t node, const double T_world_node[16],
                                 lr_bool fixed)
{
    REQUIRE(graph);
    TRY(check_node(&graph->graph, "node", node));
    TRY(check_bool("fixed", fixed));
    rigid pose = graph->graph.poses.at[node];
    if (T_world_node)
        TRY(import_pose(&graph->graph, "T_world_node", T_world_node, &pose));
    graph->graph.poses.at[node] = pose;
    graph->graph.fixed.at[node] = fixed;
    return LR_OK;
}

/* Sets the edge's kind and information, and makes room for it. */
static lr_status prepare_edge(pose_graph *graph, const double *matrix, lr_uncertainty uncertainty,
                              lr_edge_kind kind, graph_edge *edge)
{
    REQUIRE(matrix);
    TRY(check_integer("uncertainty", uncertainty, 0, LR_UNCERTAINTY_INFORMATION));
    TRY(check_integer("kind", kind, 0, LR_EDGE_KIND_DOUBTFUL));
    edge->kind = kind == LR_EDGE_KIND_CERTAIN ? EDGE_CERTAIN : EDGE_DOUBTFUL;
    if (kind == LR_EDGE_KIND_AUTO)
        edge->kind = automatic_edge_kind(edge);
    TRY(information_import(edge_size(pose_graph_dof(graph), edge), matrix,
                           uncertainty == LR_UNCERTAINTY_COVARIANCE, &edge->information));
    return pose_graph_reserve(graph, 0, 1);
}

lr_status lr_pose_graph_add_edge(lr_pose_graph *graph, size_t target, size_t source,
                                 const double T_target_source[16], const double *matrix,
                                 lr_uncertainty uncertainty, const double *pivot, lr_edge_kind kind)
{
    REQUIRE(graph);
    REQUIRE(T_target_source);
    pose_graph *own = &graph->graph;
    TRY(check_node(own, "target", target));
    TRY(check_node(own, "source", source));
    if (target == source)
        return FAIL(LR_ERROR_ARGUMENT, "an edge needs two nodes, but its target is its source");
    graph_edge edge = {.from = target, .to = source};
    TRY(import_pose(own, "T_target_source", T_target_source, &edge.motion));
    vec3 center = edge.motion.translation;
    TRY(import_point(own, "pivot", pivot, &center));
    TRY(prepare_edge(own, matrix, uncertainty, kind, &edge));
    if (pivot)
        edge.information = information_move_pivot(pose_graph_dof(own), &edge.information, center,
                                                  edge.motion.translation);
    pose_graph_add_edge(own, &edge);
    return LR_OK;
}

lr_status lr_pose_graph_add_position_prior(lr_pose_graph *graph, size_t node,
                                           const double *position, const double *matrix,
                                           lr_uncertainty uncertainty, const double *lever_arm,
                                           lr_edge_kind kind)
{
    REQUIRE(graph);
    REQUIRE(position);
    pose_graph *own = &graph->graph;
    TRY(check_node(own, "node", node));
    graph_edge prior = {.from = GRAPH_WORLD, .to = node, .motion = rigid_identity()};
    TRY(import_point(own, "position", position, &prior.motion.translation));
    TRY(import_point(own, "lever_arm", lever_arm, &prior.lever_arm));
    TRY(prepare_edge(own, matrix, uncertainty, kind, &prior));
    pose_graph_add_edge(own, &prior);
    return LR_OK;
}

/* ---- Results ---- */

static lr_pose_graph_result describe(const pose_graph *graph, double limit)
{
    lr_pose_graph_result result = {.size = sizeof result,
                                   .converged = graph->converged,
                                   .iterations = graph->iterations,
                                   .max_chi_square = isinf(limit) ? 0 : limit};
    const size_t dof = pose_graph_dof(graph);
    for (size_t i = 0; i < graph->edge_count; i++) {
        const graph_edge *edge = &graph->edges.at[i];
        result.rejected += edge->rejected;
        if (!edge->rejected) {
            result.chi_square += pose_graph_chi_square(graph, edge);
            result.degrees_of_freedom += (int64_t)edge_size(dof, edge);
        }
    }
    for (size_t node = 0; node < graph->node_count; node++) {
        const node_component component = graph->components.at[node];
        const bool is_held = component.first == node && component.anchor == ANCHOR_NONE;
        result.components += component.first == node;
        result.unanchored += is_held;
        if (!is_held && !graph->fixed.at[node])
            result.degrees_of_freedom -= (int64_t)dof;
    }
    result.degrees_of_freedom = MAX(result.degrees_of_freedom, 0);
    return result;
}

lr_status lr_pose_graph_optimize(lr_pose_graph *graph, lr_pose_graph_result *result)
{
    REQUIRE(graph);
    if (result)
        TRY(result_check(result));
    pose_graph *own = &graph->graph;
    double limit = graph->settings.robust ? graph->settings.max_chi_square : INFINITY;
    if (limit == 0)
        limit = pose_graph_default_limit(own);
    TRY(pose_graph_optimize(own, limit, &graph->workers));
    for (size_t node = 0; node < own->node_count; node++)
        graph->labels.at[node].component = own->components.at[node].first;
    if (result) {
        const lr_pose_graph_result ours = describe(own, limit);
        result_export(result, &ours, sizeof ours);
    }
    return LR_OK;
}

static lr_status check_range(const char *what, size_t first, size_t count, size_t size)
{
    if (first > size || count > size - first)
        return FAIL(LR_ERROR_ARGUMENT, "%zu %s from %zu on were asked for, but there are %zu",
                    count, what, first, size);
    return LR_OK;
}

lr_status lr_pose_graph_get_nodes(const lr_pose_graph *graph, size_t first, size_t count,
                                  double *T_world_node, int64_t *ids, int64_t *components)
{
    REQUIRE(graph);
    TRY(check_range("nodes", first, count, graph->graph.node_count));
    for (size_t i = 0; i < count; i++) {
        if (T_world_node)
            rigid_export(&graph->graph.poses.at[first + i], T_world_node + 16 * i);
        if (ids)
            ids[i] = graph->labels.at[first + i].id;
        if (components)
            components[i] = (int64_t)graph->labels.at[first + i].component;
    }
    return LR_OK;
}

lr_status lr_pose_graph_get_edges(const lr_pose_graph *graph, size_t first, size_t count,
                                  int64_t *nodes, double *chi_squares, lr_bool *rejected)
{
    REQUIRE(graph);
    TRY(check_range("edges", first, count, graph->graph.edge_count));
    for (size_t i = 0; i < count; i++) {
        const graph_edge *edge = &graph->graph.edges.at[first + i];
        if (nodes) {
            nodes[2 * i] = edge_is_prior(edge) ? -1 : (int64_t)edge->from;
            nodes[2 * i + 1] = (int64_t)edge->to;
        }
        if (chi_squares)
            chi_squares[i] = pose_graph_chi_square(&graph->graph, edge);
        if (rejected)
            rejected[i] = edge->rejected;
    }
    return LR_OK;
}
