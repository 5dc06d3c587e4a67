/* Loop closure. Candidates come from the graph's poses and from place recognition, and each is
 * registered. The verdict cannot see that a scene repeats, so a loop must also lie within the
 * odometry's uncertainty, and have no rival there. Where nothing bounds that uncertainty, as
 * between drives, a second loop must agree with it. */
#include "graph/information.h"
#include "mapping/mapper.h"
#include "mapping/tuning.h"

/* The search for one submap's loops. */
typedef struct loop_query {
    lr_mapper *mapper;
    size_t source;
    const mapped_submap *submap;
    double voxel;
    place_matches matches;
} loop_query;

/* Where a target puts the source. */
typedef struct loop_guess {
    size_t target;
    rigid pose; /* T_target_source */
    int inliers;
} loop_guess;

static const mapped_submap *submap_at(const loop_query *query, size_t number)
{
    return &query->mapper->map.submaps.at[number];
}

static rigid world_pose(const loop_query *query, const loop_guess *guess)
{
    return rigid_compose(&query->mapper->map.graph.poses.at[guess->target], &guess->pose);
}

static loop_guess graph_guess(const loop_query *query, size_t target)
{
    const rigid *poses = query->mapper->map.graph.poses.at;
    const rigid back = rigid_inverse(&poses[target]);
    return (loop_guess){target, rigid_compose(&back, &poses[query->source]), 0};
}

static loop_guess match_guess(const loop_query *query, size_t rank)
{
    const place_match *match = &query->matches.at[rank];
    return (loop_guess){match->place, match->pose, match->inliers};
}

/* Whether two guesses put the source at the same place, give or take the given deviations. */
static bool agree(const loop_query *query, const loop_guess *a, const loop_guess *b,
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

static marginal_bound bound_of_target(const loop_query *query, size_t target)
{
    return query->mapper->loops.bounds.of_node.at[target];
}

/* The odometry and the loops so far say roughly where the target is. */
static bool is_tied(const loop_query *query, size_t target)
{
    return sqrt(bound_of_target(query, target).angle) < MAPPER_TUNING.max_tied_turn_deviation;
}

static bool is_within_gate(const loop_query *query, const loop_guess *guess)
{
    const loop_guess expected = graph_guess(query, guess->target);
    return !is_tied(query, guess->target) ||
           agree(query, guess, &expected, bound_of_target(query, guess->target));
}

/* The odometry has matched the source to the submaps just before it already. */
static bool may_be_target(const loop_query *query, size_t target)
{
    return target < query->submap->loaded_at && submap_at(query, target)->entry.points > 0 &&
           (target + MAPPER_TUNING.recent_submaps < query->source ||
            submap_at(query, target)->entry.drive != query->submap->entry.drive ||
            !is_tied(query, target));
}

/* Between the middles of the two paths, in voxels. */
static double distance_of(const loop_query *query, const loop_guess *guess)
{
    return vec3_norm(vec3_sub(rigid_apply(&guess->pose, query->submap->entry.middle),
                              submap_at(query, guess->target)->entry.middle)) /
           query->voxel;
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
        loops->registration, submap_at(query, guess->target)->cloud, NULL, &loops->target);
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
        result.confidence};
    *trusted = result.trusted && make_edge(query, &result, &loop->edge);
    return LR_OK;
}

static loop_guess guess_of(const submap_loop *loop)
{
    return (loop_guess){loop->edge.from, loop->edge.motion, loop->inliers};
}

/* Whether the source fits as well somewhere else that the graph allows. Loops to two groups of
 * drives cannot contradict each other. */
static lr_status find_rival(const loop_query *query, const submap_loop *loop, bool *found)
{
    const loop_guess own = guess_of(loop);
    const size_t group = submap_at(query, own.target)->entry.group;
    *found = false;
    int attempts = 0;
    for (size_t i = 0; i < query->matches.count && !*found; i++) {
        loop_guess rival = match_guess(query, i);
        if (rival.inliers <
            fmax(MAPPER_TUNING.min_inliers, MAPPER_TUNING.rival_share * own.inliers))
            break;
        if (!may_be_target(query, rival.target) ||
            submap_at(query, rival.target)->entry.group != group ||
            is_tied(query, rival.target) != is_tied(query, own.target) ||
            !is_within_gate(query, &rival) || agree(query, &rival, &own, (marginal_bound){0}))
            continue;
        if (attempts++ == MAPPER_TUNING.max_attempts)
            break;
        submap_loop other;
        TRY(register_submaps(query, &rival, &other, found));
        if (*found) {
            rival = guess_of(&other);
            *found = !agree(query, &rival, &own, (marginal_bound){0});
        }
    }
    return LR_OK;
}

