/* Recognises places, and corrects the drift since they were last seen. */
#ifndef MAPPING_PLANAR_LOOPS_H
#define MAPPING_PLANAR_LOOPS_H

#include "mapping/planar/visits.h"

enum { MAX_CLAIMS = 24 };

/* A match with an earlier visit, which waits for others to bear it out. */
typedef struct claim {
    graph_edge edge;
    int votes_needed;
} claim;

/* A zeroed struct is ready. */
typedef struct loop_closer {
    size_t searched;          /* the atlas's size at the latest search */
    claim claims[MAX_CLAIMS]; /* the oldest first */
    size_t claim_count, reviewed;
    size_t closures;

    drift_table drifts;
    outline here, there;
    outline_work work;
    score_grid grid;
    correlation search;
} loop_closer;

/* Looks for the latest keyframe's place among the earlier ones, if that is due. `last_chance` says
 * that no more keyframes may follow. After a failure, another call goes on where it stopped. */
lr_status loops_close(loop_closer *closer, atlas *map, bool last_chance, pool *workers);

/* Matches keyframes with all earlier passes that they lie on already, and solves the graph. A
 * failure leaves the poses as they were. */
lr_status loops_stitch(loop_closer *closer, atlas *map, pool *workers);

void loops_release(loop_closer *closer);

#endif
