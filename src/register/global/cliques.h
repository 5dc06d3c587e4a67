/* The kernels of the consensus: a graph of matches that keep their distances, as rows of bits. */
#ifndef REGISTER_GLOBAL_CLIQUES_H
#define REGISTER_GLOBAL_CLIQUES_H

#include "base/cpu.h"

/* The graph's cost is the square of this, however many matches there are to choose from. */
enum { MAX_PAIRINGS = 3072, GRAPH_WORDS = MAX_PAIRINGS / 64, LARGEST_CLIQUE = 32 };

/* Source places and their putative target places, padded with NaN. */
typedef struct match_set {
    size_t count;
    float source[3][MAX_PAIRINGS], target[3][MAX_PAIRINGS];
} match_set;

typedef struct graph_row {
    uint64_t words[GRAPH_WORDS];
} graph_row;

/* Links match `row` to those whose distance from it is the same in both scans, within `tolerance`,
 * and long enough for that to mean something. */
typedef void link_match_kernel(const match_set *matches, size_t row, float tolerance,
                               graph_row *out);
DECLARE_KERNEL(link_match_kernel, link_match)

/* Grows a set of mutually linked matches from `seed`, and returns its size. Those come first that
 * share most links with the seed: a chance link shares few. */
typedef int grow_clique_kernel(const graph_row *graph, size_t seed,
                               uint32_t members[LARGEST_CLIQUE]);
DECLARE_KERNEL(grow_clique_kernel, grow_clique)

/* The matches that a pose, as 3x4, brings within `tolerance`. */
typedef int count_inliers_kernel(const match_set *matches, const float pose[3][4], float tolerance);
DECLARE_KERNEL(count_inliers_kernel, count_inliers)

#endif
