/* Loop closure. Candidates come from the graph's poses and from place recognition, and each is
 * registered. The verdict cannot see that a scene repeats, so a loop must also lie within the
 * odometry's uncertainty, and have no rival there. Where nothing bounds that uncertainty, as
 * between drives, a second loop must agree with it. */
#include "mapping/loop_query.h"
#include "mapping/tuning.h"

/* Between the middles of the two paths, in voxels. */
static double distance_of(const loop_query *query, const loop_guess *guess)
{
    return vec3_norm(vec3_sub(rigid_apply(&guess->pose, query->submap->entry.middle),
                              queried_submap(query, guess->target)->entry.middle)) /
           query->voxel;
}

/* Of the source's position as seen from the target, in voxels. */
static double deviation_of(const loop_query *query, size_t target)
{
    return sqrt(loop_uncertainty(query, target).translation) / query->voxel;
}

/* The nearest target by the graph, if the graph is sure enough for ICP or nothing else is known.
 * Otherwise the best that place recognition finds within the gate. */
static int list_tied_guesses(const loop_query *query, loop_guess guesses[2])
{
    loop_guess nearest = {0};
    double least = MAPPER_TUNING.max_loop_distance;
    for (size_t target = 0; target < query->source; target++) {
        if (!loop_may_target(query, target) || !loop_is_tied(query, target))
            continue;
        const loop_guess guess = guess_by_graph(query, target);
        if (distance_of(query, &guess) < least) {
            least = distance_of(query, &guess);
            nearest = guess;
        }
    }
    int count = 0;
    if (least < MAPPER_TUNING.max_loop_distance)
        guesses[count++] = nearest;
    for (size_t i = 0; i < query->matches.count; i++) {
        const loop_guess guess = guess_by_match(query, i);
        if (!loop_may_target(query, guess.target) || !loop_is_tied(query, guess.target) ||
            !loop_is_within_gate(query, &guess) ||
            distance_of(query, &guess) > MAPPER_TUNING.max_loop_distance)
            continue;
        guesses[count++] = guess;
        if (count == 2 && deviation_of(query, nearest.target) > MAPPER_TUNING.guess_reach) {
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
        loop_outcome outcome;
        TRY(loop_verify(query, &guesses[i], &loop, &outcome));
        if (outcome == LOOP_AMBIGUOUS)
            break;
        if (outcome == LOOP_VERIFIED)
            TRY(add_tied_loop(query->mapper, &loop.edge, &closed));
    }
    return LR_OK;
}

/* The source looks like a place where the odometry says that it is not. */
static bool is_repeated(const loop_query *query)
{
    for (size_t i = 0; i < query->matches.count; i++) {
        const loop_guess guess = guess_by_match(query, i);
        if (guess_is_beyond_chance(query, &guess) && !loop_is_within_gate(query, &guess))
            return true;
    }
    return false;
}

static lr_status confirm_or_keep(const loop_query *query, const submap_loop *loop)
{
    loop_search *loops = &query->mapper->loops;
    const graph_edge *earlier = &loops->pending.edge;
    bool joined = false;
    if (loops->has_pending && earlier->to != query->source && loop_is_tied(query, earlier->to) &&
        queried_submap(query, earlier->from)->entry.group ==
            queried_submap(query, loop->edge.from)->entry.group) {
        /* The graph itself would take any two loops to parts that a restart separates. */
        const loop_guess step = guess_by_graph(query, earlier->to), own = guess_by_loop(loop);
        const loop_guess implied = {earlier->from, rigid_compose(&earlier->motion, &step.pose), 0};
        if (guesses_agree(query, &implied, &own, loop_uncertainty(query, earlier->to)))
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
        const loop_guess guess = guess_by_match(query, i);
        if (!guess_is_promising(query, &guess) || !loop_may_target(query, guess.target) ||
            loop_is_tied(query, guess.target))
            continue;
        attempts++;
        submap_loop loop;
        loop_outcome outcome;
        TRY(loop_verify(query, &guess, &loop, &outcome));
        if (outcome == LOOP_VERIFIED)
            return confirm_or_keep(query, &loop);
        if (outcome == LOOP_AMBIGUOUS) {
            loops->has_pending = false;
            break;
        }
    }
    return LR_OK;
}

/* Where the graph is sure of all that may be near, place recognition has nothing to add. */
static bool needs_recognition(const loop_query *query)
{
    for (size_t target = 0; target < query->source; target++) {
        if (!loop_may_target(query, target))
            continue;
        const double deviation = deviation_of(query, target);
        const loop_guess guess = guess_by_graph(query, target);
        if (!loop_is_tied(query, target) ||
            (deviation > MAPPER_TUNING.guess_reach &&
             distance_of(query, &guess) <
                 MAPPER_TUNING.max_loop_distance + MAPPER_TUNING.gate_deviations * deviation))
            return true;
    }
    return false;
}

static lr_status search(lr_mapper *self, size_t source, bool *is_revisit)
{
    loop_search *loops = &self->loops;
    mapped_submap *submap = &self->map.submaps.at[source];
    *is_revisit = false;
    if (submap->entry.points == 0 || (submap->loaded_at == 0 && submap->entry.place.count > 0))
        return LR_OK;
    loop_query query = {self, source, submap, .voxel = submap->entry.voxel_size};
    TRY(dijkstra_projection(&loops->bounds, &self->map.graph, source));
    const size_t places = self->settings.close_loops && needs_recognition(&query) ? source : 0;
    TRY(place_recognize(&loops->places, places, &loops->recognition, submap->cloud,
                        &query.matches));
    submap->entry.place = query.matches.descriptor;
    if (!self->settings.close_loops)
        return LR_OK;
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
    if (!loops->has_pending || !loops->pending.is_sure)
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
