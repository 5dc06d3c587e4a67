/* The spanning forest of trusted pairs, by Kruskal's algorithm: a pair is searched only when its
 * turn comes, and only if its scans are still apart. So most searches place a scan. */
#include "mapping/multiway/multiway.h"
#include "mapping/multiway/tuning.h"

/* A scan of another scale than most has no keypoints to compare. Its like are tried first. */
static float rank_of(const lr_multiway *self, size_t a, size_t b)
{
    const double ratio = multiway_resolution(self, a, a) / multiway_resolution(self, b, b);
    return self->similarity.at[a * self->count + b] -
           (float)(MULTIWAY_TUNING.scale_penalty * fabs(log(ratio)));
}

static lr_status order_by_similarity(lr_multiway *self)
{
    TRY(multiway_report(self, "comparing scans", 0));
    TRY(RESERVE(self->similarity, self->count * self->count));
    TRY(engine_compare_scans(self->engine, self->scans.at, self->count, self->similarity.at));
    multiway_candidate *next = self->by_similarity.at;
    for (size_t b = 0; b < self->count; b++)
        for (size_t a = 0; a < b; a++)
            *next++ = (multiway_candidate){rank_of(self, a, b), (uint16_t)a, (uint16_t)b};
    multiway_sort_candidates(self->by_similarity.at, multiway_candidate_count(self));
    return LR_OK;
}

lr_status multiway_begin(lr_multiway *self)
{
    const size_t candidates = multiway_candidate_count(self);
    self->target = NULL;
    self->pair_count = self->graph.node_count = self->graph.edge_count = 0;
    TRY(RESERVE(self->nodes, self->count));
    TRY(RESERVE(self->slots, candidates));
    TRY(RESERVE(self->by_similarity, candidates));
    TRY(RESERVE(self->by_overlap, candidates));
    TRY(pose_graph_reserve(&self->graph, self->count, 0));
    const rigid identity = rigid_identity();
    for (size_t i = 0; i < self->count; i++) {
        self->nodes.at[i] = (multiway_node){.root = i, .parent = i, .link = MULTIWAY_NONE};
        pose_graph_add_node(&self->graph, &identity);
    }
    for (size_t i = 0; i < candidates; i++)
        self->slots.at[i] = (multiway_slot){MULTIWAY_NONE, MULTIWAY_NONE};
    return order_by_similarity(self);
}

/* Each of a scan's searches is a chance for a false link (Bonferroni's correction). */
double multiway_required_log_odds(const lr_multiway *self)
{
    const double least = self->settings.min_confidence,
                 chances = fmin((double)self->count - 1, self->settings.max_failed_searches);
    return fmin(log(fmax(chances, 1) * least / (1 - least)), MULTIWAY_TUNING.max_log_odds);
}

static bool can_link(const multiway_pair *pair)
{
    return pair->is_trusted && !pair->is_check && !pair->is_cut;
}

static bool is_sure(const lr_multiway *self, const multiway_pair *pair)
{
    return can_link(pair) && pair->log_odds >= multiway_required_log_odds(self);
}

static void count_failure(lr_multiway *self, const multiway_pair *pair)
{
    multiway_node *nodes = self->nodes.at;
    if (pair->is_check || is_sure(self, pair) ||
        multiway_are_joined(self, pair->edge.from, pair->edge.to))
        return;
    nodes[nodes[pair->edge.from].root].failures++;
    nodes[nodes[pair->edge.to].root].failures++;
}

/* Returns the number of groups. */
static size_t count_groups(lr_multiway *self)
{
    multiway_node *nodes = self->nodes.at;
    size_t groups = 0;
    for (size_t i = 0; i < self->count; i++)
        nodes[i].members = nodes[i].failures = 0;
    for (size_t i = 0; i < self->count; i++)
        groups += nodes[nodes[i].root].members++ == 0;
    for (size_t i = 0; i < self->pair_count; i++)
        count_failure(self, &self->pairs.at[i]);
    return groups;
}

