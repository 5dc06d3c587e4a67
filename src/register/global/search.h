/* Finding where to start: the coarse methods propose, and a short refinement of each start decides.
 */
#ifndef REGISTER_GLOBAL_SEARCH_H
#define REGISTER_GLOBAL_SEARCH_H

#include "register/fine/refine.h"
#include "register/global/axes.h"
#include "register/global/robust.h"
#include "register/global/sac_ia.h"
#include "register/verdict.h"

/* A zeroed struct is ready for use. It remembers the target until search_forget_target. */
typedef struct search_work {
    axes_work axes;
    robust_work robust;
    sac_ia_work sac_ia;
} search_work;

typedef struct search_outcome {
    lr_coarse coarse;
    int tried;
    bool ambiguous;
    double voxel_size, feature_radius;
} search_outcome;

/* Moves the task's frame and `run`, both at the guess, to the best start. */
lr_status search_start(search_work *work, const request *asked, problem *task,
                       verdict_scratch *scratch, refinement *run, search_outcome *found);

void search_forget_target(search_work *work);
void search_release(search_work *work);

#endif
