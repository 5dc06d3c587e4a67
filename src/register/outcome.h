/* From a finished refinement and its verdict to the caller's result. */
#ifndef REGISTER_OUTCOME_H
#define REGISTER_OUTCOME_H

#include "register/fine/refine.h"
#include "register/verdict.h"

/* The source is paired at the run's motion. Adds the covariance, and the doubts about convergence.
 */
lr_status report_outcome(problem *task, const refinement *run, const subspace *unlocked,
                         const verdict *judged, lr_registration_result *result);

#endif
