/* Global registration by feature matching, for `robust` and `auto`: keypoints, descriptors, mutual
 * nearest neighbours and their consensus. */
#ifndef REGISTER_GLOBAL_FEATURE_MATCHING_H
#define REGISTER_GLOBAL_FEATURE_MATCHING_H

#include "feature/match.h"
#include "register/global/consensus.h"
#include "register/global/salient_keypoints.h"

/* A zeroed struct is ready for use. */
typedef struct feature_matching_work {
    salient_keypoints source, target;
    double target_voxel_size; /* that of the target's keypoints; 0 until they are found */
    whitening white;
    salience_scratch scratch;
    match_work matching;
    ARRAY(match) found;
    ARRAY(double) ranks;
    ARRAY(consensus) graph; /* just one, but large and often not needed */
} feature_matching_work;

lr_status feature_matching_propose(feature_matching_work *work, const alignment_request *request,
                                   double resolution, candidates *starts);
void feature_matching_release(feature_matching_work *work);

#endif
