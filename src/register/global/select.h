/* Global registration by hypothesise and verify: the coarse methods propose poses, and a few
 * iterations of ICP from each decide. */
#ifndef REGISTER_GLOBAL_SELECT_H
#define REGISTER_GLOBAL_SELECT_H

#include "register/degeneracy.h"
#include "register/fine/icp.h"
#include "register/global/feature_matching.h"
#include "register/global/pca.h"
#include "register/global/sac_ia.h"

/* A zeroed struct is ready for use. It remembers the target until global_forget_target. */
typedef struct global_work {
    pca_work axes;
    feature_matching_work robust;
    sac_ia_work sac_ia;
} global_work;

/* Moves the task's frame and `run`, both at the guess, to the best start. */
lr_status global_registration(global_work *work, const alignment_request *request, problem *task,
                              degeneracy_scratch *scratch, icp_run *run, search_summary *found);

void global_forget_target(global_work *work);
void global_release(global_work *work);

#endif