static lr_status verify(const loop_query *query, const loop_guess *guess, submap_loop *loop,
                        bool *verified)
{
    TRY(register_submaps(query, guess, loop, verified));
    if (!*verified)
        return LR_OK;
    const loop_guess found = guess_of(loop);
    bool is_ambiguous = !is_within_gate(query, &found);
    if (!is_ambiguous)
        TRY(find_rival(query, loop, &is_ambiguous));
    *verified = !is_ambiguous;
    return LR_OK;
}

/* The nearest target by the graph, if the graph is sure enough for ICP or nothing else is known.
 * Otherwise the best that place recognition finds within the gate. */
static int list_tied_guesses(const loop_query *query, loop_guess guesses[2])
{
    loop_guess nearest = {0};
    double least = MAPPER_TUNING.max_loop_distance;
    for (size_t target = 0; target < query->source; target++) {
        if (!may_be_target(query, target) || !is_tied(query, target))
            continue;
        const loop_guess guess = graph_guess(query, target);
        if (distance_of(query, &guess) < least) {
            least = distance_of(query, &guess);
            nearest = guess;
        }
    }
    int count = 0;
    if (least < MAPPER_TUNING.max_loop_distance)
        guesses[count++] = nearest;
    for (size_t i = 0; i < query->matches.count; i++) {
        const loop_guess guess = match_guess(query, i);
        if (guess.inliers < MAPPER_TUNING.min_inliers || !may_be_target(query, guess.target) ||
            !is_tied(query, guess.target) || !is_within_gate(query, &guess) ||
            distance_of(query, &guess) > MAPPER_TUNING.max_loop_distance)
            continue;
        guesses[count++] = guess;
        if (count == 2 && sqrt(bound_of_target(query, nearest.target).translation) >
                              MAPPER_TUNING.guess_reach * query->voxel) {
            guesses[0] = guess;
            guesses[1] = nearest;
        }
        break;
    }
    return count;
}

/* A loop that the poses satisfy already needs no solving, so a known street costs the same in a
 * large map as in a small one. */
static lr_status add_tied_loop(lr_mapper *self, const graph_edge *loop, bool *accepted)
{
    pose_graph *graph = &self->map.graph;
    if (!pose_graph_is_inlier(graph, loop))
        return pose_graph_try_loops(graph, loop, 1, &self->odometry->workers, accepted);
    TRY(pose_graph_reserve(graph, 0, 1));
    pose_graph_add_edge(graph, loop);
    *accepted = true;
    return LR_OK;
}

static bool has_loop(const loop_query *query)
{
    const pose_graph *graph = &query->mapper->map.graph;
    for (size_t i = graph->edge_count; i-- > 0;)
        if (edge_is_loop(&graph->edges.at[i]) && graph->edges.at[i].to == query->source &&
            graph->edges.at[i].from < query->submap->loaded_at)
            return true;
    return false;
}

static lr_status close_tied_loop(const loop_query *query)
{
    loop_guess guesses[2];
    const int count = list_tied_guesses(query, guesses);
    bool closed = has_loop(query);
    for (int i = 0; i < count && !closed; i++) {
        submap_loop loop;
        TRY(verify(query, &guesses[i], &loop, &closed));
        if (closed)
            TRY(add_tied_loop(query->mapper, &loop.edge, &closed));
    }
    return LR_OK;
}

/* The source looks like a place where the odometry says that it is not. */
static bool is_repeated(const loop_query *query)
{
    for (size_t i = 0; i < query->matches.count; i++) {
        const loop_guess guess = match_guess(query, i);
        if (guess.inliers >= MAPPER_TUNING.sure_inliers && !is_within_gate(query, &guess))
            return true;
    }
    return false;
}

