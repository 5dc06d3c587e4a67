/* What a method needs of the target beyond its scan. */
#ifndef REGISTER_FINE_TARGET_MODEL_H
#define REGISTER_FINE_TARGET_MODEL_H

#include "feature/keypoints.h"
#include "register/fine/cells.h"

/* A zeroed struct is ready for model_prepare, which reuses its buffers. */
typedef struct target_model {
    cell_map cells, warm_up_cells; /* the latter for the warm-up */
    prepared_scan features;        /* only its tree, which has the target's origin */
    keypoint_work keypoints;
    tree_scratch scratch;
} target_model;

static inline bool has_cells(lr_method method)
{
    return method == LR_METHOD_VGICP || method == LR_METHOD_NDT;
}

lr_status target_model_prepare(target_model *model, const prepared_scan *target,
                               const lr_registration_params *settings, pool *workers);
void target_model_release(target_model *model);

#endif
