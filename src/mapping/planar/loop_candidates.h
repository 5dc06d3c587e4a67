/* Loop candidates, the earlier passes through a keyframe's place, and edges to them. */
#ifndef MAPPING_PLANAR_LOOP_CANDIDATES_H
#define MAPPING_PLANAR_LOOP_CANDIDATES_H

#include "graph/marginal_bound.h"
#include "mapping/planar/keyframe_store.h"
#include "mapping/planar/scan_match.h"

enum { MAX_LOOP_CANDIDATES_2D = 3 };

typedef struct loop_candidate_2d {
    keyframe_range_2d range; /* its anchor is the nearest keyframe */
    double distance;
} loop_candidate_2d;

typedef struct loop_candidate_list_2d {
    loop_candidate_2d at[MAX_LOOP_CANDIDATES_2D]; /* the nearest first */
    size_t count;
} loop_candidate_list_2d;

/* Three sigmas: how far a place may be from where the graph has it, in metres. */
static inline double search_radius_2d(marginal_bound marginal)
{
    return 3 * sqrt(marginal.translation);
}

/* With `marginals`, which are relative to `query_keyframe`, it finds the passes that may be near
 * and whose position is uncertain. With NULL, those that are near. */
loop_candidate_list_2d find_loop_candidates_2d(const keyframe_store_2d *map, size_t query_keyframe,
                                               const marginal_bound *marginals);

/* For a match of `query_keyframe` in the frame of the range's anchor. */
graph_edge loop_edge_2d(const keyframe_store_2d *map, size_t query_keyframe,
                        keyframe_range_2d range, const match_result_2d *match, edge_kind kind);

#endif
