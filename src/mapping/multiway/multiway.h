/* Multiway registration of unordered scans. Trusted pairs, the most similar first, grow a spanning
 * forest, as in Huber and Hebert 2003. The overlaps that it predicts are registered too, a pose
 * graph fits the poses to all pairs, and a link that they contradict is cut. */
#ifndef MAPPING_MULTIWAY_MULTIWAY_H
#define MAPPING_MULTIWAY_MULTIWAY_H

#include "graph/pose_graph.h"
#include "register/engine.h"

enum { MAX_MULTIWAY_SCANS = 4096, MULTIWAY_NONE = -1 };

/* A pair's registration: a "search" with no guess, or a "check" from a predicted pose.
 *
 * Poses here and in the graph are of frames at the scans' centres. A scan's own origin may lie
 * kilometres from its points, and would make the graph ill-conditioned. */
typedef struct multiway_pair {
    graph_edge edge; /* from the target to the source; no information unless likely */
    double log_odds; /* of its confidence */
    bool is_likely;  /* more than not, and neither ambiguous nor degenerate */
    bool is_trusted; /* and as confident as the settings ask */
    bool is_check;
    bool is_cut;    /* a search that was a link, and may be none again */
    rigid guess;    /* a check's */
    double overlap; /* likewise, as predicted */
} multiway_pair;

/* The registrations of two scans, as indices among the pairs, or MULTIWAY_NONE. */
typedef struct multiway_slot {
    int32_t search, check;
} multiway_slot;

/* Two scans that might be registered. Higher ranks go first. */
typedef struct multiway_candidate {
    float rank;
    uint16_t a, b;
} multiway_candidate;

/* A scan's place in the spanning forest. A "link" is the search that ties it to its parent. */
typedef struct multiway_node {
    size_t root, parent; /* a root is its own parent */
    int32_t link;
    size_t members, failures; /* at a root: its group's scans, and failed searches that leave it */
    size_t depth, checks, second_opinions;
    double evidence;   /* for its link, in log odds */
    size_t supporters; /* of its link, the link included */
    lr_multiway_scan placed;
} multiway_node;

struct lr_multiway {
    lr_multiway_params settings;
    pool workers;
    engine *engine;
    lr_progress progress; /* the caller's, who hears of our stages and not of the engine's */
    const char *stage;
    double done;

    size_t count;
    ARRAY(prepared_scan) scans;
    bool is_solved;

    const prepared_scan *target; /* the engine's */
    ARRAY(multiway_node) nodes;
    pose_graph graph; /* each group has a world of its own */
    size_t pair_count;
    ARRAY(multiway_pair) pairs;
    ARRAY(multiway_slot) slots;
    ARRAY(float) similarity;
    ARRAY(multiway_candidate) by_similarity, by_overlap; /* each of all pairs of scans */
};

/* ---- pairs.c ---- */

static inline size_t multiway_candidate_count(const lr_multiway *self)
{
    return self->count * (self->count - 1) / 2;
}

static inline multiway_slot *multiway_slot_of(const lr_multiway *self, size_t a, size_t b)
{
    return &self->slots.at[MAX(a, b) * (MAX(a, b) - 1) / 2 + MIN(a, b)];
}

static inline bool multiway_are_joined(const lr_multiway *self, size_t a, size_t b)
{
    return self->nodes.at[a].root == self->nodes.at[b].root;
}

void multiway_sort_candidates(multiway_candidate *candidates, size_t count);

lr_status multiway_report(lr_multiway *self, const char *stage, double done);

/* The length in which distances between two scans are judged. */
double multiway_resolution(const lr_multiway *self, size_t a, size_t b);

/* T_target_source as the graph has it; and such a pose between the scans' own frames. */
rigid multiway_predict(const lr_multiway *self, size_t target, size_t source);
rigid multiway_uncentre(const lr_multiway *self, size_t target, size_t source, const rigid *pose);

/* Whether the graph has the edge's two scans about where `motion` has them. */
bool multiway_agrees(const lr_multiway *self, const graph_edge *edge, const rigid *motion);

/* Whether a pair says something of the present poses. A check says nothing of poses that are
 * neither where it began nor where it ended. */
bool multiway_applies(const lr_multiway *self, const multiway_pair *pair);

/* Register two scans, and keep the pair in their slot. */
lr_status multiway_search(lr_multiway *self, size_t a, size_t b);
lr_status multiway_check(lr_multiway *self, size_t a, size_t b, double overlap);

/* ---- spanning_forest.c ---- */

/* Forgets all pairs, makes each scan a group, and orders the candidates by similarity. */
lr_status multiway_begin(lr_multiway *self);

/* The evidence that a link needs, in log odds. */
double multiway_required_log_odds(const lr_multiway *self);

/* Joins groups by searches that are evidence enough, until none has a search left to try. */
lr_status multiway_grow(lr_multiway *self);

/* Joins two groups by the likeliest of the other trusted searches, for other pairs to confirm.
 * False if there is none. */
bool multiway_join_on_trial(lr_multiway *self);

/* Whether `scan` is `top` or one of its descendants. */
bool multiway_is_below(const lr_multiway *self, size_t scan, size_t top);

/* Cuts the link of a scan to its parent, for good. */
void multiway_cut(lr_multiway *self, size_t scan);

/* ---- refine.c ---- */

/* Checks the overlaps that the poses predict, and fits the poses to all pairs. */
lr_status multiway_refine(lr_multiway *self);

/* ---- consistency.c ---- */

/* Cuts the link with the least evidence, unless that is enough. */
lr_status multiway_cut_false_link(lr_multiway *self, bool *has_cut);

/* ---- handle.c ---- */

/* All that follows multiway_begin. */
lr_status multiway_place_scans(lr_multiway *self, lr_multiway_result *result);

#endif
