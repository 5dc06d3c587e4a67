/* Iterative closest point (Besl and McKay 1992): find correspondences, linearise, solve, repeat.
 * A warm-up on a sample, with a wide correspondence distance, comes before the final stage. */
#ifndef REGISTER_FINE_ICP_H
#define REGISTER_FINE_ICP_H

#include "register/problem.h"

typedef struct icp_run {
    icp_stage fine, warm_up;
    double tolerance, deadline;
    int max_iterations;
    subspace allowed;

    vec6 start, delta;
    bool warmed_up; /* past the warm-up, or wanting none */
    int iterations;
    lr_stop_reason stop_reason;
} icp_run;

/* Resolves the automatic settings, and starts at the guess. */
icp_run icp_plan(const problem *task, const lr_registration_params *settings, double deadline);

/* Goes on from the present delta. Fails only when cancelled. */
lr_status icp_refine(problem *task, icp_run *run);

/* A few steps of GICP on a sample, to see where a start leads. One that `is_near` gets a narrow
 * warm-up. It leaves the correspondences
 * there, at the stride in `run->fine`. */
lr_status icp_refine_briefly(problem *task, icp_run *run, bool is_near);

#endif
