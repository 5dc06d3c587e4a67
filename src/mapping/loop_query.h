/* Guesses of where a submap lies among the earlier ones, and the checks that make one a loop. */
#ifndef MAPPING_LOOP_QUERY_H
#define MAPPING_LOOP_QUERY_H

#include "mapping/mapper.h"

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

static inline const mapped_submap *queried_submap(const loop_query *query, size_t number)
{
    return &query->mapper->map.submaps.at[number];
}

loop_guess guess_by_graph(const loop_query *query, size_t target);
loop_guess guess_by_match(const loop_query *query, size_t rank);

/* Worth a registration, and more than chance gives, by the keypoints that it brings together. */
bool guess_is_promising(const loop_query *query, const loop_guess *guess);
bool guess_is_beyond_chance(const loop_query *query, const loop_guess *guess);

/* Whether two guesses put the source at the same place, give or take the given deviations. */
bool guesses_agree(const loop_query *query, const loop_guess *a, const loop_guess *b,
                   marginal_bound variance);

marginal_bound loop_uncertainty(const loop_query *query, size_t target);

/* The odometry and the loops so far say roughly where the target is. */
bool loop_is_tied(const loop_query *query, size_t target);

bool loop_is_within_gate(const loop_query *query, const loop_guess *guess);

/* The odometry has matched the source to the submaps just before it already. */
bool loop_may_target(const loop_query *query, size_t target);

loop_guess guess_by_loop(const submap_loop *loop);

typedef enum loop_outcome { LOOP_UNFIT, LOOP_AMBIGUOUS, LOOP_VERIFIED } loop_outcome;

/* Registers from the guess. The result must be trusted, within the gate, and without a rival. */
lr_status loop_verify(const loop_query *query, const loop_guess *guess, submap_loop *loop,
                      loop_outcome *outcome);

#endif
