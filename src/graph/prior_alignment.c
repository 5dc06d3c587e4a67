/* The Kabsch fit of each component onto its position priors, iteratively reweighted against
 * outliers. */
#include "graph/gauss_newton.h"
#include "graph/initial_guess.h"
#include "math/mat3.h"

/* Points are relative to the component's first pair, since priors may be in UTM. */
typedef struct prior_sums {
    vec3 own_origin, measured_origin, own, measured;
    mat3 products;
    double weight;
    rigid move;
} prior_sums;

static void add_prior(const pose_graph *graph, const graph_edge *prior, bool robust,
                      prior_sums *sums)
{
    double weight = prior->information.at[0][0] + prior->information.at[1][1];
    if (robust && prior->kind != EDGE_CERTAIN)
        weight /= fmax(1, pose_graph_chi_square(graph, prior) / graph_kernel_width(graph));
    vec3 own = rigid_apply(&graph->poses.at[prior->to], prior->lever_arm);
    vec3 measured = prior->motion.translation;
    if (!graph->planar && prior->information.at[2][2] == 0) /* it gives no height */
        measured.z = own.z;
    if (sums->weight == 0) {
        sums->own_origin = own;
        sums->measured_origin = measured;
    }
    own = vec3_sub(own, sums->own_origin);
    measured = vec3_sub(measured, sums->measured_origin);
    sums->weight += weight;
    sums->own = vec3_add(sums->own, vec3_scale(own, weight));
    sums->measured = vec3_add(sums->measured, vec3_scale(measured, weight));
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            sums->products.at[i][j] += weight * measured.at[i] * own.at[j];
}

static rigid fit_priors(const prior_sums *sums, bool planar)
{
    const vec3 own = vec3_scale(sums->own, 1 / sums->weight);
    const vec3 measured = vec3_scale(sums->measured, 1 / sums->weight);
    mat3 m;
    double size = 0;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            m.at[i][j] = sums->products.at[i][j] / sums->weight - measured.at[i] * own.at[j];
            size += fabs(m.at[i][j]);
        }
    for (int i = 0; i < 3; i++)
        m.at[i][i] += POSE_GRAPH_TUNING.alignment_bias * (size > 0 ? size : 1);
    const double yaw = atan2(m.at[1][0] - m.at[0][1], m.at[0][0] + m.at[1][1]);
    const mat3 rotation = planar ? so3_exp(vec3_of(0, 0, yaw)) : kabsch_rotation(&m);
    return (rigid){rotation, vec3_sub(vec3_add(measured, sums->measured_origin),
                                      mat3_apply(&rotation, vec3_add(own, sums->own_origin)))};
}

static void align_once(pose_graph *graph, bool robust, prior_sums *sums)
{
    const node_component *components = graph->components.at;
    for (size_t node = 0; node < graph->node_count; node++)
        sums[node] = (prior_sums){0};
    for (const graph_edge *edge = graph->edges.at; edge < graph->edges.at + graph->edge_count;
         edge++) {
        const size_t first = components[edge->to].first;
        if (edge_is_prior(edge) && components[first].anchor != ANCHOR_FIXED_NODE)
            add_prior(graph, edge, robust, &sums[first]);
    }
    for (size_t node = 0; node < graph->node_count; node++) {
        prior_sums *own = &sums[components[node].first];
        if (own->weight == 0)
            continue;
        if (components[node].first == node)
            own->move = fit_priors(own, graph->planar);
        graph->poses.at[node] = rigid_compose(&own->move, &graph->poses.at[node]);
    }
}

lr_status graph_align_to_priors(pose_graph *graph)
{
    bool has_priors = false;
    for (size_t i = 0; i < graph->edge_count; i++)
        has_priors |= edge_is_prior(&graph->edges.at[i]);
    if (!has_priors)
        return LR_OK;
    ARRAY(prior_sums) sums = {0};
    TRY(RESERVE(sums, graph->node_count));
    for (int round = 0; round < POSE_GRAPH_TUNING.alignment_rounds; round++)
        align_once(graph, round > 0, sums.at);
    RELEASE(sums);
    return LR_OK;
}
