/* Cycle consistency. Each pair closes a cycle with the forest's path between its scans, and votes
 * for or against every link on that path. All the cycles through a false link are broken. */
#include "mapping/multiway/multiway.h"
#include "mapping/multiway/tuning.h"

/* In log odds. A check that fails says the more, the more the scans should have shared. */
static double vote_of(const lr_multiway *self, const multiway_pair *pair)
{
    if (pair->is_cut || !multiway_applies(self, pair))
        return 0;
    const double weight = pair->is_check ? MULTIWAY_TUNING.check_weight : 1;
    if (pair->is_likely)
        return (multiway_agrees(self, &pair->edge, &pair->edge.motion) ? weight : -weight) *
               pair->log_odds;
    return pair->is_check ? fmin(pair->log_odds, 0) * pair->overlap : 0;
}

/* Takes one step on the path between two scans, and gives the scan whose link that is. */
static multiway_node *climb(multiway_node *nodes, size_t *a, size_t *b)
{
    size_t *lower = nodes[*a].depth > nodes[*b].depth ? a : b;
    multiway_node *left = &nodes[*lower];
    *lower = left->parent;
    return left;
}

/* A cycle that closes confirms each of its links. One false link is enough to break it, and so is
 * the drift along many true ones, so its links share the blame. */
static void cast_vote(multiway_node *nodes, const graph_edge *edge, double vote)
{
    double links = 0;
    for (size_t a = edge->from, b = edge->to; a != b; links++)
        climb(nodes, &a, &b)->supporters += vote > 0;
    const double share = vote > 0 ? 1 : fmin(MULTIWAY_TUNING.blamed_links / links, 1);
    for (size_t a = edge->from, b = edge->to; a != b;)
        climb(nodes, &a, &b)->evidence += share * vote;
}

static void count_votes(lr_multiway *self)
{
    multiway_node *nodes = self->nodes.at;
    for (size_t i = 0; i < self->count; i++) {
        nodes[i].evidence = 0;
        nodes[i].depth = nodes[i].supporters = 0;
        for (size_t above = i; nodes[above].parent != above; above = nodes[above].parent)
            nodes[i].depth++;
    }
    for (size_t i = 0; i < self->pair_count; i++) {
        const double vote = vote_of(self, &self->pairs.at[i]);
        if (vote != 0)
            cast_vote(nodes, &self->pairs.at[i].edge, vote);
    }
}

/* The scan whose link has the least evidence, unless that is enough. */
static bool find_false_link(const lr_multiway *self, size_t *worst)
{
    double lowest = INFINITY;
    for (size_t i = 0; i < self->count; i++) {
        const multiway_node *node = &self->nodes.at[i];
        if (node->link != MULTIWAY_NONE && node->evidence < lowest) {
            lowest = node->evidence;
            *worst = i;
        }
    }
    return lowest < multiway_required_log_odds(self);
}

/* A false link that puts its scans where they overlap no others meets no contradiction. So across
 * a link that nothing confirms, the next most similar pairs are searched too. */
static lr_status seek_second_opinions(lr_multiway *self, size_t top)
{
    multiway_node *node = &self->nodes.at[top];
    for (size_t i = 0;
         i < multiway_candidate_count(self) && node->link != MULTIWAY_NONE &&
         node->supporters <= 1 && node->second_opinions < MULTIWAY_TUNING.second_opinions;
         i++) {
        const size_t a = self->by_similarity.at[i].a, b = self->by_similarity.at[i].b;
        if (!multiway_are_joined(self, a, b) ||
            multiway_slot_of(self, a, b)->search != MULTIWAY_NONE ||
            multiway_is_below(self, a, top) == multiway_is_below(self, b, top))
            continue;
        TRY(multiway_report(self, "confirming links", (double)top / (double)self->count));
        TRY(multiway_search(self, a, b));
        node->second_opinions++;
        count_votes(self);
    }
    return LR_OK;
}

lr_status multiway_cut_false_link(lr_multiway *self, bool *has_cut)
{
    size_t worst = 0;
    count_votes(self);
    for (size_t i = 0; i < self->count && !find_false_link(self, &worst); i++)
        TRY(seek_second_opinions(self, i));
    *has_cut = find_false_link(self, &worst);
    if (*has_cut)
        multiway_cut(self, worst);
    return LR_OK;
}
