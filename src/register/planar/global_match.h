/* Global registration in the plane: branch and bound proposes hypotheses, ICP refines each, and
 * their scores select one. */
#ifndef REGISTER_PLANAR_GLOBAL_MATCH_H
#define REGISTER_PLANAR_GLOBAL_MATCH_H

#include "register/planar/branch_and_bound.h"
#include "register/planar/line_icp.h"
#include "register/planar/verdict.h"

typedef struct match_result_2d {
    icp_result_2d fit; /* the window's centre, with LR_STOP_NO_PAIRS, if there was no peak */
    verdict_2d verdict;
    bool is_ambiguous; /* another pose fits about as well */
    se2 alternative;
    double score; /* of the peak that led to the pose */
    int candidates;
    double time_search; /* in seconds */
} match_result_2d;

/* If the window's centre is a guess, it is a hypothesis too, and breaks ties. */
lr_status global_match_2d(bnb_search *work, const score_grid *grid, const surfel_map_2d *source,
                          const surfel_map_2d *target, const search_window_2d *window,
                          const line_icp_settings *settings, pool *workers, match_result_2d *found);

/* The same, but the centre is always a hypothesis, and a degenerate direction gets the
 * free-space check. The search favours poses at which most of the source lies on the target, so
 * unless the answer is clear, the target is also searched for in the source, on `source_grid`. */
lr_status global_match_2d_bidirectional(bnb_search *work, const score_grid *grid,
                                        score_grid *source_grid, const surfel_map_2d *source,
                                        const surfel_map_2d *target, const search_window_2d *window,
                                        const line_icp_settings *settings, pool *workers,
                                        match_result_2d *found);

#endif
