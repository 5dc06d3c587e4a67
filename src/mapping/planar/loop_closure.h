/* Loop closure by submap-to-submap matching, in a window that the pose graph's uncertainty sets. */
#ifndef MAPPING_PLANAR_LOOP_CLOSURE_H
#define MAPPING_PLANAR_LOOP_CLOSURE_H

#include "mapping/planar/loop_candidates.h"

enum { MAX_PENDING_LOOPS_2D = 24 };

/* A match with a loop candidate, which waits for others to confirm it. */
typedef struct pending_loop_2d {
    graph_edge edge;
    int confirmations_needed;
} pending_loop_2d;

/* A zeroed struct is ready. */
typedef struct loop_closer_2d {
    size_t searched;                               /* the keyframe count at the latest search */
    pending_loop_2d pending[MAX_PENDING_LOOPS_2D]; /* the oldest first */
    size_t pending_count, verified;
    size_t closures;

    marginal_bounds marginals;
    surfel_map_2d query_submap, candidate_submap;
    surfel_map_work work;
    score_grid grid;
    bnb_search search;
} loop_closer_2d;

/* Looks for loops from the latest keyframe, if that is due. `is_final` says that no more
 * keyframes may follow. After a failure, another call goes on where it stopped. */
lr_status close_loops_2d(loop_closer_2d *closer, keyframe_store_2d *map, bool is_final,
                         pool *workers);

/* Adds edges between all submaps that overlap already, and optimises the graph. A failure leaves
 * the graph as it was. */
lr_status refine_overlaps_2d(loop_closer_2d *closer, keyframe_store_2d *map, pool *workers);

void loop_closer_2d_release(loop_closer_2d *closer);

#endif
