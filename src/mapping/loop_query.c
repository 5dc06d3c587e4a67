#include "mapping/loop_query.h"

#include "graph/information.h"
#include "mapping/tuning.h"

static rigid world_pose(const loop_query *query, const loop_guess *guess)
{
    return rigid_compose(&query->mapper->map.graph.poses.at[guess->target], &guess->pose);
}

loop_guess guess_by_graph(const loop_query *query, size_t target)
{
    const rigid *poses = query->mapper->map.graph.poses.at;
    const rigid back = rigid_inverse(&poses[target]);
    return (loop_guess){target, rigid_compose(&back, &poses[query->source]), 0};
}

loop_guess guess_by_match(const loop_query *query, size_t rank)
{
    const place_match *match = &query->matches.at[rank];
    return (loop_guess){match->place, match->pose, match->inliers};
}

bool guess_is_promising(const loop_query *query, const loop_guess *guess)
{
    return guess->inliers >= MAPPER_TUNING.promising_inliers +
                                 MAPPER_TUNING.promising_share * query->matches.descriptor.count;
}

bool guess_is_beyond_chance(const loop_query *query, const loop_guess *guess)
{
    return guess->inliers >=
           MAPPER_TUNING.sure_inliers + MAPPER_TUNING.sure_share * query->matches.descriptor.count;
}

bool guesses_agree(const loop_query *query, const loop_guess *a, const loop_guess *b,
                   marginal_bound variance)
{
    const rigid first = world_pose(query, a), second = world_pose(query, b);
    const rigid back = rigid_inverse(&first), change = rigid_compose(&back, &second);
    const double deviations = MAPPER_TUNING.gate_deviations;
    return vec3_norm(change.translation) < MAPPER_TUNING.same_pose_shift * query->voxel +
                                               deviations * sqrt(variance.translation) &&
           vec3_norm(so3_log(&change.rotation)) <
               MAPPER_TUNING.same_pose_turn + deviations * sqrt(variance.angle);
}

marginal_bound loop_uncertainty(const loop_query *query, size_t target)
{
    return query->mapper->loops.bounds.of_node.at[target];
}

bool loop_is_tied(const loop_query *query, size_t target)
{
    return sqrt(loop_uncertainty(query, target).angle) < MAPPER_TUNING.max_tied_turn_deviation;
}

bool loop_is_within_gate(const loop_query *query, const loop_guess *guess)
{
    const loop_guess expected = guess_by_graph(query, guess->target);
    return !loop_is_tied(query, guess->target) ||
           guesses_agree(query, guess, &expected, loop_uncertainty(query, guess->target));
}

bool loop_may_target(const loop_query *query, size_t target)
{
    return target < query->submap->loaded_at && queried_submap(query, target)->entry.points > 0 &&
           (target + MAPPER_TUNING.recent_submaps < query->source ||
            queried_submap(query, target)->entry.drive != query->submap->entry.drive ||
            !loop_is_tied(query, target));
}

/* A registration knows nothing of the submaps' own distortion, which is most of the error. */
static bool make_edge(const loop_query *query, const lr_registration_result *result,
                      graph_edge *edge)
{
    mat6 covariance, information;
    memcpy(&covariance, result->covariance, sizeof covariance);
    for (int i = 0; i < 6; i++)
        covariance.at[i][i] += pow(i < 3 ? MAPPER_TUNING.loop_shift_noise * query->voxel
                                         : MAPPER_TUNING.loop_turn_noise,
                                   2);
    if (rigid_import("the loop", result->T_target_source, &edge->motion) != LR_OK ||
        !definite_inverse(6, &covariance, &information))
        return false;
    const vec3 pivot = vec3_of(result->pivot[0], result->pivot[1], result->pivot[2]);
    edge->information = information_move_pivot(6, &information, pivot, edge->motion.translation);
    return true;
}

static lr_status register_submaps(const loop_query *query, const loop_guess *guess,
                                  submap_loop *loop, bool *trusted)
{
    loop_search *loops = &query->mapper->loops;
    *trusted = false;
    lr_status status = engine_prepare_cloud(
        loops->registration, queried_submap(query, guess->target)->cloud, NULL, &loops->target);
    if (status == LR_OK)
        status = engine_prepare_cloud(loops->registration, query->submap->cloud, &loops->target,
                                      &loops->source);
    if (status != LR_OK) /* a submap with too few points has no loops */
        return status == LR_ERROR_ARGUMENT ? LR_OK : status;
    lr_registration_result result = {0};
    TRY(engine_set_target(loops->registration, &loops->target));
    TRY(engine_align(loops->registration, &loops->source, &guess->pose, INFINITY, &result));
    *loop = (submap_loop){
        {.from = guess->target, .to = query->source, .kind = EDGE_DOUBTFUL, .decoupled = true},
        guess->inliers,
        guess_is_beyond_chance(query, guess) && result.confidence >= MAPPER_TUNING.sure_confidence};
    *trusted = result.trusted && make_edge(query, &result, &loop->edge);
    return LR_OK;
}

loop_guess guess_by_loop(const submap_loop *loop)
{
    return (loop_guess){loop->edge.from, loop->edge.motion, loop->inliers};
}

/* Whether the source fits as well somewhere else that the graph allows. Loops to two groups of
 * drives cannot contradict each other. */
static lr_status find_rival(const loop_query *query, const submap_loop *loop, bool *found)
{
    const loop_guess own = guess_by_loop(loop);
    const size_t group = queried_submap(query, own.target)->entry.group;
    *found = false;
    int attempts = 0;
    for (size_t i = 0; i < query->matches.count && !*found; i++) {
        loop_guess rival = guess_by_match(query, i);
        if (rival.inliers < MAPPER_TUNING.rival_share * own.inliers ||
            !guess_is_promising(query, &rival))
            break;
        if (!loop_may_target(query, rival.target) ||
            queried_submap(query, rival.target)->entry.group != group ||
            loop_is_tied(query, rival.target) != loop_is_tied(query, own.target) ||
            !loop_is_within_gate(query, &rival) ||
            guesses_agree(query, &rival, &own, (marginal_bound){0}))
            continue;
        if (attempts++ == MAPPER_TUNING.max_attempts)
            break;
        submap_loop other;
        TRY(register_submaps(query, &rival, &other, found));
        if (*found) {
            rival = guess_by_loop(&other);
            *found = !guesses_agree(query, &rival, &own, (marginal_bound){0});
        }
    }
    return LR_OK;
}

lr_status loop_verify(const loop_query *query, const loop_guess *guess, submap_loop *loop,
                      loop_outcome *outcome)
{
    *outcome = LOOP_UNFIT;
    bool trusted, has_rival;
    TRY(register_submaps(query, guess, loop, &trusted));
    if (!trusted || !loop_is_within_gate(query, (loop_guess[]){guess_by_loop(loop)}))
        return LR_OK;
    TRY(find_rival(query, loop, &has_rival));
    *outcome = has_rival ? LOOP_AMBIGUOUS : LOOP_VERIFIED;
    return LR_OK;
}
