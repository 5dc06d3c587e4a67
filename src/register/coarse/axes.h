/* Starts from the scans' centroids and principal axes. */
#ifndef REGISTER_COARSE_AXES_H
#define REGISTER_COARSE_AXES_H

#include "register/coarse/candidates.h"

candidates centroid_propose(const request *asked);

/* The axes have no sign, so there are four proper rotations. */
candidates pca_propose(const request *asked);

#endif
