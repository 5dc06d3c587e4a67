/* What a coarse method gives: poses to start the refinement from. */
#ifndef REGISTER_COARSE_CANDIDATES_H
#define REGISTER_COARSE_CANDIDATES_H

#include "register/request.h"

enum { MOST_CANDIDATES = 8 };

/* There may be none. */
typedef struct candidates {
    int count;
    rigid poses[MOST_CANDIDATES];      /* T_target_source, the most promising first */
    int votes[MOST_CANDIDATES];        /* the matches that agree with each, or 0 */
    double voxel_size, feature_radius; /* those used, or 0 */
} candidates;

#endif
