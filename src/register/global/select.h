/* Global registration by hypothesise and verify: the coarse methods propose poses, and a few
 * iterations of ICP from each decide. */
#ifndef REGISTER_GLOBAL_SELECT_H
#define REGISTER_GLOBAL_SELECT_H

#include "register/global/hypotheses.h"
#include "register/global/pca.h"
#include "register/global/sac_ia.h"

/* A zeroed struct is ready for use. It remembers the target until global_forget_target. */
typedef struct global_work {
    pose_hypotheses set;
    pca_work pca;
    feature_matching_work features;
    sac_ia_work sac_ia;
} global_work;

/* Moves the task's frame and `run`, both at the guess, to the best hypothesis. While in doubt, it
 * matches features at up to `scales` sizes of voxel. */
lr_status global_registration(global_work *work, int scales, icp_run *run, search_summary *found);

void global_forget_source(global_work *work);
void global_forget_target(global_work *work);
void global_release(global_work *work);

#endif
