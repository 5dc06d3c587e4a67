/* From a finished ICP run and its verdict to the caller's result. */
#ifndef REGISTER_RESULT_H
#define REGISTER_RESULT_H

#include "register/degeneracy.h"
#include "register/fine/icp.h"

/* The correspondences are those at the run's delta. Adds the covariance, and the doubts about
 * convergence.
 */
lr_status fill_result(problem *task, const icp_run *run, const subspace *unlocked,
                      const verdict *judged, lr_registration_result *result);

#endif
