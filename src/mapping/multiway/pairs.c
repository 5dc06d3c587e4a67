/* Pairwise registrations, as edges of the pose graph. */
#include "graph/information.h"
#include "mapping/multiway/multiway.h"
#include "mapping/multiway/tuning.h"

#include <stdlib.h>

static int by_falling_rank(const void *first, const void *second)
{
    const multiway_candidate *x = first, *y = second;
    if (x->rank != y->rank)
        return x->rank > y->rank ? -1 : 1;
    return x->a != y->a ? x->a - y->a : x->b - y->b;
}

void multiway_sort_candidates(multiway_candidate *candidates, size_t count)
{
    qsort(candidates, count, sizeof *candidates, by_falling_rank);
}

lr_status multiway_report(lr_multiway *self, const char *stage, double done)
{
    self->stage = stage;
    self->done = done;
    return pool_report(&self->workers, stage, done);
}

double multiway_resolution(const lr_multiway *self, size_t a, size_t b)
{
    const scan_geometry *x = &self->scans.at[a].geometry, *y = &self->scans.at[b].geometry;
    return fmax(fmin(x->feature_scale, y->feature_scale), fmax(x->spacing, y->spacing));
}

static const extent *extent_of(const lr_multiway *self, size_t scan)
{
    return &self->scans.at[scan].geometry.size;
}

/* The lever by which a turn between the two scans moves the points that they share. */
static double lever_of(const lr_multiway *self, const graph_edge *edge)
{
    return fmin(extent_of(self, edge->from)->radius, extent_of(self, edge->to)->radius);
}

rigid multiway_predict(const lr_multiway *self, size_t target, size_t source)
{
    const rigid back = rigid_inverse(&self->graph.poses.at[target]);
    return rigid_compose(&back, &self->graph.poses.at[source]);
}

rigid multiway_uncentre(const lr_multiway *self, size_t target, size_t source, const rigid *pose)
{
    const vec3 origin = rigid_apply(pose, vec3_scale(extent_of(self, source)->centre, -1));
    return (rigid){pose->rotation, vec3_add(origin, extent_of(self, target)->centre)};
}

bool multiway_agrees(const lr_multiway *self, const graph_edge *edge, const rigid *motion)
{
    const rigid predicted = multiway_predict(self, edge->from, edge->to),
                back = rigid_inverse(motion), error = rigid_compose(&back, &predicted);
    const double turn = vec3_norm(so3_log(&error.rotation));
    return hypot(vec3_norm(error.translation), turn * extent_of(self, edge->to)->radius) <
           MULTIWAY_TUNING.same_pose_distance * multiway_resolution(self, edge->from, edge->to);
}

bool multiway_applies(const lr_multiway *self, const multiway_pair *pair)
{
    const graph_edge *edge = &pair->edge;
    return multiway_are_joined(self, edge->from, edge->to) &&
           (!pair->is_check || multiway_agrees(self, edge, &pair->guess) ||
            (pair->is_likely && multiway_agrees(self, edge, &edge->motion)));
}

/* A registration's covariance knows only of noise. Scans are also bent a little, by their sensor's
 * calibration or by drift, so that no rigid poses satisfy all pairs that closely. */
static lr_status measure_edge(const lr_multiway *self, lr_registration_result *result,
                              graph_edge *edge)
{
    const vec3 target_centre = extent_of(self, edge->from)->centre;
    rigid pose;
    TRY(rigid_import("T_target_source", result->T_target_source, &pose));
    edge->motion =
        (rigid){pose.rotation,
                vec3_sub(rigid_apply(&pose, extent_of(self, edge->to)->centre), target_centre)};

    const double error =
        MULTIWAY_TUNING.model_error * multiway_resolution(self, edge->from, edge->to);
    for (size_t i = 0; i < 6; i++)
        result->covariance[7 * i] += pow(i < 3 ? error : error / lever_of(self, edge), 2);
    mat6 information;
    TRY(information_import(6, result->covariance, true, &information));
    const vec3 pivot = vec3_of(result->pivot[0], result->pivot[1], result->pivot[2]);
    edge->information = information_move_pivot(6, &information, vec3_sub(pivot, target_centre),
                                               edge->motion.translation);
    return LR_OK;
}

/* The smaller scan is the source. */
static multiway_pair pair_of(const lr_multiway *self, size_t a, size_t b)
{
    const bool a_stays = extent_of(self, a)->radius >= extent_of(self, b)->radius;
    return (multiway_pair){.edge = {.from = a_stays ? a : b,
                                    .to = a_stays ? b : a,
                                    .motion = rigid_identity(),
                                    .kind = EDGE_DOUBTFUL,
                                    .decoupled = true}};
}

static lr_status register_pair(lr_multiway *self, multiway_pair pair, int32_t *index)
{
    const size_t target = pair.edge.from, source = pair.edge.to;
    if (self->target != &self->scans.at[target]) {
        self->target = NULL;
        TRY(engine_set_target(self->engine, &self->scans.at[target]));
        self->target = &self->scans.at[target];
    }
    const rigid guess = multiway_uncentre(self, target, source, &pair.guess);
    lr_registration_result result = {0};
    TRY(engine_align(self->engine, &self->scans.at[source], pair.is_check ? &guess : NULL, INFINITY,
                     &result));
    pair.is_likely = result.trusted;
    pair.is_trusted = pair.is_likely && result.confidence >= self->settings.min_confidence;
    const double most = MULTIWAY_TUNING.max_log_odds;
    pair.log_odds = fmax(-most, fmin(log(result.confidence / (1 - result.confidence)), most));
    if (pair.is_likely)
        TRY(measure_edge(self, &result, &pair.edge));
    if (*index == MULTIWAY_NONE) {
        TRY(GROW(self->pairs, self->pair_count + 1));
        *index = (int32_t)self->pair_count++;
    }
    self->pairs.at[*index] = pair;
    return LR_OK;
}

lr_status multiway_search(lr_multiway *self, size_t a, size_t b)
{
    return register_pair(self, pair_of(self, a, b), &multiway_slot_of(self, a, b)->search);
}

lr_status multiway_check(lr_multiway *self, size_t a, size_t b, double overlap)
{
    multiway_pair pair = pair_of(self, a, b);
    pair.is_check = true;
    pair.guess = multiway_predict(self, pair.edge.from, pair.edge.to);
    pair.overlap = overlap;
    return register_pair(self, pair, &multiway_slot_of(self, a, b)->check);
}
