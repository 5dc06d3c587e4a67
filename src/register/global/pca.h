/* Coarse registration by centroids, and by principal component analysis (PCA). */
#ifndef REGISTER_GLOBAL_PCA_H
#define REGISTER_GLOBAL_PCA_H

#include "math/linalg.h"
#include "register/global/candidates.h"

typedef struct cloud_moments {
    vec3 centroid;
    mat6 scatter;
} cloud_moments;

/* A zeroed struct is ready for use. It remembers the target while `knows_target` is set. */
typedef struct pca_work {
    cloud_moments target;
    bool knows_target;
} pca_work;

candidates centroid_propose(pca_work *work, const alignment_request *request);

/* The axes have no sign, so there are four proper rotations. */
candidates pca_propose(pca_work *work, const alignment_request *request);

#endif