/* The smaller group pays, or a scan that belongs nowhere would be tried on all the others. */
static bool may_search(const lr_multiway *self, size_t a, size_t b)
{
    const multiway_node *nodes = self->nodes.at, *x = &nodes[nodes[a].root],
                        *y = &nodes[nodes[b].root];
    const bool x_pays =
        x->members != y->members ? x->members < y->members : x->failures < y->failures;
    const multiway_node *payer = x_pays ? x : y;
    return (double)payer->failures <
           self->settings.max_failed_searches * sqrt((double)payer->members);
}

/* Moves the source's group into the target's world, and hangs it from the target by the source. */
static void join(lr_multiway *self, int32_t link)
{
    multiway_node *nodes = self->nodes.at;
    rigid *poses = self->graph.poses.at;
    const graph_edge *edge = &self->pairs.at[link].edge;
    const rigid place = rigid_compose(&poses[edge->from], &edge->motion),
                back = rigid_inverse(&poses[edge->to]), move = rigid_compose(&place, &back);
    const size_t old_root = nodes[edge->to].root;
    for (size_t i = 0; i < self->count; i++) {
        if (nodes[i].root != old_root)
            continue;
        nodes[i].root = nodes[edge->from].root;
        poses[i] = rigid_compose(&move, &poses[i]);
        rigid_orthonormalize(&poses[i]);
    }
    for (size_t scan = edge->to, parent = edge->from; link != MULTIWAY_NONE;) {
        const multiway_node before = nodes[scan];
        nodes[scan].parent = parent;
        nodes[scan].link = link;
        nodes[scan].second_opinions = 0;
        parent = scan;
        scan = before.parent;
        link = before.link;
    }
}

/* A group that has grown may search again, so each join starts over with the most similar pair. */
static lr_status join_next(lr_multiway *self, size_t groups, bool *has_joined)
{
    const double done = (double)(self->count - groups) / (double)self->count;
    *has_joined = false;
    for (size_t i = 0; i < multiway_candidate_count(self) && !*has_joined; i++) {
        const size_t a = self->by_similarity.at[i].a, b = self->by_similarity.at[i].b;
        if (multiway_are_joined(self, a, b))
            continue;
        const multiway_slot *slot = multiway_slot_of(self, a, b);
        if (slot->search == MULTIWAY_NONE && may_search(self, a, b)) {
            TRY(multiway_report(self, "placing scans", done));
            TRY(multiway_search(self, a, b));
            count_failure(self, &self->pairs.at[slot->search]);
        }
        *has_joined = slot->search != MULTIWAY_NONE && is_sure(self, &self->pairs.at[slot->search]);
        if (*has_joined)
            join(self, slot->search);
    }
    return LR_OK;
}

lr_status multiway_grow(lr_multiway *self)
{
    for (bool has_joined = true; has_joined;)
        TRY(join_next(self, count_groups(self), &has_joined));
    return LR_OK;
}

bool multiway_join_on_trial(lr_multiway *self)
{
    const multiway_pair *best = NULL, *const pairs = self->pairs.at;
    for (const multiway_pair *each = pairs; each < pairs + self->pair_count; each++)
        if (can_link(each) && !multiway_are_joined(self, each->edge.from, each->edge.to) &&
            (!best || each->log_odds > best->log_odds))
            best = each;
    if (best)
        join(self, (int32_t)(best - pairs));
    return best != NULL;
}

bool multiway_is_below(const lr_multiway *self, size_t scan, size_t top)
{
    while (scan != top && self->nodes.at[scan].parent != scan)
        scan = self->nodes.at[scan].parent;
    return scan == top;
}

void multiway_cut(lr_multiway *self, size_t scan)
{
    multiway_node *nodes = self->nodes.at;
    self->pairs.at[nodes[scan].link].is_cut = true;
    nodes[scan].parent = scan;
    nodes[scan].link = MULTIWAY_NONE;
    for (size_t i = 0; i < self->count; i++)
        if (multiway_is_below(self, i, scan))
            nodes[i].root = scan;
}
