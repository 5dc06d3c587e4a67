/* The poses that many matches agree on, when nearly all matches are wrong. */
#ifndef REGISTER_GLOBAL_CONSENSUS_H
#define REGISTER_GLOBAL_CONSENSUS_H

#include "register/global/candidates.h"
#include "register/global/cliques.h"

enum { MAX_SEEDS = 384 };

typedef struct hypothesis {
    rigid pose;
    vec3 centre; /* of its clique, in the source */
    int inliers;
} hypothesis;

typedef struct consensus {
    match_set matches; /* the caller fills these, the surest first */
    graph_row graph[MAX_PAIRINGS];
    hypothesis hypotheses[MAX_SEEDS];
} consensus;

/* A right match misses by less than `tolerance`. Poses are the same if they place all points within
 * `lever` of a clique about that closely. */
lr_status consensus_find(consensus *work, double tolerance, double lever, pool *workers,
                         candidates *found);

#endif
