/* Outlier rejection by maximal cliques of length-consistent matches (as in TEASER, Yang et al.
 * 2021), for when nearly all matches are wrong. Each clique gives a pose. */
#ifndef REGISTER_GLOBAL_CONSENSUS_H
#define REGISTER_GLOBAL_CONSENSUS_H

#include "register/global/candidates.h"
#include "register/global/cliques.h"

enum { MAX_CLIQUE_SEEDS = 384 };

typedef struct clique_pose {
    rigid pose;
    vec3 centre; /* of its clique, in the source */
    int inliers;
} clique_pose;

typedef struct consensus {
    match_set matches; /* the caller fills these, the surest first */
    graph_row graph[MAX_FEATURE_MATCHES];
    clique_pose clique_poses[MAX_CLIQUE_SEEDS];
} consensus;

/* A right match misses by less than `tolerance`. Poses are the same if they place all points within
 * `characteristic_length` of a clique about that closely. It finds up to `wanted`. */
lr_status consensus_find(consensus *work, double tolerance, double characteristic_length,
                         int wanted, pool *workers, candidates *found);

/* The number of matches that a pose brings within `tolerance`. */
int consensus_inliers(const match_set *matches, const rigid *pose, double tolerance,
                      simd_level simd);

#endif
