/* Finds a pose with no start: searches, refines each peak, and compares them. */
#ifndef REGISTER_PLANAR_LOCATE_H
#define REGISTER_PLANAR_LOCATE_H

#include "register/planar/correlate.h"
#include "register/planar/line_icp.h"
#include "register/planar/verdict.h"

typedef struct located {
    planar_fit fit; /* the window's centre, with LR_STOP_NO_PAIRS, if there was no peak */
    planar_verdict verdict;
    bool has_rival; /* another pose fits about as well */
    pose2 rival;
    double score; /* of the peak that led to the pose */
    int candidates;
    double time_search; /* in seconds */
} located;

/* If the window's centre is a guess, it is a candidate too, and decides between those that fit
 * about as well as each other. */
lr_status locate(correlation *work, const score_grid *grid, const outline *source,
                 const outline *target, const search_window *window,
                 const line_icp_settings *settings, pool *workers, located *found);

/* The same, but the centre is always a candidate, and a weak direction is probed. And as the search
 * favours poses at which most of the source lies on the target, this also looks for the target in
 * the source, on `spare`, unless the answer is clear. */
lr_status locate_thoroughly(correlation *work, const score_grid *grid, score_grid *spare,
                            const outline *source, const outline *target,
                            const search_window *window, const line_icp_settings *settings,
                            pool *workers, located *found);

#endif
