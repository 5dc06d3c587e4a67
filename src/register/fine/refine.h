/* Iterative refinement: pair, solve, move, until the steps settle. */
#ifndef REGISTER_FINE_REFINE_H
#define REGISTER_FINE_REFINE_H

#include "register/problem.h"

typedef struct refinement {
    pass fine, rough;
    double tolerance, deadline;
    int max_iterations;
    subspace allowed;

    vec6 start, motion;
    bool warm; /* past the warm-up, or wanting none */
    int iterations;
    lr_stop_reason stop_reason;
} refinement;

/* Resolves the automatic settings, and starts at the guess. */
refinement refinement_plan(const problem *task, const lr_registration_params *settings,
                           double deadline);

/* Goes on from the present motion. Fails only when cancelled. */
lr_status refine(problem *task, refinement *run);

/* A few steps of GICP on a sample, to see where a start leads. It leaves the source placed and
 * paired there, at the stride in `run->fine`. */
lr_status refine_briefly(problem *task, refinement *run);

#endif
