/* The kernels of the consensus: the compatibility graph of feature matches, as rows of bits, and
 * greedy maximal cliques in it. */
#ifndef REGISTER_GLOBAL_CLIQUES_H
#define REGISTER_GLOBAL_CLIQUES_H

#include "base/cpu.h"

/* The graph's cost is the square of this, however many matches there are to choose from. */
enum { MAX_FEATURE_MATCHES = 3072, GRAPH_WORDS = MAX_FEATURE_MATCHES / 64, MAX_CLIQUE_SIZE = 32 };

/* Source keypoints and their putative matches, padded with NaN. */
typedef struct match_set {
    size_t count;
    float source[3][MAX_FEATURE_MATCHES], target[3][MAX_FEATURE_MATCHES];
} match_set;

typedef struct graph_row {
    uint64_t words[GRAPH_WORDS];
} graph_row;

/* Links match `row` to those whose distance from it is the same in both scans, within `tolerance`,
 * and long enough for that to mean something. */
typedef void compatibility_row_kernel(const match_set *matches, size_t row, float tolerance,
                                      graph_row *out);
DECLARE_KERNEL(compatibility_row_kernel, compatibility_row)

/* Grows a set of mutually linked matches from `seed`, and returns its size. Those come first that
 * share most links with the seed: a chance link shares few. */
typedef int grow_clique_kernel(const graph_row *graph, size_t seed,
                               uint32_t members[MAX_CLIQUE_SIZE]);
DECLARE_KERNEL(grow_clique_kernel, grow_clique)

/* The matches that a pose, as 3x4, brings within `tolerance`. */
typedef int count_inliers_kernel(const match_set *matches, const float pose[3][4], float tolerance);
DECLARE_KERNEL(count_inliers_kernel, count_inliers)

#endif
