/* Global refinement (Lu and Milios 1997): the pairs that the poses predict to overlap are
 * registered from there, and the pose graph spreads their disagreement. */
#include "mapping/multiway/multiway.h"
#include "mapping/multiway/tuning.h"

static double overlap_on(const lr_multiway *self, size_t target, size_t source)
{
    const rigid centred = multiway_predict(self, target, source),
                pose = multiway_uncentre(self, target, source, &centred);
    return engine_predict_overlap(&self->scans.at[source], &self->scans.at[target], &pose,
                                  MULTIWAY_TUNING.overlap_distance *
                                      multiway_resolution(self, target, source),
                                  self->workers.simd);
}

static void overlap_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const lr_multiway *self = context;
    for (multiway_candidate *each = self->by_overlap.at + begin; each < self->by_overlap.at + end;
         each++)
        each->rank =
            (float)fmax(overlap_on(self, each->a, each->b), overlap_on(self, each->b, each->a));
}

static lr_status order_by_overlap(lr_multiway *self, size_t *count)
{
    enum { PAIRS_A_TASK = 16 };
    *count = 0;
    for (size_t b = 0; b < self->count; b++)
        for (size_t a = 0; a < b; a++)
            if (multiway_are_joined(self, a, b))
                self->by_overlap.at[(*count)++] = (multiway_candidate){0, (uint16_t)a, (uint16_t)b};
    TRY(pool_run(&self->workers, "overlaps", *count, PAIRS_A_TASK, overlap_task, self));
    multiway_sort_candidates(self->by_overlap.at, *count);
    while (*count > 0 && self->by_overlap.at[*count - 1].rank < MULTIWAY_TUNING.min_overlap)
        --*count;
    return LR_OK;
}

/* Whether a search has found the pose that the two scans have, or a check has judged it. */
static bool is_registered(const lr_multiway *self, size_t a, size_t b)
{
    const multiway_slot *slot = multiway_slot_of(self, a, b);
    if (slot->check != MULTIWAY_NONE && multiway_applies(self, &self->pairs.at[slot->check]))
        return true;
    const multiway_pair *search =
        slot->search == MULTIWAY_NONE ? NULL : &self->pairs.at[slot->search];
    return search && search->is_likely && multiway_are_joined(self, a, b) &&
           multiway_agrees(self, &search->edge, &search->edge.motion);
}

/* Each scan gets its best few overlaps. Beyond those, a pair is worth its time if it closes a loop
 * that is longer than a triangle. */
static bool is_worth_checking(const lr_multiway *self, size_t a, size_t b)
{
    if (MIN(self->nodes.at[a].checks, self->nodes.at[b].checks) < MULTIWAY_TUNING.neighbors)
        return true;
    for (size_t third = 0; third < self->count; third++)
        if (third != a && third != b && is_registered(self, a, third) &&
            is_registered(self, b, third))
            return false;
    return true;
}

static lr_status check_overlaps(lr_multiway *self, bool *has_checked)
{
    size_t count;
    TRY(multiway_report(self, "checking overlaps", 0));
    TRY(order_by_overlap(self, &count));
    for (size_t i = 0; i < self->count; i++)
        self->nodes.at[i].checks = 0;
    *has_checked = false;
    for (size_t i = 0; i < count; i++) {
        const multiway_candidate each = self->by_overlap.at[i];
        if (!is_registered(self, each.a, each.b)) {
            if (!is_worth_checking(self, each.a, each.b))
                continue;
            TRY(multiway_report(self, "checking overlaps", (double)i / (double)count));
            TRY(multiway_check(self, each.a, each.b, each.rank));
            *has_checked = true;
        }
        self->nodes.at[each.a].checks++;
        self->nodes.at[each.b].checks++;
    }
    return LR_OK;
}

/* The links hold each group together, and the graph's gate judges the other pairs. */
static lr_status optimize_poses(lr_multiway *self)
{
    pose_graph *graph = &self->graph;
    graph->edge_count = 0;
    TRY(pose_graph_reserve(graph, 0, self->pair_count));
    for (size_t i = 0; i < self->pair_count; i++) {
        const multiway_pair *pair = &self->pairs.at[i];
        if (!pair->is_likely || pair->is_cut || !multiway_applies(self, pair))
            continue;
        graph_edge edge = pair->edge;
        if (self->nodes.at[edge.from].link == (int32_t)i ||
            self->nodes.at[edge.to].link == (int32_t)i)
            edge.kind = EDGE_CERTAIN;
        pose_graph_add_edge(graph, &edge);
    }
    return pose_graph_optimize(graph, pose_graph_default_limit(graph), &self->workers);
}

/* A loop that is closed can bring other scans into overlap. */
lr_status multiway_refine(lr_multiway *self)
{
    bool has_checked = true;
    for (int round = 0; round < MULTIWAY_TUNING.refinements && has_checked; round++) {
        TRY(check_overlaps(self, &has_checked));
        TRY(optimize_poses(self));
    }
    return LR_OK;
}
