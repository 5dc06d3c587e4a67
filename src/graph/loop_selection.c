/* Outlier rejection. From the certain edges, the graph grows in rounds by the doubtful edges that
 * pass a Mahalanobis gate on their innovation. A heavy-tailed kernel lets those that were admitted
 * outvote a false one. An edge that is not admitted causes no fill-in, so false loops cost little
 * time. The edges that fit in the end are solved by plain least squares. */
#include "graph/gauss_newton.h"
#include "graph/information.h"
#include "graph/initial_guess.h"

static const char *const SELECTING = "checking loops";

double pose_graph_default_limit(const pose_graph *graph)
{
    return POSE_GRAPH_TUNING.max_chi_square[!graph->planar];
}

static bool fits(const pose_graph *graph, const graph_edge *edge, double limit)
{
    return edge->kind == EDGE_CERTAIN || pose_graph_chi_square(graph, edge) <= limit;
}

static bool is_bridge(const pose_graph *graph, const graph_edge *edge)
{
    const node_component *components = graph->components.at;
    return !edge_is_prior(edge) && components[edge->from].first != components[edge->to].first;
}

/* A gate needs a covariance. Certain edges give none to a prior, or to a bridge between two of
 * their parts. Returns whether there are bridges. */
static bool admit_first_edges(pose_graph *graph, double limit, bool with_bridges)
{
    graph_set_weightings(graph, WEIGHT_NONE);
    graph_find_components(graph);
    bool has_bridges = false;
    for (size_t i = 0; i < graph->edge_count; i++) {
        const graph_edge *edge = &graph->edges.at[i];
        has_bridges |= is_bridge(graph, edge);
        if (edge->kind != EDGE_CERTAIN &&
            (is_bridge(graph, edge) ? with_bridges
                                    : edge_is_prior(edge) || fits(graph, edge, limit)))
            graph->weightings.at[i] = WEIGHT_LOGARITHMIC;
    }
    return has_bridges;
}

/* An edge that does not fit, while the gate judges it. */
struct gated_edge {
    size_t index;
    edge_linearization whitened;
    mat6 covariance; /* of the whitened residual */
    bool passes;
    double spread; /* the mean logarithm of that covariance's eigenvalues */
};

static void start_gate(const pose_graph *graph, size_t index, struct gated_edge *gated)
{
    const size_t dof = pose_graph_dof(graph);
    edge_linearization linear = {0};
    edge_linearize(dof, &graph->edges.at[index], graph->poses.at, &linear);
    mat6 factor;
    semidefinite_cholesky(dof, &graph->edges.at[index].information, &factor);
    const mat6 root = mat6_transpose(&factor);
    *gated = (struct gated_edge){.index = index,
                                 .whitened = {mat6_apply(&root, &linear.residual),
                                              mat6_multiply(&root, &linear.by_from),
                                              mat6_multiply(&root, &linear.by_to)}};
    for (size_t i = 0; i < dof; i++)
        gated->covariance.at[i][i] = 1;
}

static void add_sample(const pose_graph *graph, struct gated_edge *gated)
{
    const size_t dof = pose_graph_dof(graph);
    const graph_edge *edge = &graph->edges.at[gated->index];
    const double *to = sparse_cholesky_vector(&graph->system, edge->to);
    const double *from = /* a prior's Jacobian by it is 0 */
        edge_is_prior(edge) ? to : sparse_cholesky_vector(&graph->system, edge->from);
    vec6 change = {0};
    for (size_t i = 0; i < dof; i++)
        for (size_t j = 0; j < dof; j++)
            change.at[i] +=
                gated->whitened.by_to.at[i][j] * to[j] + gated->whitened.by_from.at[i][j] * from[j];
    mat6_add_outer(&gated->covariance, &change, 1.0 / POSE_GRAPH_TUNING.covariance_samples);
}

static void judge_innovation(size_t dof, double limit, struct gated_edge *gated)
{
    mat6 factor;
    const bool is_definite = semidefinite_cholesky(dof, &gated->covariance, &factor);
    const vec6 scaled = cholesky_forward(dof, &factor, &gated->whitened.residual);
    gated->passes = vec6_dot(&scaled, &scaled) <= limit;
    for (size_t i = 0; i < dof && is_definite; i++)
        gated->spread += 2 * log(factor.at[i][i]) / (double)dof;
}

/* A false edge passes a wide gate by chance. So once failures show that there are false edges,
 * those with the widest gates wait for the next round, when the others have narrowed them. */
static size_t admit_gated_edges(pose_graph *graph, size_t count, double limit)
{
    double spread_sum = 0;
    size_t candidates = 0, failures = 0, admitted = 0;
    for (struct gated_edge *gated = graph->gated.at; gated < graph->gated.at + count; gated++) {
        judge_innovation(pose_graph_dof(graph), limit, gated);
        failures += !gated->passes;
        if (gated->passes && graph->weightings.at[gated->index] == WEIGHT_NONE) {
            spread_sum += gated->spread;
            candidates++;
        }
    }
    const bool is_wary = (double)failures > POSE_GRAPH_TUNING.max_failure_share * (double)count;
    const double widest =
        spread_sum / (double)MAX(candidates, 1) + log(POSE_GRAPH_TUNING.max_gate_ratio);
    for (const struct gated_edge *gated = graph->gated.at; gated < graph->gated.at + count;
         gated++) {
        edge_weighting *weighting = &graph->weightings.at[gated->index];
        if (!gated->passes) {
            *weighting = WEIGHT_NONE;
        } else if (*weighting == WEIGHT_NONE && (!is_wary || gated->spread <= widest)) {
            *weighting = WEIGHT_LOGARITHMIC;
            admitted++;
        }
    }
    return admitted;
}

