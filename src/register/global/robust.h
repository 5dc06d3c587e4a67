/* The search of `robust` and `auto`: landmarks, matches between them, and their consensus. */
#ifndef REGISTER_GLOBAL_ROBUST_H
#define REGISTER_GLOBAL_ROBUST_H

#include "feature/match.h"
#include "register/global/consensus.h"
#include "register/global/landmarks.h"

/* A zeroed struct is ready for use. */
typedef struct robust_work {
    landmarks source, target;
    double target_voxel_size; /* that of the target's landmarks; 0 until they are found */
    whitening white;
    landmark_scratch scratch;
    match_work matching;
    ARRAY(match) found;
    ARRAY(double) ranks;
    ARRAY(consensus) graph; /* just one, but large and often not needed */
} robust_work;

lr_status robust_propose(robust_work *work, const request *asked, double resolution,
                         candidates *starts);
void robust_release(robust_work *work);

#endif