static lr_status confirm_or_keep(const loop_query *query, const submap_loop *loop)
{
    loop_search *loops = &query->mapper->loops;
    const graph_edge *earlier = &loops->pending.edge;
    bool joined = false;
    if (loops->has_pending && earlier->to != query->source && is_tied(query, earlier->to) &&
        submap_at(query, earlier->from)->entry.group ==
            submap_at(query, loop->edge.from)->entry.group) {
        /* The graph itself would take any two loops to parts that a restart separates. */
        const loop_guess step = graph_guess(query, earlier->to), own = guess_of(loop);
        const loop_guess implied = {earlier->from, rigid_compose(&earlier->motion, &step.pose), 0};
        if (agree(query, &implied, &own, bound_of_target(query, earlier->to)))
            TRY(parts_join(query->mapper, (graph_edge[]){loop->edge, *earlier}, 2, &joined));
    }
    loops->has_pending = !joined;
    loops->pending = *loop;
    return LR_OK;
}

static lr_status close_untied_loop(const loop_query *query)
{
    loop_search *loops = &query->mapper->loops;
    if (is_repeated(query)) {
        loops->has_pending = false;
        return LR_OK;
    }
    int attempts = 0;
    for (size_t i = 0; i < query->matches.count && attempts < MAPPER_TUNING.max_attempts; i++) {
        const loop_guess guess = match_guess(query, i);
        if (guess.inliers < MAPPER_TUNING.min_inliers || !may_be_target(query, guess.target) ||
            is_tied(query, guess.target))
            continue;
        attempts++;
        submap_loop loop;
        bool verified;
        TRY(verify(query, &guess, &loop, &verified));
        if (verified)
            return confirm_or_keep(query, &loop);
    }
    return LR_OK;
}

static lr_status search(lr_mapper *self, size_t source, bool *is_revisit)
{
    loop_search *loops = &self->loops;
    mapped_submap *submap = &self->map.submaps.at[source];
    *is_revisit = false;
    if (submap->entry.points == 0 || (submap->loaded_at == 0 && submap->entry.place.count > 0))
        return LR_OK;
    loop_query query = {self, source, submap, .voxel = submap->entry.voxel_size};
    const size_t places = self->settings.close_loops ? source : 0;
    TRY(place_recognize(&loops->places, places, &loops->recognition, submap->cloud,
                        &query.matches));
    submap->entry.place = query.matches.descriptor;
    if (places == 0)
        return LR_OK;
    TRY(dijkstra_projection(&loops->bounds, &self->map.graph, source));
    TRY(close_tied_loop(&query));
    TRY(close_untied_loop(&query));
    *is_revisit = has_loop(&query);
    return LR_OK;
}

lr_status loops_catch_up(lr_mapper *self)
{
    place_index *places = &self->loops.places;
    const size_t finished = mapper_submap_count(self) - (self->builder.state == DRIVE_GROWING);
    for (const size_t first = places->count; places->count < finished;) {
        TRY(pool_report(&self->odometry->workers, "closing loops",
                        (double)(places->count - first) / (double)(finished - first)));
        TRY(place_index_reserve(places, 1));
        mapped_submap *submap = &self->map.submaps.at[places->count];
        bool is_revisit, is_redundant = false;
        TRY(search(self, places->count, &is_revisit));
        if (is_revisit && !self->settings.keep_revisits)
            TRY(submap_is_redundant(self, places->count, &is_redundant));
        if (is_redundant) {
            lr_cloud_destroy(submap->cloud);
            submap->cloud = NULL;
            submap->entry.points = 0;
            submap->entry.place.count = 0;
        }
        TRY(place_index_add(places, &submap->entry.place));
    }
    return LR_OK;
}

lr_status loops_conclude(lr_mapper *self)
{
    loop_search *loops = &self->loops;
    TRY(loops_catch_up(self));
    bool is_revisit, joined;
    if (self->builder.state == DRIVE_GROWING)
        TRY(search(self, mapper_submap_count(self) - 1, &is_revisit));
    if (!loops->has_pending || loops->pending.inliers < MAPPER_TUNING.sure_inliers ||
        loops->pending.confidence < MAPPER_TUNING.sure_confidence)
        return LR_OK;
    TRY(parts_join(self, &loops->pending.edge, 1, &joined));
    loops->has_pending = false;
    return LR_OK;
}

void loop_search_release(loop_search *loops)
{
    engine_destroy(loops->registration);
    prepared_scan_release(&loops->source);
    prepared_scan_release(&loops->target);
    place_index_release(&loops->places);
    place_work_release(&loops->recognition);
    marginal_bounds_release(&loops->bounds);
    RELEASE(loops->parts);
    RELEASE(loops->before_join);
    voxel_map_release(&loops->coverage);
    RELEASE(loops->covered);
}
