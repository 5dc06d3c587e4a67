/* The pose hypotheses of one alignment: each is verified by a few iterations of ICP, and ranked by
 * its confidence. */
#ifndef REGISTER_GLOBAL_HYPOTHESES_H
#define REGISTER_GLOBAL_HYPOTHESES_H

#include "register/confidence.h"
#include "register/degeneracy.h"
#include "register/fine/icp.h"
#include "register/global/feature_matching.h"

typedef struct pose_hypothesis {
    lr_coarse coarse;
    delta_frame frame;
    icp_run run;
    rigid reached; /* by the first iterations, whether or not `run` goes on from there */
    double agreement, hypothesis_score;
    confidence_terms terms;
    double inliers, log_odds; /* these and the terms count the feature matches so far */
} pose_hypothesis;

typedef struct pose_hypotheses {
    /* The engine sets these five once. */
    const alignment_request *request;
    problem *task;
    degeneracy_scratch *scratch;
    evidence_work *evidence;
    const feature_matching_work *features;

    delta_frame frame; /* at the guess */
    icp_run plan;
    int count;
    ARRAY(pose_hypothesis) all;
} pose_hypotheses;

/* A hypothesis that starts at the pose, but for what is locked. It is not added. */
pose_hypothesis hypothesis_at(const pose_hypotheses *set, lr_coarse coarse, const rigid *pose);

/* Verifies and adds one, unless an earlier one has ended at that pose. Ranks them all anew. */
lr_status hypotheses_try(pose_hypotheses *set, lr_coarse coarse, const rigid *pose);

/* The set must not be empty. */
const pose_hypothesis *hypotheses_best(const pose_hypotheses *set);

/* How a pose stands among the hypotheses that lie elsewhere. The set may be empty, and the rival
 * NULL. */
match_support hypotheses_support(const pose_hypotheses *set, const rigid *pose);
const confidence_terms *hypotheses_best_rival(const pose_hypotheses *set, const rigid *pose);

/* Whether the geometry speaks as much for a pose elsewhere. */
bool hypotheses_are_ambiguous(const pose_hypotheses *set, const pose_hypothesis *best);

#endif