/* The kernel may be too weak to draw a lone loop shut. One that still passes the gate when all
 * others are in gets its full weight. */
static size_t promote_gated_edges(pose_graph *graph, size_t count)
{
    size_t promoted = 0;
    for (size_t i = 0; i < count; i++) {
        edge_weighting *weighting = &graph->weightings.at[graph->gated.at[i].index];
        if (*weighting == WEIGHT_LOGARITHMIC) {
            *weighting = WEIGHT_FULL;
            promoted++;
        }
    }
    return promoted;
}

/* The marginal covariances come from samples of the posterior, since a few back-substitutions then
 * serve all edges. */
static lr_status gate_edges(pose_graph *graph, double limit, random_stream *random, pool *workers,
                            size_t *admitted)
{
    size_t count = 0;
    TRY(RESERVE(graph->gated, 1));
    for (size_t i = 0; i < graph->edge_count; i++) {
        if (is_bridge(graph, &graph->edges.at[i]))
            continue;
        if (!fits(graph, &graph->edges.at[i], limit)) {
            TRY(GROW(graph->gated, count + 1));
            start_gate(graph, i, &graph->gated.at[count++]);
        } else if (graph->weightings.at[i] == WEIGHT_NONE) {
            graph->weightings.at[i] = WEIGHT_LOGARITHMIC;
            ++*admitted;
        }
    }
    for (int sample = 0; sample < POSE_GRAPH_TUNING.covariance_samples && count > 0; sample++) {
        TRY(pool_report(workers, SELECTING, 1));
        sparse_cholesky_sample(&graph->system, random);
        for (size_t i = 0; i < count; i++)
            add_sample(graph, &graph->gated.at[i]);
    }
    *admitted += admit_gated_edges(graph, count, limit);
    if (*admitted == 0)
        *admitted = promote_gated_edges(graph, count);
    return LR_OK;
}

static lr_status grow_graph(pose_graph *graph, double limit, pool *workers)
{
    random_stream random = random_start(0, 0);
    size_t admitted = 1;
    for (int round = 0; round < POSE_GRAPH_TUNING.max_rounds && admitted > 0; round++) {
        TRY(graph_analyze(graph, workers));
        TRY(graph_descend(graph, &POSE_GRAPH_TUNING.selecting, SELECTING, workers));
        admitted = 0;
        TRY(gate_edges(graph, limit, &random, workers, &admitted));
    }
    return LR_OK;
}

/* Each part first closes its own loops, or a false bridge could bend it. */
static lr_status select_edges(pose_graph *graph, double limit, pool *workers)
{
    const bool has_bridges = admit_first_edges(graph, limit, false);
    TRY(grow_graph(graph, limit, workers));
    if (!has_bridges)
        return LR_OK;
    TRY(graph_guess_poses(graph, WEIGHT_NONE));
    admit_first_edges(graph, limit, true);
    return grow_graph(graph, limit, workers);
}

/* Gives the edges that fit their full weight, and the others none. True if that is a change. */
static bool classify_edges(pose_graph *graph, double limit)
{
    bool changed = false;
    for (size_t i = 0; i < graph->edge_count; i++) {
        const edge_weighting due =
            fits(graph, &graph->edges.at[i], limit) ? WEIGHT_FULL : WEIGHT_NONE;
        changed |= due != graph->weightings.at[i];
        graph->weightings.at[i] = due;
    }
    return changed;
}

static lr_status solve(pose_graph *graph, double limit, pool *workers)
{
    TRY(graph_guess_poses(graph, isinf(limit) ? WEIGHT_FULL : WEIGHT_NONE));
    if (!isinf(limit))
        TRY(select_edges(graph, limit, workers));
    classify_edges(graph, limit);
    int rounds = 0;
    do {
        TRY(graph_analyze(graph, workers));
        TRY(graph_descend(graph, &POSE_GRAPH_TUNING.finishing, "solving the graph", workers));
    } while (++rounds < POSE_GRAPH_TUNING.max_rounds && classify_edges(graph, limit));
    graph->converged &= rounds < POSE_GRAPH_TUNING.max_rounds;
    return LR_OK;
}

lr_status pose_graph_optimize(pose_graph *graph, double max_chi_square, pool *workers)
{
    TRY(graph_begin(graph));
    const lr_status status = solve(graph, max_chi_square, workers);
    if (status != LR_OK) {
        graph_restore(graph);
        return status;
    }
    for (size_t i = 0; i < graph->edge_count; i++)
        graph->edges.at[i].rejected = graph->weightings.at[i] == WEIGHT_NONE;
    return LR_OK;
}
