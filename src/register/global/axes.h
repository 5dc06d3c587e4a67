/* Starts from the scans' centroids and principal axes. */
#ifndef REGISTER_GLOBAL_AXES_H
#define REGISTER_GLOBAL_AXES_H

#include "math/linalg.h"
#include "register/global/candidates.h"

typedef struct cloud_moments {
    vec3 centroid;
    mat6 scatter;
} cloud_moments;

/* A zeroed struct is ready for use. It remembers the target while `knows_target` is set. */
typedef struct axes_work {
    cloud_moments target;
    bool knows_target;
} axes_work;

candidates centroid_propose(axes_work *work, const request *asked);

/* The axes have no sign, so there are four proper rotations. */
candidates pca_propose(axes_work *work, const request *asked);

#endif
