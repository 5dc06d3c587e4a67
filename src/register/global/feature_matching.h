/* Global registration by feature matching, for `robust` and `auto`: keypoints, descriptors, mutual
 * nearest neighbours and their consensus. */
#ifndef REGISTER_GLOBAL_FEATURE_MATCHING_H
#define REGISTER_GLOBAL_FEATURE_MATCHING_H

#include "feature/match.h"
#include "register/global/consensus.h"
#include "register/global/salient_keypoints.h"

enum { SEARCH_SCALES = 3 };

/* What is kept of the search on voxels of one size. */
typedef struct search_scale {
    salient_keypoints target;
    double target_voxel_size; /* that of the target's keypoints; 0 until they are found */
    whitening white;
    ARRAY(match_set) matches; /* just one, but large and often not needed */
    double inlier_distance;   /* 0 while it has no matches for the present source */
} search_scale;

/* A zeroed struct is ready for use. */
typedef struct feature_matching_work {
    search_scale scales[SEARCH_SCALES];
    salient_keypoints source;
    salience_scratch scratch;
    match_work matching;
    ARRAY(match) found;
    ARRAY(double) ranks;
    ARRAY(consensus) graph; /* likewise just one */
} feature_matching_work;

/* Proposes up to `wanted` poses, from the voxels of one of the scales. */
lr_status feature_matching_propose(feature_matching_work *work, const alignment_request *request,
                                   double resolution, int scale, int wanted, candidates *starts);

/* Whether the present source has matches at any scale so far, and how many of them fit a pose. */
bool feature_matching_has_matches(const feature_matching_work *work);
double feature_matching_inliers(const feature_matching_work *work, const alignment_request *request,
                                const rigid *T_target_source);

void feature_matching_forget_source(feature_matching_work *work);
void feature_matching_forget_target(feature_matching_work *work);
void feature_matching_release(feature_matching_work *work);

#endif
